"""The Lab's rivals: their scores, and the chosen one beside Algorithm 2's witness tree."""

from fractions import Fraction
from functools import partial

import streamlit as st

from cacap_core.lab.rivals import BASE, RIVALS, Rival, comparison, rivals_of
from cacap_core.model import limits
from cacap_core.study import Study
from pages.shell import session
from pages.shell.components import component


def _rivals(study: Study) -> dict[str, Rival]:
    document = session.document()
    found = study.derive(rivals_of, document.marks, document.settings.seed)
    return {name: rival for name, rival in found.items() if name != BASE}


def chosen(study: Study) -> str | None:
    """The rival that is to be drawn, if this tree has it."""
    view = session.document().view
    is_open = view.get("aid") == "rivals" and view.get("rival") in _rivals(study)
    return view["rival"] if is_open else None


def render_list(study: Study) -> None:
    """A button for each rival, the best first."""
    shown = chosen(study)
    st.markdown("Would another witness tree average less here? Click one to see it.")
    with st.container(key="rivals"):
        for name, rival in sorted(_rivals(study).items(), key=lambda pair: pair[1].average):
            st.button(
                f"{RIVALS[name][0]} **{float(rival.average):.6f}**",
                key=f"rival-{name}",
                type="primary" if name == shown else "secondary",
                width="stretch",
                on_click=partial(session.show, rival="" if name == shown else name),
            )
    if not study.instance.nodes:
        st.markdown(f"The other rivals need a tree of up to {limits.MAX_NODES:,} nodes.")


def render_comparison(study: Study, target: Fraction) -> None:
    """In the place of the canvas."""
    document = session.document()
    arguments = document.marks, document.settings.seed, chosen(study), target
    component("comparison")(key="editor-comparison", data=study.derive(comparison, *arguments))
