"""The app's entry point: `streamlit run app.py`.

Streamlit imports this file once to get the server, and runs it as a script to draw a page.
A worker process imports it under a third name, and needs neither.
"""

if __name__ == "__main__":
    import pages.shell.startup  # noqa: F401
    from pages.shell.navigation import run_app

    run_app()
elif __name__ == "app":
    import streamlit as st

    from pages.shell.server import lifespan, page_routes

    app = st.App(__file__, routes=page_routes(), lifespan=lifespan)
