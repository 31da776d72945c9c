"""What the chapters of the proof share."""

from collections.abc import Callable
from fractions import Fraction

from cacap_core.algorithms.rounding.guarantee import GAMMA, restriction_factor
from cacap_core.instances import gallery
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, Text, decimal
from cacap_core.scene.text.prose import Prose
from cacap_core.study import Settings, Study

Show = Callable[[View], None]


def chapter_prose(name: str, study: Study, **targets: Target) -> Prose:
    """A chapter's words."""
    return Prose(f"proof/{name}", unit=study.instance.unit, gamma=decimal(GAMMA), **targets)


def factor_of(study: Study) -> Fraction:
    """What the study's k can cost."""
    return restriction_factor(study.k, len(study.steiner.terminals))


def first_example(study: Study) -> Study:
    """The instance on which an argument is made where the user's own is too large."""
    return study.with_instance(gallery.example(gallery.FIRST).instance, Settings(guided=True))


def showing(stage: Stage, mark: str = "", title: str = "A small example") -> Show:
    """How to put the next frame's picture on the stage. With a `mark`, it is another instance's."""

    def show(view: View) -> None:
        view = view.copy(mark, title) if mark else view
        stage.panels = (view.panel,)
        stage.layer("picture", view.items)

    return show


def tree_picture(study: Study) -> TreePicture:
    """T as Algorithm 2 sees it."""
    witness = study.witness()
    return TreePicture(witness.tree, witness.rooted.root, Names(study.reduction), witness.edges)


def with_w(study: Study, picture: TreePicture) -> View:
    """T with its witness edges, and w at each node."""
    witness = study.witness()
    view = View(picture.panel, picture.items() | picture.arcs(witness.edges))
    return view.with_changes(picture.counts("w", witness.w))


def unrooted(view: View) -> View:
    """The view without the label of T's root, for a frame that does not speak of it."""
    return View(view.panel, {id: item for id, item in view.items.items() if id != "root"})


def worth_of_the_bound(study: Study) -> Text:
    """What the guarantee says about this instance, which may be nothing."""
    best, offered = len(study.chosen()), len(study.steiner.node_names)
    bound = GAMMA * factor_of(study) * best
    return chapter_prose("restriction", study).say(
        "worth.nothing" if bound >= offered else "worth.something",
        bound=decimal(bound, 2),
        offered=offered,
    )
