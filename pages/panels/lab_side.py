"""What stands beside a tree in the Lab: its score, what to try next, and the way to more."""

from fractions import Fraction
from functools import partial

import streamlit as st

from cacap_core import formats
from cacap_core.analysis.block_tap import block_tap_of
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.export.files import file_stem
from cacap_core.hunt.challenges import Challenge, challenge_for, challenges
from cacap_core.lab.standing import scale_html
from cacap_core.lab.tree import rooted_study, tally_of, tree_instance
from cacap_core.model.errors import InputError
from cacap_core.study import Study
from cacap_core.workspace.actions import Load, Visit
from cacap_core.workspace.address import Address
from pages.panels import lab_aids, lab_rivals
from pages.shell import jobs, session
from pages.shell.errors import explained
from pages.shell.messages import deferred
from pages.widgets import results
from pages.widgets.bound import menu, view_menu
from pages.widgets.weight import weight_refusal, worst_line

_AIDS = {
    "next": "Next",
    "why": "Why",
    "edits": "Edits",
    "sweep": "Sweep",
    "rivals": "Rivals",
    "sizes": "Sizes",
}


def tree_study() -> Study:
    """A study of the user's tree, or of the optimal tree of their network."""
    document = session.document()
    own = jobs.study(document.instance, document.settings)
    return rooted_study(own, own.derive(tree_instance))


def tally_if_a_tree(study: Study) -> Tally | None:
    """None while the drawing is no tree. The canvas says why."""
    try:
        return study.derive(tally_of)
    except InputError:
        return None


def challenge(tally: Tally | None) -> Challenge:
    """The challenge whose target gives the colours. A weight of the user's is at the last one."""
    document = session.document()
    chosen = document.view.get("target")
    if not (chosen or document.settings.weight.is_papers):
        return challenges()[-1]
    return challenge_for(tally.average if tally else Fraction(0), chosen)


def render(study: Study, tally: Tally | None, as_patterns: bool) -> None:
    """Draw the column."""
    rule = study.settings.weight
    with st.container(key="lab-side"):
        if refusal := weight_refusal():
            st.markdown(refusal)
        if tally is None:
            results.definition("lab")
            return
        st.html(scale_html(tally.average, rule))
        find_the_worst = worst_line("Open it")
        offered = {key: name for key, name in _AIDS.items() if as_patterns or key != "sweep"}
        aid = view_menu("aid", offered)
        with explained():
            if aid == "next":
                _next_thing(tally)
            elif aid == "why":
                lab_aids.why(tally, challenge(tally).target)
            elif aid == "edits":
                lab_aids.edits(study, as_patterns, tally)
            elif aid == "sweep":
                lab_aids.sweeps(study)
            elif aid == "rivals":
                lab_rivals.render_list(study)
            else:
                lab_aids.sizes(study, tally)
    find_the_worst()


def _next_thing(tally: Tally) -> None:
    aim = challenge(tally)
    tasks = {one.title: one.task for one in challenges()}
    with st.container(horizontal=True, vertical_alignment="center"):
        menu("Challenge", tasks, aim.title, lambda title: session.show(target=title))
        with st.popover("Hints", type="tertiary"):
            for number, hint in enumerate(aim.hints, 1):
                st.expander(f"Hint {number}", expanded=number == 1).markdown(hint)
    colours = f"Orange nodes have H(*w*) above the target, now {round(float(aim.target), 6)}."
    st.markdown(f"{aim.first_move}\n\n{colours} Blue ones are below it.")
    proof = Visit(Address("chapter=limits&step=subtrees"), "proof")
    st.button("Where our ceiling comes from →", on_click=session.do, args=(proof,), type="tertiary")


def ways_out(study: Study) -> None:
    """Buttons that take the tree elsewhere."""
    instance = study.instance

    def as_network() -> None:
        with deferred():
            name = f"{instance.name or 'Your tree'}, as Block-TAP"
            session.do(Load(block_tap_of(study.tree(), name), source="converted"))
            session.show(page="reduce")

    st.button("Open as Block-TAP", on_click=as_network, type="tertiary")
    results.download(
        "Download", partial(formats.dumps, instance), f"{file_stem(instance.name)}.json"
    )
