"""The app's entry point: `streamlit run app.py`."""

import pages.widgets.startup  # noqa: F401
from pages.widgets.shell import run_app

run_app()
