"""Taking the edits that the canvas and the Patterns view send."""

from typing import Any

from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.hunt.ladder import starters
from cacap_core.model.errors import CacapError
from cacap_core.model.instance import Instance
from cacap_core.model.patterns.text import read_patterns
from cacap_core.story.editor.document import instance_of, marks_of
from cacap_core.story.editor.lab_tree import own_pattern, rooted_study
from cacap_core.story.editor.pattern_actions import Outcome, act, repeated
from cacap_core.study import Study
from pages.widgets import workspace
from pages.widgets.messages import deferred
from pages.widgets.workspace import Workspace


def take_edits(message: Any) -> None:
    """Apply the edits in order, except old ones and those to a replaced instance."""
    if not message:
        return
    space = workspace.current()
    for edit in message["edits"]:
        with deferred("Undo the last edit."), space.lock:
            if message["epoch"] != space.epoch or edit["serial"] <= (space.last_edit or 0):
                continue
            space.last_edit, document = edit["serial"], edit["doc"]
            if "action" in document:
                _take_action(space, document["shown"], *document["action"])
            else:
                space.edit(instance_of(document), marks_of(document))
                if "repeat" in document:
                    _take_repeat(space, document["repeat"])
            if message["lab"] and space.instance.problem == "witness":
                space.history.add(_study(space), space.marks)


def _study(space: Workspace) -> Study:
    return rooted_study(Study(space.instance, space.settings), space.instance)


def _take_action(space: Workspace, shown: str, action: str, *arguments: Any) -> None:
    """`shown` are the patterns on the user's screen. They count until the instance has its own."""
    desk = space.desk
    desk.refusal = ""
    if action in ("undo", "redo"):
        moment = desk.undo() if action == "undo" else desk.redo()
        space.instance, space.settings, space.marks = moment or space.moment
        desk.draft = None
    elif action == "discard":
        desk.draft = None
    elif action == "start":
        space.take_patterns(starters()[arguments[0]])
        desk.draft = desk.selection = None
    elif action == "type":
        try:
            _take_outcome(space, Outcome(read_patterns(arguments[0])))
            desk.draft = None
        except CacapError as error:
            desk.draft = arguments[0], str(error)
    else:
        clicked, follows, *values = arguments
        # An action that follows another unanswered one is about whatever that one has selected.
        desk.selection = selection = (follows and desk.selection) or clicked
        tree = own_pattern(space.instance, space.settings) or read_patterns(shown)
        try:
            _take_outcome(space, act(tree, action, selection["parent"], selection["name"], *values))
        except CacapError as error:
            desk.refusal = str(error)


def _take_repeat(space: Workspace, node: str) -> None:
    try:
        _take_outcome(space, repeated(_study(space).witness(), node))
        space.views["tool"] = "families"
    except CacapError as error:
        space.messages.append(("error", str(error)))


def _take_outcome(space: Workspace, outcome: Outcome) -> None:
    PatternScore(outcome.tree)  # patterns that are past its limits are refused before they are kept
    space.take_patterns(Instance.of_pattern(outcome.tree))
    if outcome.name:
        space.desk.selection = {"parent": outcome.parent, "name": outcome.name}
