"""The two depths of a stage. *Reasons* is its whole story, and *Steps* what the algorithm does.

Both have the same frames, and a frame's `kind` says what becomes of it among the steps:

| Kind | At the depth Steps |
|---|---|
| "step" | it is shown, without its reason, and under its `brief` caption if it has one |
| None | "Why?" opens it, at the step before it |
| "lead-up" | "Why?" opens it, at the step after it |
| "example" | it is about another instance, and is offered at the step before it |

A story with no step, such as a chapter of the proof, has only one depth.
`assets/js/player/depth.js` is the player's side of this.
"""

from dataclasses import replace

from cacap_core.scene.frames import Story
from cacap_core.scene.items import Items, patch_between

DEPTHS = ("reasons", "steps")


def indexes_at(story: Story, depth: str) -> list[int]:
    """The places of the frames that a reader at this depth steps through."""
    steps = [i for i, frame in enumerate(story.frames) if frame.kind == "step"]
    return steps if steps and depth == "steps" else list(range(len(story.frames)))


def at_depth(story: Story, depth: str) -> Story:
    """A story of those frames alone."""
    if depth != "steps" or not any(frame.kind == "step" for frame in story.frames):
        return story
    frames, shown = [], Items()
    for frame, scene in story.scenes():
        if frame.kind == "step":
            caption, patch = frame.brief or frame.caption, patch_between(shown, scene)
            frames.append(replace(frame, caption=caption, patch=patch, reason=None, question=None))
            shown = scene
    return replace(story, frames=frames)
