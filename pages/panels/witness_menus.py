"""The Witness page's menus: which tree, of which links, from which root, and the leaves' order."""

from functools import partial
from typing import Any

import streamlit as st

from cacap_core.model.instance import Instance
from cacap_core.story.witness.menus import Menus, menus, root_in_use
from cacap_core.study import Study, TreeChoice
from cacap_core.study.memory import private_memory
from pages.shell import jobs, pending_jobs, session
from pages.shell.messages import deferred
from pages.widgets.bound import bound, menu


def tree_menus() -> None:
    """The menus, for the toolbar."""
    study = jobs.study()
    offer = study.derive(menus)
    if offer.shown:
        _tree_menu(offer.trees, offer.shown)
        _links_menu(study.instance, offer)
    _root_and_order(study, offer)


def _show(tree: TreeChoice | None) -> None:
    session.choose(tree=tree, root=None, order=())


def _tree_menu(trees: tuple[TreeChoice, ...], shown: TreeChoice) -> None:
    labels = {tree: f"tree {i + 1} of {len(trees)}" for i, tree in enumerate(trees)}
    labels.setdefault(shown, "your tree")
    menu("Tree", labels, shown, _show, width=135)


def _links_menu(instance: Instance, offer: Menus) -> None:
    key = f"links-{hash((instance, offer.chosen))}"

    def apply() -> None:
        picked = st.session_state[key]
        pending_jobs.start(
            "Looking for a tree",
            lambda budget: Study(instance, memory=private_memory(budget)).tree_of_links(picked),
            _show,
            partial(deferred, "The tree is unchanged."),
            instance.is_small,
        )

    with st.popover("Links" if instance.has_links else "Nodes"), st.form("links", border=False):
        st.multiselect(
            "Pick a solution with nothing to spare",
            range(len(offer.offered)),
            list(offer.chosen),
            format_func=offer.offered.__getitem__,
            key=key,
            width=420,
        )
        st.form_submit_button("Show its tree", on_click=apply)


def _root_and_order(study: Study, offer: Menus) -> None:
    root, instance = study.derive(root_in_use), study.instance
    # A root or an order alone names the commands' tree, so the tree that is shown is kept with it.
    kept: dict[str, Any] = {"tree": offer.shown, "root": root, "order": offer.order}
    labels = {v: f"root of T: {label}" for v, label in offer.leaves.items()}
    width = 150 if instance.has_links else 190
    menu("Root", labels, root, lambda v: session.choose(**kept | {"root": v}), width=width)
    is_default = offer.order == tuple(offer.final)  # which needs no listing
    order = [] if is_default else list(offer.order)
    st.multiselect(
        "Leaf order",
        list(offer.final),
        order,
        format_func=offer.final.__getitem__,
        placeholder="Order of leaves, for ties",
        label_visibility="collapsed",
        width=200,
        **bound(
            "order", order, lambda vs: session.choose(**kept | {"order": tuple(vs)}), offer.final
        ),
    )
