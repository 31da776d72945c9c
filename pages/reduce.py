"""The Reduce page: from links to a Steiner instance."""

from cacap_core.export.tables import reduce_tables
from cacap_core.story.reduce.story import reduce_story
from pages.widgets import below, work
from pages.widgets.components import player
from pages.widgets.shell import run_app
from pages.widgets.toolbar import next_page, toolbar


def render() -> None:
    """Draw the page."""
    with toolbar():
        next_page("lp", "the LP")
    study = work.study()
    player(study, reduce_story)
    below.tables(reduce_tables(study))
    below.physics(study)


if __name__ == "__main__":
    run_app()
