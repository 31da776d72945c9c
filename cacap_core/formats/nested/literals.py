"""Sets in braces, and literals of Python, Sage, JavaScript and Mathematica."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any, NoReturn

from cacap_core.formats import vocabulary
from cacap_core.formats.decoding import line_at
from cacap_core.formats.draft import Draft
from cacap_core.formats.fit import CERTAIN, GOOD, NONE, WEAK, Guess
from cacap_core.formats.nested import brackets, parts
from cacap_core.formats.nested.brackets import Call, Statement, Word
from cacap_core.formats.nested.lists import SEQUENCE
from cacap_core.formats.source import Source
from cacap_core.formats.typed import fields
from cacap_core.model.errors import InputError

_START = re.compile(
    r"^[ \t]*+(?:\w++ ?= ?\d++, ?)?"
    r"(?:[\w ]{1,40}+(?:\(\w\) ?)?:?=\s*+)?(?:new )?(?:[\w.]++(?=[(\[]))?[(\[{]",
    re.MULTILINE,
)
_NOTATION = re.compile(
    r'"[^"\n]*+"|\'[^\'\n]*+\'|(?P<arrow>\\\[(?:Und|D)irectedEdge\])|(?P<dots>\\[lc]?dots)'
    r"|(?P<blank>\$|\\(?:left|right|big+|[,;! ]|\\)|\\(?=[{}])|^(?:import|from) [^\n]*+"
    r"|^(?:sage:|>>>|Input:|(?:In |Out)\[\d++\]:)"  # prompts
    r"|<class '\w++'>,|^(?:std::)?vector<[^=\n]*>|(?<=\w)\[\]\[\d?\])",  # types
    re.MULTILINE,
)
_LOOP = re.compile(r"(?:^[ \t]*+|(?<=[)\]] ))(for) [\w, ()]{1,40} in [\w\[(]", re.MULTILINE)
# These hand their first argument on, as far as a graph is concerned.
_WRAPPERS = re.compile(
    r"(Multi|Di|Tree|Undirected)*+(Graph|EdgeView|EdgeDataView|NodeView)|DataSet|Set|set|frozenset"
    r"|list|tuple|defaultdict|sorted|array|tensor|from_edgelist|from_dict_of_\w+|TupleList"
)
_ADDERS = {
    "add_edges_from": "edges",
    "add_weighted_edges_from": "edges",
    "add_edges": "edges",
    "add_nodes_from": "nodes",
    "add_vertices": "nodes",
}
_HARMLESS = re.compile(r"print|show|plot|draw\w*|savefig|\w+_layout|log")


def guesses(source: Source) -> Iterator[Guess]:
    """Good if the whole text is statements with brackets. An edge list may hold some, too."""
    if not re.search(r"[(\[{]", source.text) and not source.choices.format:
        return
    text = _without_notation(source.text)
    if not _START.search(text) and not source.choices.format:
        return
    if loop := _LOOP.search(text):
        yield Guess(CERTAIN, partial(_refuse_to_run, line_at(text, loop.start()), loop[1] + " …"))
        return
    try:
        statements = brackets.parse(text)
    except InputError:
        yield Guess(WEAK, lambda: _read(brackets.parse(text)))
        return
    yield Guess(_fit(statements), lambda: _read(statements))


def _without_notation(text: str) -> str:
    def plain(match: re.Match[str]) -> str:
        return {"arrow": "<->", "dots": "...", "blank": " "}.get(match.lastgroup or "", match[0])

    return _NOTATION.sub(plain, "\n".join(map(fields.tidied_outside_quotes, text.split("\n"))))


def _fit(statements: list[Statement]) -> int:
    """Loose words, or pairs with nothing around them, belong to an edge list."""
    loose = [value for _, name, value in statements[1:] if not name]
    if not all(isinstance(value, Call) and _is_code(value.function) for value in loose):
        return NONE
    return GOOD if any(_holds_a_graph(name, value) for _, name, value in statements) else NONE


def _is_code(function: str) -> bool:
    return "." in function or bool(_HARMLESS.fullmatch(function) or _WRAPPERS.fullmatch(function))


def _holds_a_graph(name: str, value: Any) -> bool:
    if not isinstance(value, SEQUENCE):
        return isinstance(value, dict) or (isinstance(value, Call) and _is_code(value.function))
    nested = any(isinstance(entry, (*SEQUENCE, dict, Call)) for entry in value)
    joined = any(
        re.search(f"{fields.ARROW}|.[-–]", entry) for entry in value if isinstance(entry, Word)
    )
    return nested or vocabulary.part_named(name) == "edges" or (joined and isinstance(value, list))


def _read(statements: list[Statement]) -> Draft:
    named = [part for statement in statements for part in _parts(statement)]
    variables = {name for name, _ in named}
    named = [
        (name, value)
        for name, value in named
        if not (isinstance(value, Word) and value in variables)
    ]
    whole = [(name, value) for name, value in named if isinstance(value, (*SEQUENCE, dict))]
    if len(named) == len(whole) == 1 and vocabulary.part_named(whole[0][0]) != "links":
        return parts.read_value(whole[0][1])
    return parts.read_named(named)


def _parts(statement: Statement) -> Iterator[parts.Named]:
    """What a statement says about the graph."""
    line, name, value = statement
    function = value.function.rpartition(".")[2] if isinstance(value, Call) else ""
    if function in ("add_edge", "addEdge"):
        yield "edges", [(*value.arguments[:2], value.keywords)]
    elif function in ("add_node", "add_vertex"):
        yield "nodes", value.arguments[:1]
    elif function in _ADDERS and value.arguments:
        kind = "links" if value.keywords.get("kind") == "link" else _ADDERS[function]
        yield kind, _plain(value.arguments[0], line)
    elif not _HARMLESS.fullmatch(function):
        value = _plain(value, line)
        if _is_nodes_and_edges(value):
            yield from zip(("nodes", "edges", "links"), value, strict=False)
        else:
            yield name or "graph", value


def _is_nodes_and_edges(value: Any) -> bool:
    """G = (V, E), perhaps with the links as a third part."""
    if not isinstance(value, SEQUENCE) or len(value) not in (2, 3):
        return False
    if all(isinstance(part, Word) and vocabulary.part_named(part) for part in value):
        return True
    if not all(isinstance(part, list) and part for part in value):
        return False
    return not isinstance(value[0][0], (*SEQUENCE, dict)) and isinstance(value[1][0], SEQUENCE)


def _plain(value: Any, line: int) -> Any:
    """A value without the calls in it."""
    if isinstance(value, dict):
        return {key: _plain(part, line) for key, part in value.items()}
    if isinstance(value, SEQUENCE):
        return type(value)(_plain(part, line) for part in value)
    if not isinstance(value, Call):
        return value
    function, given = value.function.rpartition(".")[2], _plain(value.arguments, line)
    if function == "range" and 0 < len(given) < 3 and all(type(v) is int for v in given):
        first, end = [0, *given][-2:]
        return [first, "…", end - 1]
    if _WRAPPERS.fullmatch(function.removeprefix("new ")) or re.fullmatch(
        r"u?int\d+|str_", function
    ):
        graphs = [part for part in given if isinstance(part, (*SEQUENCE, dict))] or given
        return graphs[-1] if graphs else _plain(value.keywords.get("edges"), line)
    if function.endswith("irectedEdge"):
        return tuple(given)
    return _refuse_to_run(line, f"{value.function[:40]}(…)")


def _refuse_to_run(line: int, code: str) -> NoReturn:
    raise InputError(
        f"Line {line}: “{code}” would have to be run, and cacap runs no code. Run it yourself, "
        "and paste what print(list(G.edges)) shows."
    )
