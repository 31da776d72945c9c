"""Build's main button, which starts the steps."""

from dataclasses import replace

import networkx as nx
import streamlit as st

from cacap_core.model.instance import Instance
from cacap_core.model.words import count
from cacap_core.study.showcase import with_links_to_show
from cacap_core.workspace.actions import Edit
from cacap_core.workspace.view import running
from pages.shell import pending_jobs, session
from pages.shell.messages import deferred


def button() -> None:
    """Run."""
    st.button("Run", on_click=_run, type="primary", width=120)


def _run() -> None:
    instance = replace(session.document().instance, notes=())
    is_a_network = len(instance.nodes) > 2 and nx.is_connected(instance.graph())
    if instance.has_links and is_a_network and not instance.links:
        pending_jobs.start(
            "Adding links",
            lambda budget: with_links_to_show(instance, budget),
            _start,
            deferred,
            instance.is_small,
        )
    else:
        session.show(**running(session.document()))


def _start(instance: Instance) -> None:
    if instance.links:
        session.do(Edit(instance))
        added = count(len(instance.links), "link")
        session.notify("info", f"Your drawing had no links to buy, so Run has added {added}.")
    session.show(**running(session.document()))
