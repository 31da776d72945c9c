"""What stands below the fold: tables, charts, the physics view, and the definition in use."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from cacap_core.export.files import file_stem
from cacap_core.export.physics import physics_page
from cacap_core.export.tables import DataTable
from cacap_core.formats import assets
from cacap_core.model import limits
from cacap_core.study import Study
from pages.shell import session
from pages.shell.errors import explained
from pages.widgets.bound import bound


def download(
    label: str, content: str | Callable[[], str], name: str, mime: str = "text/plain"
) -> None:
    """A download that does not rerun the page."""
    st.download_button(label, content, name, mime, key=f"download-{name}", on_click="ignore")


def below_the_player(fill: Callable[[], None]) -> None:
    """A box for tables and downloads, which are made only once it is open.

    It starts open for an instance that is too large to draw.
    """
    document = session.document()
    by_default = "on" if document.instance.size > limits.MAX_DRAWN else "off"
    is_open = document.view.get("tables", by_default) == "on" or "physics" in document.view
    opened = bound(
        "tables", is_open, lambda on: session.show(tables="on" if on else "off", physics="")
    )
    with st.container(key="results"), st.expander("Tables and downloads", is_open, **opened):
        if is_open:
            fill()


def tables(shown: Sequence[DataTable]) -> None:
    """Tables side by side, each with its CSV."""
    for column, table in zip(st.columns(len(shown)), shown, strict=True):
        with column:
            st.subheader(table.title, anchor=False)
            cells = {name: [row[i] for row in table.rows] for i, name in enumerate(table.head)}
            st.dataframe(cells, hide_index=True, height=min(320, 38 + 35 * len(table.rows)))
            download("Download CSV", table.csv(), f"{file_stem(table.title)}.csv", "text/csv")


def chart(figure: Any, key: str, **options: Any) -> Any:
    """A plotly chart, without the buttons that lead elsewhere."""
    return st.plotly_chart(figure, key=key, config={"displayModeBar": False}, **options)


def physics(study: Study) -> None:
    """The pyvis view, built only when asked for."""
    labels = {"network": "Network", "steiner": "Steiner instance"}
    view = session.document().view.get("physics")
    st.subheader("Physics view", anchor=False)
    st.segmented_control(
        "Choose a graph, and pull its nodes about",
        labels,
        default=view,
        format_func=labels.__getitem__,
        **bound("physics", view, lambda chosen: session.show(physics=chosen or "")),
    )
    if view:
        with explained():
            page = study.derive(physics_page, view == "steiner", st.context.theme.type == "dark")
            st.iframe(page, height=520, alt=f"Physics view of the {labels[view].lower()}")
            name = f"{file_stem(labels[view])}-physics.html"
            download("Download as HTML", page, name, "text/html")


def definition(name: str) -> None:
    """The page's definitions, from `assets/notes/`."""
    st.markdown(assets.text(f"notes/{name}.md"))
