"""The story of §6: no witness tree beats H(3) in general, and Algorithm 2 can pass 1.8504."""

import math
from collections import Counter
from fractions import Fraction

from cacap_core.algorithms.rounding.guarantee import GAMMA
from cacap_core.algorithms.witness.score import harmonic, harmonic_sum
from cacap_core.analysis.best import MOST_ENUMERATED, best_of_all
from cacap_core.instances import gallery
from cacap_core.instances.families import final_path
from cacap_core.model.words import count, exactly
from cacap_core.scene.frames import Story
from cacap_core.scene.names import Names
from cacap_core.scene.pictures.tree import TreePicture
from cacap_core.scene.stage import Stage
from cacap_core.story.proof.claims import claim, decimal, sides
from cacap_core.story.witness.values import average_meter, terms_table
from cacap_core.study import Study

DEFAULT_LENGTH = 6
CODE = (
    "Theorem 11: some trees need nearly H(3)",
    "§6.2: Algorithm 2 can need over 1.8504",
)


def length_for(epsilon: Fraction) -> int:
    """The t with which Theorem 11's path comes within ε of H(3)."""
    return math.ceil(2 / (3 * epsilon)) + 1


def _show(stage: Stage, study: Study) -> TreePicture:
    witness = study.witness()
    picture = TreePicture(witness.tree, witness.rooted.root, Names(study.reduction), witness.edges)
    items = picture.items() | picture.arcs(witness.edges)
    for v, w in witness.w.items():
        items[picture.id(v)]["badge"] = str(w)
    stage.panels = (picture.panel,)
    stage.layer("scene", items)
    return picture


def limits_story(study: Study, t: int = DEFAULT_LENGTH) -> Story:
    """Theorem 11's path of t nodes, then the tree of §6.2."""
    stage = Stage()
    _theorem_11(stage, study.with_instance(final_path(t)), t)
    _section_6_2(stage, study.with_instance(gallery.example("section-6-2").instance))
    return Story("The limits", CODE, stage.frames, {"stressed": "in this term"})


def _theorem_11(stage: Stage, study: Study, t: int) -> None:
    stage.chapter = "Theorem 11"
    witness, picture = study.witness(), _show(stage, study)
    meter = average_meter(witness.average)
    stage.snap(
        f"A path of t = {t} final nodes. The witness tree that follows it has w = 2 at the ends and"
        f" 3 elsewhere. Its average is H(3) − {harmonic(3) - witness.average} ="
        f" {exactly(witness.average)}.",
        0,
        table=terms_table(witness.w, picture),
        meter=meter,
        tag="path",
    )
    small = min(t, MOST_ENUMERATED)
    short = study.with_instance(final_path(small))
    least = best_of_all(short.tree()).average
    stage.snap(
        f"Theorem 11 says that no other witness tree does better. For t = {small}, trying all "
        f"{count(small ** (small - 2), 'tree')} gives a least average of {least}, and the path has "
        f"{short.witness().average}. As t grows, the gap of 2/(3t) to H(3) closes.",
        0,
        table=sides(f"t = {t}", {"average": witness.average}, {"< H(3)": harmonic(3)}),
        meter=meter,
        tag="optimal",
    )


def _section_6_2(stage: Stage, study: Study) -> None:
    stage.chapter = "§6.2"
    witness, picture = study.witness(), _show(stage, study)
    terms = sorted(Counter(witness.w.values()).items())
    stage.snap(
        f"The paper's layered tree has {len(witness.w)} nodes. Algorithm 2's sum on it is "
        f"{' + '.join(f'{n}·H({w})' for w, n in terms)}. Point at a term to light its nodes.",
        1,
        table=terms_table(witness.w, picture),
        tag="layers",
    )
    for w, n in terms:
        nodes = [v for v in witness.w if witness.w[v] == w]
        stage.flash({picture.id(v): {"role": "stressed"} for v in nodes})
        so_far = harmonic_sum(value for value in witness.w.values() if value <= w)
        stage.snap(
            f"w = {w} at {count(n, 'node')}, such as {nodes[0]}. That adds {n} · H({w}) = "
            f"{decimal(n * harmonic(w))}, for a sum of {decimal(so_far)} so far.",
            1,
            table=terms_table(witness.w, picture, w),
            repeat=w > terms[2][0],
        )
    stage.snap(
        f"The average is {witness.average} ≈ {float(witness.average):.6f}. So no analysis of"
        " Algorithm 2 can prove less than that, and Theorem 8 is not far off:"
        f" {claim(witness.average, GAMMA, True)}.",
        1,
        table=terms_table(witness.w, picture),
        meter=average_meter(witness.average),
        tag="average",
    )
