"""What each problem is called, and the sentences that commands and pages share."""

from cacap_core.algorithms.rounding.guarantee import GAMMA, guarantee, restriction_factor
from cacap_core.model.errors import Cut
from cacap_core.model.instance import Instance
from cacap_core.model.words import braces, dash, listing, natural, number
from cacap_core.study import Study

KIND_NAMES = {
    "block-tap": "Block-TAP",
    "1-node-cap": "1-Node-CAP",
    "tap": "TAP",
    "cacap": "CacAP",
    "edge-cap": "Edge-CAP",
    "steiner": "Steiner instance",
    "witness": "Steiner tree",
}
KINDS_IN_WORDS = KIND_NAMES | {
    "block-tap": "Nodes fail in a tree",
    "1-node-cap": "Nodes fail",
    "tap": "Edges fail in a tree",
    "cacap": "Edges fail in a cactus",
    "edge-cap": "Edges fail",
}


def failure(cut: Cut) -> str:
    """'If b fails, {a} is cut off'."""
    names = cut.node or listing(map(dash, cut.edges), 4)
    verb = "fail" if len(cut.edges) > 1 else "fails"
    return f"If {names} {verb}, {braces(natural(cut.side), 4)} is cut off"


def optimum_name(study: Study) -> str:
    """What the exact solver's answer may be called."""
    return "optimum" if study.optimum().proved else "best found (not proved optimal)"


def lower_bound_remark(k: int, terminals: int) -> str:
    """What the LP value says about the optimum."""
    if k >= terminals:
        return f"Since k ≥ |R| = {terminals}, it is a lower bound on the optimum."
    return (
        f"With k = {k} below |R| = {terminals} it is no lower bound on the optimum: components "
        "that share a node each pay for it."
    )


def guarantee_remark(k: int, terminals: int) -> str:
    """What is proved for a run with this k."""
    factor = restriction_factor(k, terminals)
    if factor == 1:
        return (
            f"With k ≥ |R| the paper proves at most {float(GAMMA)} times the optimum, in"
            " expectation."
        )
    return (
        f"At k = {k} the paper proves only {float(GAMMA)} · {number(factor)} ="
        f" {float(guarantee(k, terminals)):.2f} times the optimum, in expectation; 1.892 needs a"
        " huge k."
    )


def parallel_edges_remark(instance: Instance) -> str:
    """Why the stories show fewer edges than the drawing has; empty if they do not."""
    if instance.effective is instance:
        return ""
    return "Parallel edges count as one, since they fail together with their ends."
