"""The Text tab, and its kind of field, whose typing stays in the document until it is used."""

from dataclasses import replace

from cacap_core import formats
from cacap_core.formats.reading import UnclearError
from cacap_core.formats.typed import plain
from cacap_core.model import limits
from cacap_core.model.budget import Budget
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance
from cacap_core.workspace.actions import Edit, Show
from cacap_core.workspace.document import fact
from pages.panels.build_answers import answered
from pages.shell import pending_jobs, session
from pages.shell.components import component


def text_field(name: str, **data: object) -> None:
    """Its button makes a "submit" request. `assets/js/editing/text-field.js` takes the data."""
    component("text_field")(key=f"text-{name}", data={"name": name, **data})


def _as_text(instance: Instance) -> str:
    if instance.pattern and not instance.links:
        return "\n".join(map(str, instance.pattern.patterns))
    return plain.write(instance, positions=False)


def form() -> None:
    """The Text tab."""
    text_field(
        "instance",
        label="The instance as text",
        text=fact(_as_text, session.document().instance),
        rows=19,
        button="Apply",
        whenEmpty="The text is empty. To start afresh, press Clear above the canvas.",
        whenTyped="Apply replaces the drawing.",
    )


def apply(text: str) -> None:
    """Replace the instance by the typed one. What stays keeps its place, or its tag."""

    def read(_: Budget) -> Instance:
        try:
            return formats.loads(text)
        except UnclearError as error:
            cure = "" if error.fault else " Paste it into the Open tab, and choose there."
            raise InputError(error.reason + cure) from error

    def take(typed: Instance) -> None:
        before = session.document().instance
        known = dict(before.positions)
        if not typed.tags and set(typed.links) & set(before.links):
            typed = typed.tagged_like(before)
        kept = tuple((v, known[v]) for v in typed.nodes if v in known)
        session.do(
            Edit(replace(typed, positions=typed.positions or kept), what="applying the text")
        )
        if session.document().view.get("draft instance") == text:
            session.do(Show({"draft instance": ""}))

    pending_jobs.start("Reading the text", read, take, answered, len(text) <= limits.SMALL_FILE)
