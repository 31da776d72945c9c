"""The app's entry point: `streamlit run app.py`."""

if __name__ == "__main__":  # a worker process imports this file too, and needs none of the app
    import pages.widgets.startup  # noqa: F401
    from pages.widgets.shell import run_app

    run_app()
