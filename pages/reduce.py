"""The Reduce page: from links to a Steiner instance."""

import pages.shell.startup  # noqa: F401
from cacap_core.export.tables import reduce_tables
from pages.shell import jobs
from pages.shell.navigation import run_app
from pages.widgets import results
from pages.widgets.lecture import lecture_player
from pages.widgets.toolbar import next_page, toolbar


def render() -> None:
    """Draw the page."""
    with toolbar():
        next_page("lp", "the LP")
    study = jobs.study()
    lecture_player("reduce")
    results.tables(study.derive(reduce_tables))
    results.physics(study)


if __name__ == "__main__":
    run_app()
