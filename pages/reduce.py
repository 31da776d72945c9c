"""The Reduce page: from links to a Steiner instance."""

import pages.widgets.startup  # noqa: F401
from cacap_core.export.tables import reduce_tables
from pages.widgets import below, work
from pages.widgets.lecture import lecture_player
from pages.widgets.shell import run_app
from pages.widgets.toolbar import next_page, toolbar


def render() -> None:
    """Draw the page."""
    with toolbar():
        next_page("lp", "the LP")
    study = work.study()
    lecture_player("reduce")
    below.tables(study.derive(reduce_tables))
    below.physics(study)


if __name__ == "__main__":
    run_app()
