"""A call that a library will drop fails a test as soon as the library warns of it."""

import logging
import subprocess
import sys
import warnings

import pytest

from tests.brute import ROOT

KINDS = DeprecationWarning, PendingDeprecationWarning, FutureWarning


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("caller", ["cacap_core.model.instance", "benchmarks.harness", __name__])
def test_a_warning_about_our_own_call_is_an_error(caller, kind):
    with pytest.raises(kind):
        warnings.warn_explicit("It will go.", kind, "caller.py", 1, module=caller)


def test_no_page_makes_a_deprecated_call():
    """In a process of its own, since the app starts workers and replaces the main module."""
    done = subprocess.run(
        [sys.executable, "-m", __name__], cwd=ROOT, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


def draw_every_page():
    from streamlit.testing.v1 import AppTest

    from cacap_core.workspace.actions import Show
    from cacap_core.workspace.view import PAGES

    for kind in KINDS:
        warnings.filterwarnings("error", category=kind, module=r"(cacap_core|pages)\b")
    logged = []  # Streamlit logs its own deprecations, and issues no warning
    logging.getLogger("streamlit.deprecation_util").addFilter(logged.append)
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).run()
    channel = app.session_state.session.channel
    for page in PAGES:
        channel.workspace.do(Show({"page": page}))
        app.run()
        assert channel.page == page
        assert not [*app.exception, *app.error], page
        assert not logged, logged[0].getMessage()


if __name__ == "__main__":
    draw_every_page()
