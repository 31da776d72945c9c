"""The LP page: components, cuts, the optimum and its duals."""

import streamlit as st

import pages.shell.startup  # noqa: F401
from cacap_core.charts import lp as charts
from cacap_core.export.files import file_stem
from cacap_core.export.lp_file import obstacle_to_file, study_lp_file
from cacap_core.export.tables import lp_tables
from cacap_core.study.fitting import choices_of_k
from pages.shell import jobs
from pages.shell.navigation import run_app
from pages.widgets import results
from pages.widgets.lecture import above_the_player, lecture_player
from pages.widgets.toolbar import next_page, toolbar


def _results() -> None:
    study = jobs.study()
    if shown := study.derive(charts.first_lp):
        for column, chart, key in zip(st.columns(2), shown, ("support", "rounds"), strict=True):
            with column:
                results.chart(chart, key)
        results.tables(study.derive(lp_tables))
        if obstacle := study.derive(obstacle_to_file):
            st.caption(obstacle)
        else:
            name = f"{file_stem(study.instance.name)}-k{study.derive(choices_of_k)[1]}.lp"
            content = jobs.on_demand(study, study_lp_file)
            results.download("Download the LP as an .lp file", content, name)


def render() -> None:
    """Draw the page."""
    with above_the_player(), toolbar(k=True):
        next_page("round", "Round")
    if lecture_player("lp"):
        results.below_the_player(_results)


if __name__ == "__main__":
    run_app()
