"""The Reduce page: from links to a Steiner instance."""

import pages.shell.startup  # noqa: F401
from cacap_core.export.tables import reduce_tables
from pages.shell import jobs
from pages.shell.navigation import run_app
from pages.widgets import results
from pages.widgets.lecture import above_the_player, lecture_player
from pages.widgets.toolbar import next_page, toolbar


def _results() -> None:
    study = jobs.study()
    results.tables(study.derive(reduce_tables))
    results.physics(study.with_settings(before=None))


def render() -> None:
    """Draw the page."""
    with above_the_player(), toolbar():
        next_page("lp", "the LP")
    if lecture_player("reduce"):
        results.below_the_player(_results)


if __name__ == "__main__":
    run_app()
