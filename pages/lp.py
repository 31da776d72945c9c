"""The LP page: components, cuts, the optimum and its duals."""

from functools import partial

import streamlit as st

import pages.widgets.startup  # noqa: F401
from cacap_core.charts import lp as charts
from cacap_core.export.files import file_stem
from cacap_core.export.lp_file import lp_file, require_writable
from cacap_core.export.tables import lp_tables
from cacap_core.model.errors import LimitError
from pages.widgets import below, work
from pages.widgets.lecture import lecture_player
from pages.widgets.shell import run_app
from pages.widgets.toolbar import next_page, toolbar


def render() -> None:
    """Draw the page."""
    with toolbar(k=True):
        next_page("round", "Round")
    study = work.study()
    lecture_player("lp")
    solution = study.lp()
    if solution.rounds:
        left, right = st.columns(2)
        with left:
            below.chart(charts.support(solution), "support")
        with right:
            below.chart(charts.lp_rounds(solution), "rounds")
        below.tables(lp_tables(study))
        try:
            require_writable(solution, study.components())
            name = f"{file_stem(study.instance.name)}-k{study.k}.lp"
            below.download(
                "Download the LP as an .lp file",
                partial(lp_file, solution, study.components()),
                name,
            )
        except LimitError as error:
            st.caption(str(error))


if __name__ == "__main__":
    run_app()
