"""Where a tree stands on the way to the ceiling, and where a rule stands beside the paper's."""

from fractions import Fraction
from html import escape

from cacap_core.analysis.ceiling.staircase import CEILING
from cacap_core.hunt.challenges import best_beaten, challenges
from cacap_core.hunt.worst import Record
from cacap_core.lab.surplus import algorithm_name
from cacap_core.model.weight import Weight
from cacap_core.model.words import count
from cacap_core.study import Study
from cacap_core.study.settings import RULE, uses


def scale_html(average: Fraction, rule: Weight) -> str:
    """The score, its place on the scale, and what it beats. `assets/css/app.css` has the look."""
    _, third, papers, _ = (challenge.target for challenge in challenges())
    ceiling = "our ceiling" if rule.is_papers else "ceiling for 1/d"

    def place(value: Fraction) -> str:
        share = min(max((value - third) / (CEILING - third), Fraction(0)), Fraction(1))
        return f'style="left: {float(share):.2%}"'

    ticks = (("H(3)", third, 4), ("the paper's tree", papers, 4), (ceiling, CEILING, 5))
    labels = "".join(
        f"<span {place(value)}>{name}<br>{float(value):.{places}f}</span>"
        for name, value, places in ticks
    )
    off = "below" if average < third else "above" if average > CEILING else ""
    beaten = best_beaten(average) if rule.is_papers else None
    success = f'<p class="success">✓ {escape(beaten.success)}</p>' if beaten else ""
    return (
        f'<div class="score" data-testid="score"><p><strong>{float(average):.6f}</strong> '
        f"is the average of H(<em>w</em>) under {escape(algorithm_name(rule))}</p>"
        f'<div class="scale"><div>{labels}</div><mark class="{off}" {place(average)}></mark></div>'
        f"{success}</div>"
    )


@uses(*RULE)
def about_the_own_tree(study: Study) -> str:
    """Its score with the user's weight, and whether that weight changes anything on it."""
    own = study.own_witness()
    same = ", with the same marks as under 1/d" if own.marked == study.witness().marked else ""
    return f"Your tree averages {float(own.average):.6f}{same}."


def about_the_worst(rule: Weight, worst: Record) -> str:
    """The worst tree found, as plain text."""
    average, size = float(worst.average), count(worst.tree.size, "node")
    return f"The worst tree found for the weight {rule} averages {average:.6f}, on {size}."


def verdict(worst: Fraction, papers: Fraction) -> tuple[bool, str]:
    """Whether a rule seems better than the paper's, by the worst averages found, and why."""
    own, other = (round(float(average), 6) for average in (worst, papers))
    if own < other:
        return True, f"With 1/d it is {other:.6f}, so yours may be better. That is no proof."
    if worst > CEILING:
        return False, f"So 1/d is better: it never passes {float(CEILING)}."
    return False, f"With 1/d it is {other:.6f}, so yours is no better so far."
