"""The paper's two families of trees, with the paper's names for their nodes."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import mul

from cacap_core.model import limits
from cacap_core.model.errors import InputError
from cacap_core.model.instance import Instance, Pair

_LAYER_NAMES = "xyzuvwabcdefghijklmnopqst"


def layered(fan_outs: Sequence[int]) -> Instance:
    """Node r has `fan_outs[0]` children, each of those `fan_outs[1]`, and so on."""
    if not 0 < len(fan_outs) <= len(_LAYER_NAMES) or min(fan_outs) < 1:
        raise InputError(
            f"Give 1 to {len(_LAYER_NAMES)} fan-outs, each at least 1, such as 9, 5, 4."
        )
    limits.require_at_most(1 + sum(accumulate(fan_outs, mul)), limits.MAX_NODES, "nodes")
    separator = "." if max(fan_outs) > 9 else ""
    edges: list[Pair] = []
    layer = ["r"]
    for letter, fan_out in zip(_LAYER_NAMES, fan_outs, strict=False):
        fresh = [
            (v, letter + (v[1:] and v[1:] + separator) + str(i + 1))
            for v in layer
            for i in range(fan_out)
        ]
        edges += fresh
        layer = [child for _, child in fresh]
    name = "Layers " + "·".join(map(str, fan_outs))
    return Instance.of(edges, problem="witness", root=layer[0], name=name)


def final_path(length: int) -> Instance:
    """Theorem 11's instance: a path on which every node is final."""
    path = [f"s{i + 1}" for i in range(length)]
    name = f"Theorem 11, t = {length}"
    return Instance.of(pairwise(path), problem="witness", nodes=path, final=path, name=name)
