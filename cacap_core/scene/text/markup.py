"""A text as the elements that the browser builds: strings, and lists of tag, attributes, children.

Nothing is ever parsed as HTML, so every string stays text.

>>> markup(Text.of("at ", Name("<b>", "node", ["n0"])))
['at ', ['span', {'class': 'name node', 'data-keys': 'n0'}, '<b>']]
"""

import re
from collections.abc import Iterator

from cacap_core.scene.text.mathml import Tree
from cacap_core.scene.text.pieces import (
    Blank,
    Direction,
    Formula,
    Mention,
    Name,
    Number,
    Piece,
    Target,
    Term,
    Text,
)

_CLOSING = re.compile(r"[.,;:?)]+")
_SIGN = re.compile(r"[^\w\s]")


def markup(text: Text) -> list[Tree]:
    """The elements. Punctuation is tied to a formula before it, so that no line starts with it."""
    found: list[Tree] = []
    for piece in text.pieces:
        before = found[-1] if found else None
        if isinstance(piece, str) and isinstance(before, str):
            found[-1] = before + piece
        elif isinstance(piece, str) and before and before[0] == "math" and _CLOSING.match(piece):
            rest = _CLOSING.sub("", piece, count=1)
            found[-1:] = [["span", {"class": "tied"}, before, piece.removesuffix(rest)], rest]
        else:
            found.append(_element(piece))
    return found


def _attributes(piece: Name | Target) -> dict[str, str]:
    if isinstance(piece, Name):
        given = {"class": f"name {piece.shape}", "data-tip": piece.tip}
    else:
        given = {"class": "mention", "data-colour": piece.colour, "data-tip": piece.tip}
    given["data-keys"] = " ".join(piece.keys)
    return {name: value for name, value in given.items() if value}


def _element(piece: Piece) -> Tree:
    match piece:
        case Name():
            return ["span", _attributes(piece), piece.text]
        case Number():
            return ["span", {"class": "number"}, piece.text]
        case Term(new=True):
            return ["dfn", {}, piece.text]
        case Term():
            return ["span", {"class": "term", "data-tip": piece.meaning}, piece.text]
        case Mention():
            return ["span", _attributes(piece.target), *markup(piece.phrase)]
        case Formula():
            return [
                "math",
                {"display": "block"} if piece.display else {},
                _filled(piece.tree, piece),
            ]
        case Direction():
            return ["span", {"data-on-paper": piece.on_paper}, *markup(piece.on_screen)]
        case Blank():
            return ["count" if piece.counted else "blank", {"name": piece.name}, *piece.forms]
    return piece


def _filled(tree: Tree, formula: Formula) -> Tree:
    if isinstance(tree, str):
        return tree
    tag, attributes, *children = tree
    if tag == "value":
        pieces = formula.values[children[0]].pieces
        inside = [part for piece in pieces for part in _in_maths(piece, formula.display)]
        return inside[0] if len(inside) == 1 else ["mrow", {}, *inside]
    if "class" in attributes:
        attributes = attributes | _attributes(formula.targets[attributes["class"]])
    return [tag, attributes, *(_filled(child, formula) for child in children)]


def _in_maths(piece: Piece, display: bool) -> Iterator[Tree]:
    """A fraction is stacked only on a line of its own, since it would be too small elsewhere."""
    match piece:
        case Name():
            yield ["mtext", {}, _element(piece)]
        case Number() if display and "/" in piece.text:
            yield ["mfrac", {}, *(["mn", {}, part] for part in piece.text.split("/"))]
        case Number():
            yield ["mn", {}, piece.text]
        case Formula():
            yield _filled(piece.tree, piece)
        case Mention():
            inside = (part for inner in piece.phrase.pieces for part in _in_maths(inner, display))
            yield ["mrow", _attributes(piece.target), *inside]
        case str() if _SIGN.fullmatch(piece.strip()):
            yield ["mo", {"stretchy": "false"}, piece.strip()]
        case str():
            yield ["mtext", {}, piece.replace(" ", "\u00a0")]
        case _:
            raise ValueError(f"A formula cannot hold {piece}.")
