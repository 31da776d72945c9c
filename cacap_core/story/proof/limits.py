"""The story of §6: no witness tree beats H(3) in general, and Algorithm 2 can pass 1.8504.

It goes on to the project's own result on where the worst case lies.
"""

import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic
from cacap_core.analysis.ceiling.staircase import CEILING
from cacap_core.instances import gallery
from cacap_core.instances.families import final_path
from cacap_core.scene.figures import Bar, Bars, part
from cacap_core.scene.frames import Row, Story, Table
from cacap_core.scene.items import Changes, tint
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.pictures.wearing import WearingPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target, Text, decimal, exact, fixed
from cacap_core.scene.text.prose import Prose, formula
from cacap_core.story.proof import shared
from cacap_core.story.proof.ceiling import Ceiling, records
from cacap_core.study import Study
from cacap_core.study.settings import TREE, uses

DEFAULT_LENGTH = 6
_LOWEST_SHOWN = Fraction(9, 5)  # where the bars start
_LEGEND = {
    "tree": "",
    "steiner": "non-final node",
    "marked": "marked path",
}


def length_for(epsilon: Fraction) -> int:
    """The t with which Theorem 11's path comes within ε of H(3)."""
    return math.ceil(2 / (3 * epsilon)) + 1


@uses(*TREE)
def limits_story(study: Study, t: int = DEFAULT_LENGTH) -> Story:
    """Theorem 11's path of t nodes, the tree of §6.2, and the ceiling."""
    stage, prose = Stage(), shared.chapter_prose("limits", study)
    stage.chapter = "Any witness tree"
    path = study.with_instance(final_path(t))
    picture = shared.tree_picture(path)
    view = shared.unrooted(shared.with_w(path, picture))
    shared.showing(stage)(view.with_changes(_unnamed(picture)))
    average = path.witness().average
    words = prose.step("path", t=t, mean=exact(average), gap=harmonic(3) - average)
    stage.snap(words, id="path")
    _three_edges(stage, prose, study.with_instance(final_path(DEFAULT_LENGTH)))
    stage.chapter = "Algorithm 2"
    layers = study.with_instance(gallery.example("section-6-2").instance)
    _layers(stage, prose, layers)
    stage.chapter = "Beyond the paper"
    ceiling = Ceiling(
        stage, Prose("proof/ceiling", gamma=decimal(GAMMA), ceiling=decimal(CEILING, 5)), study
    )
    ceiling.tell()
    _both_ends(stage, ceiling.prose, layers.witness().average)
    return Story(
        "The limits", (), stage.frames, _LEGEND, ceiling.details, activities=ceiling.activities
    )


def _unnamed(picture: TreePicture) -> Changes:
    """For a frame whose text names no node."""
    return {picture.id(v): {"label": ""} for v in picture.place}


def _three_edges(stage: Stage, prose: Prose, study: Study) -> None:
    """Why a node in the middle has w ≥ 3 in every witness tree."""
    picture = WearingPicture(study.witness(), Names(study.reduction))
    v = study.instance.nodes[DEFAULT_LENGTH // 2]
    through = picture.needed_by[v]
    groups = picture.groups_without(through)
    view = picture.view().with_changes(
        picture.stressed(through),
        *(picture.fence(side, tint(i)) for i, side in enumerate(groups)),
        {picture.tree.id(u): {"role": "active-final" if u == v else "final"} for u in picture.w},
    )
    shared.showing(stage, "short-", "A path with its terminals")(view)
    words = prose.step(
        "optimal",
        node=picture.names.link(v),
        groups=len(groups),
        edges=len(through),
        through=Target([f"W{e}" for e in through], "purple"),
        third=decimal(harmonic(3)),
    )
    legend = {tint(i): "group" for i in range(len(groups))} | {"final": ""}
    stage.snap(words, id="optimal", legend=legend | {"witness-active": "joins two groups"})


def _terms_table(w: Mapping[str, int], picture: TreePicture) -> Table:
    """Σ H(w) term by term. Pointing at a row lights its nodes."""
    rows = (
        Row(
            (
                Text.of(formula(r"@n \cdot H(@w)", n=n, w=value)),
                Text.of(fixed(n * harmonic(value), 4)),
            ),
            [picture.key(v) for v in w if w[v] == value],
        )
        for value, n in sorted(Counter(w.values()).items())
    )
    return Table.of((Text.of("nodes · ", formula("H(w)")), "sum"), rows)


def _layers(stage: Stage, prose: Prose, study: Study) -> None:
    witness, picture, third = study.witness(), shared.tree_picture(study), harmonic(3)
    show, written = shared.showing(stage), {v: str(w) for v, w in witness.w.items()}
    marks = picture.marks(witness.marked, "marked")
    view = View(picture.panel, picture.items())
    view = view.with_changes(_unnamed(picture), picture.badges(written), marks)
    show(view)
    table = _terms_table(witness.w, picture)
    words = prose.step("layers", size=len(witness.w), mean=fixed(witness.average, 4))
    stage.snap(words, table=table, id="layers")
    stage.retire("surplus", "layers")

    stage.panels = ()
    ratios = {"path": third, "layers": witness.average, "proved": GAMMA}
    words = prose.step(
        "average", mean=fixed(witness.average, 4), gap=fixed(GAMMA - witness.average)
    )
    stage.snap(words, figure=_bars(prose, "average", ratios, 4), id="average")


def _both_ends(stage: Stage, prose: Prose, papers_tree: Fraction) -> None:
    worst = records()[-1]
    stage.panels = ()
    ratios = {"layers": papers_tree, "worst": worst.average, "ceiling": CEILING, "proved": GAMMA}
    words = prose.step("both_ends", low=fixed(worst.average, 6))
    figure = _bars(prose, "both_ends", ratios, 6, size=worst.tree.size)
    stage.snap(words, figure=figure, id="both-ends", numbered=False)


def _bars(
    prose: Prose, entry: str, ratios: Mapping[str, Fraction], places: int, **values: int
) -> Bars:
    """Averages that a tree reaches, and bounds that none passes."""
    heading = prose.say(f"{entry}.heading", low=decimal(_LOWEST_SHOWN))
    return Bars.of(
        [
            Bar(
                prose.say(f"{entry}.{key}"),
                [part(key, ratio - _LOWEST_SHOWN, "amber" if ratio >= CEILING else "red")],
                Text.of(decimal(ratio, places)),
                prose.say(f"{entry}.{key}_note", **values),
                heading=None if i else heading,
            )
            for i, (key, ratio) in enumerate(ratios.items())
        ]
    )
