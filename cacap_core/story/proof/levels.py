"""The idea of Theorem 6 as frames: a binary tree, split at every other level in both ways."""

from collections import Counter
from collections.abc import Sequence

from cacap_core.analysis.levels import Piece, detour, level, pieces
from cacap_core.model.words import listing
from cacap_core.scene.frames import Panel
from cacap_core.scene.items import Items, edge, group, node
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Target
from cacap_core.scene.text.prose import Prose

_HEIGHT, _EVERY = 4, 2
_NODES = 2**_HEIGHT - 1
_PANEL = Panel("levels", "", (-1.6, 0, 2**_HEIGHT - 0.5, 3.0 * _HEIGHT), 1.05, 2.0)
_LEGEND = {
    "active": "paid for again",
    "steiner": "node of T",
    "tree": "",
    "marked": "path down to a terminal",
    "group-0": "component",
}


def _view(split: list[Piece], shaded: Sequence[Piece] = ()) -> View:
    """The tree with its levels numbered, and what this way to split it pays again."""
    paid = Counter(v for piece in split for v in piece.nodes)
    on_paths_down = {v for piece in split[1:] for v in detour(piece.nodes[0], _HEIGHT)}
    items: Items = {}
    for v in range(1, 2 ** (_HEIGHT + 1)):
        at = (v - 2 ** level(v) + 0.5) * 2 ** (_HEIGHT - level(v)), 3.0 * level(v)
        role = "terminal" if v > _NODES else "active" if paid[v] > 1 else "steiner"
        items[f"v{v}"] = node(_PANEL.id, at, role, badge=f"+ {paid[v] - 1}" if paid[v] > 2 else "")
        if v > 1:
            role = "marked" if v in on_paths_down else "tree"
            items[f"up{v}"] = edge(_PANEL.id, f"v{v // 2}", f"v{v}", role)
    for i in range(_HEIGHT):
        items[f"level{i}"] = node(_PANEL.id, (-1.0, 3.0 * i), "place", f"level {i}", pinned=True)
    for i, piece in enumerate(shaded):
        members = (*piece.nodes, *piece.terminals)
        edges = (f"up{v}" for v in members[1:])
        items[f"piece{i}"] = group(_PANEL.id, (f"v{v}" for v in members), "group-0", edges)
    return View(_PANEL, items)


def _cost(split: list[Piece]) -> int:
    return sum(len(piece.nodes) for piece in split)


def _levels(split: list[Piece]) -> list[int]:
    return sorted({level(piece.nodes[0]) for piece in split[1:]})


def _title(split: list[Piece]) -> str:
    levels = [str(i) for i in _levels(split)]
    return f"Split at level{'s' * (len(levels) > 1)} {listing(levels)}: cost {_cost(split)}"


def tell_levels(stage: Stage, prose: Prose) -> None:
    """One way to split, with its components, and then all ways."""
    splits = [pieces(_HEIGHT, _EVERY, shift) for shift in range(_EVERY)]
    top, *below = split = splits[0]
    stage.show_instead(
        _view(split, [top]).copy("top-", "The component above"),
        _view(split, below).copy("below-", "The components below"),
    )
    words = prose.step(
        "levels",
        levels=_levels(split),
        k=2**_EVERY,
        m=_EVERY,
        below=len(below),
        again=_cost(split) - _NODES,
        cost=_cost(split),
        size=_NODES,
        top=Target(["top-piece0"], "blue"),
    )
    stage.snap(words, legend=_LEGEND, id="levels-1")

    stage.show_instead(*(_view(way).copy(f"way{i}-", _title(way)) for i, way in enumerate(splits)))
    stage.snap(prose.step("shifted", m=_EVERY), legend=_LEGEND, id="levels-2")
