"""The Witness page's menus: which tree, of which links, from which root, and the leaves' order."""

from functools import partial
from typing import Any

import streamlit as st

from cacap_core.model.instance import Instance
from cacap_core.story.witness.menus import Menus, menus, root_in_use
from cacap_core.study import Study, TreeChoice
from cacap_core.study.memory import private_memory
from pages.widgets import errands, work, workspace
from pages.widgets.messages import deferred
from pages.widgets.toolbar import bound


def tree_choices() -> None:
    """The menus, for the toolbar."""
    study = work.study()
    offer = study.derive(menus)
    if offer.shown:
        _tree_menu(offer.trees, offer.shown)
        _links_menu(study.instance, offer)
    _root_and_order(study.instance, offer)


def _show(tree: TreeChoice | None) -> None:
    workspace.current().choose(tree=tree, root=None, order=())


def _tree_menu(trees: tuple[TreeChoice, ...], shown: TreeChoice) -> None:
    labels = {tree: f"tree {i + 1} of {len(trees)}" for i, tree in enumerate(trees)}
    labels.setdefault(shown, "your tree")
    by_label = {label: tree for tree, label in labels.items()}
    st.selectbox(
        "Tree",
        by_label,
        label_visibility="collapsed",
        width=135,
        **bound("tree", labels[shown], lambda label: _show(by_label[label])),
    )


def _links_menu(instance: Instance, offer: Menus) -> None:
    key = f"links-{hash((instance, offer.chosen))}"

    def apply() -> None:
        picked = st.session_state[key]
        errands.start(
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


def _root_and_order(instance: Instance, offer: Menus) -> None:
    space, leaves = workspace.current(), list(offer.leaves)
    root = space.settings.root or (instance.root if instance.problem == "witness" else None)
    if root not in leaves:
        if root is not None:
            warning = f"“{root}” is no leaf of this tree, so the root is reset."
            space.messages.append(("warning", warning))
            space.choose(root=leaves[0])
        root = work.study().derive(root_in_use)
    # A root or an order alone names the commands' tree, so the tree that is shown is kept with it.
    kept: dict[str, Any] = {"tree": offer.shown, "root": root}
    st.selectbox(
        "Root",
        leaves,
        format_func=lambda v: f"root {offer.leaves[v]}",
        label_visibility="collapsed",
        width=120 if instance.has_links else 170,
        **bound("root", root, lambda name: space.choose(**kept | {"root": name})),
    )
    order = [v for v in space.settings.order or space.instance.order if v in offer.final]
    if order == list(offer.final):
        order = []  # the default, which needs no listing
    st.multiselect(
        "Leaf order",
        list(offer.final),
        format_func=offer.final.__getitem__,
        placeholder="Leaves that win ties",
        label_visibility="collapsed",
        width=200,
        **bound("order", order, lambda leaves: space.choose(**kept, order=tuple(leaves))),
    )
