"""Adding candidate links by a rule, which any page offers for an instance with no solution."""

from dataclasses import replace
from functools import partial

from cacap_core import api
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.model.words import count, dash, listing
from cacap_core.workspace.actions import Edit
from pages.shell import pending_jobs, session
from pages.shell.messages import deferred

MEND = "Add the missing links"


def add_links(rule: str, guard: pending_jobs.Guard = deferred) -> None:
    """A callback that adds candidate links by a rule."""
    document = session.document()
    before, seed = replace(document.instance, notes=()), document.settings.seed
    pending_jobs.start(
        "Adding links",
        lambda _: api.add_links(before, rule, seed),
        partial(_take_links, rule, before),
        guard,
        before.is_small,
    )


def _take_links(rule: str, before: Instance, after: Instance) -> None:
    if not (new := after.links[len(before.links) :]):
        enough = "No link is missing: the instance has a solution as it is."
        raise InputError(
            enough if rule == "auto" else "This rule finds no new link. Try a wider one."
        )
    added = f"Added {count(len(new), 'link')}: {listing(map(dash, new), 5)}."
    if rule == "auto":
        added += " Now the links are enough, and the algorithm can choose among them."
    session.notify("success", added)
    session.do(Edit(after))
