"""The Witness page's menus: which tree, of which links, from which root, and the leaves' order."""

from typing import Any

import streamlit as st

from cacap_core.model.words import natural
from cacap_core.scene.names import Names
from cacap_core.study import Study, TreeChoice
from pages.widgets import work, workspace
from pages.widgets.messages import deferred
from pages.widgets.toolbar import bound


def tree_choices() -> None:
    """The menus, for the toolbar."""
    study = work.study()
    if study.instance.problem != "witness":
        _tree_menu(study)
        _links_menu(study)
    _root_and_order(study)


def _show(tree: TreeChoice | None) -> None:
    workspace.current().choose(tree=tree, root=None, order=())


def _tree_menu(study: Study) -> None:
    trees, shown = study.trees(), study.tree_choice()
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


def _links_menu(study: Study) -> None:
    names, chosen = Names(study.reduction), sorted(study.chosen())
    key = f"links-{hash((study.instance, tuple(chosen)))}"

    def apply() -> None:
        with deferred("The tree is unchanged."):
            # The page's own study reports its progress to a run that has ended by now.
            _show(Study(study.instance).tree_of_links(st.session_state[key]))

    with st.popover("Links" if names.tagged else "Nodes"), st.form("links", border=False):
        st.multiselect(
            "Pick a solution with nothing to spare",
            range(len(names.number)),
            chosen,
            format_func=lambda v: names.tip(v).replace(": link", ""),
            key=key,
            width=420,
        )
        st.form_submit_button("Show its tree", on_click=apply)


def _root_and_order(study: Study) -> None:
    space, tree, names = workspace.current(), study.tree(), Names(study.reduction)
    given = study.instance.problem == "witness"
    root = space.settings.root or (study.instance.root if given else None)
    if root not in tree.leaves():
        if root is not None:
            warning = f"“{root}” is no leaf of this tree, so the root is reset."
            space.messages.append(("warning", warning))
            space.choose(root=tree.leaves()[0])
        root = work.study().witness().rooted.root
    # A root or an order alone names the commands' tree, so the tree that is shown is kept with it.
    kept: dict[str, Any] = {"tree": None if given else study.tree_choice(), "root": root}
    st.selectbox(
        "Root",
        tree.leaves(),
        format_func=lambda v: f"root {names.label(v)}",
        label_visibility="collapsed",
        width=120 if names.tagged else 170,
        **bound("root", root, lambda name: space.choose(**kept | {"root": name})),
    )
    order = [v for v in space.settings.order or space.instance.order if v in tree.final]
    if len(order) == len(tree.final) and order == natural(order):
        order = []  # the default, which needs no listing
    st.multiselect(
        "Leaf order",
        natural(tree.final),
        format_func=names.label,
        placeholder="Leaves that win ties",
        label_visibility="collapsed",
        width=200,
        **bound("order", order, lambda leaves: space.choose(**kept, order=tuple(leaves))),
    )
