r"""TeX as a MathML tree, by latex2mathml, and that tree as one plain line.

A tree is a string, or a list of a tag, its attributes and its children. It goes to the browser as
JSON. The tag `value` keeps the place of `@name`.

>>> tree_of(r"\frac{@x}{M}", display=False)
['mfrac', {}, ['value', {}, 'x'], ['mi', {}, 'M']]
>>> as_line(tree_of(r"\OPT \le \frac{@x + 1}{M}", display=False), {"x": "3"})
'OPT ≤ (3 + 1)/M'
"""

import re
from collections.abc import Mapping
from functools import cache
from html import unescape
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

Tree = str | list[Any]
VALUE = re.compile(r"@([a-z_]+)")
TARGET = re.compile(r"\\lit\{([a-z_]+)\}")
_WORDS = re.compile(r"\\(OPT|LP|cost)(?![A-Za-z])")
_TIGHT = {"/", "|", "⌊", "⌋"}  # signs that take no space around them
_SPACED = set("=≈<>≤≥≠+−·×÷∈⊆∖→")
_SIGNS = {"⧵": "∖", "⋅": "·"}  # the forms that text fonts have


def standard_tex(tex: str) -> str:
    r"""With \OPT, \LP and \cost written out."""
    return _WORDS.sub(r"\\operatorname{\1}", tex)


@cache
def tree_of(tex: str, display: bool) -> Tree:
    """The content of the formula's `math` element. Callers must not change it."""
    source = TARGET.sub(r"\\class{\1}", VALUE.sub(r"\\text{@\1}", standard_tex(tex)))
    return _tree(convert_to_element(source, display="block" if display else "inline")[0])


def _tree(element: Element) -> Tree:
    tag, attributes, text = element.tag, dict(element.attrib), unescape(element.text or "")
    children = [_tree(child) for child in element]
    text = _SIGNS.get(text, text)
    if text.startswith("@"):
        return ["value", {}, text[1:]]
    if tag == "mrow" and len(children) == 1 and not attributes:
        return children[0]
    if tag == "msup" and children[1] == ["mi", {}, "′"]:
        tag = "mrow"  # the sign is raised already
    elif tag == "mo" and text.isalpha():
        tag = "mi"  # a word such as OPT, which is spaced like a variable
    elif text in _TIGHT:
        tag, attributes = "mo", {"lspace": "0", "rspace": "0", "stretchy": "false"}
    elif text in _SPACED:
        tag = "mo"
    return [tag, attributes, *(children or [text])]


def as_line(tree: Tree, values: Mapping[str, str]) -> str:
    """The formula for places that cannot typeset it."""
    # A gap shows where a subscript ends. Before a closing sign, that is clear without one.
    return re.sub(r"(_\w) (?=[|/)]|$)", r"\1", _written(tree, values))


def _written(tree: Tree, values: Mapping[str, str]) -> str:
    if isinstance(tree, str):
        return f" {tree} " if tree in _SPACED else tree.replace("\u00a0", " ")
    tag, _, *children = tree
    if tag == "value":
        return values[children[0]]
    parts = [_written(child, values) for child in children]
    if tag == "mfrac":
        return "/".join(map(_bracketed, parts))
    if tag in ("msub", "munder", "msup"):
        sign = "^" if tag == "msup" else "_"
        return f"{parts[0]}{sign}{_bracketed(parts[1].strip())}{'' if tag == 'msup' else ' '}"
    return " " if tag == "mspace" else "".join(parts)


def _bracketed(part: str) -> str:
    return f"({part})" if " " in part.strip() or "/" in part else part
