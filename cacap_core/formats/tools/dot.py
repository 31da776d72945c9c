"""Graphviz DOT. A dashed edge is a link."""

import re
from collections.abc import Mapping

from cacap_core.formats.attributed import assemble, node_attributes
from cacap_core.formats.draft import Draft, described_pairs, settings_of
from cacap_core.formats.fit import CERTAIN, NONE
from cacap_core.formats.source import Source
from cacap_core.formats.tools import dot_grammar
from cacap_core.model.instance import Instance
from cacap_core.model.words import count

_LATER_START = re.compile(
    r'^[ \t]*+(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"\n]*+"\s*+|[\w.]++\s*+)?\{',
    re.MULTILINE | re.IGNORECASE,
)


def fit(source: Source) -> int:
    """After any comments it starts like “graph G {”, or else a later line does."""
    starts = dot_grammar.opens_a_graph(source.opening) or _LATER_START.search(source.text)
    return CERTAIN if starts else NONE


def read(source: Source) -> Draft:
    """The first graph of a DOT file."""
    graph, number = dot_grammar.parse(source.text)
    for name, more in graph.nodes.items():
        more["pos"] = more.get("pos", "").rstrip("!").split(",")
        if more.get("shape", "").lower().endswith("record") and "|" in more.get("label", ""):
            del more["label"]  # it lists fields, and is no name
        if "label" in more:
            more["label"] = re.sub(r"\\[nlr]", " ", more["label"]).replace("\\N", name[:300])
    edges = [edge for edge in graph.edges if "invis" not in edge[2].get("style", "")]
    for _, _, more in edges:
        if "dashed" in more.get("style", ""):
            more.setdefault("kind", "link")
    if graph.attributes.get("problem") != "witness":
        graph.attributes.pop("root", None)  # Graphviz has a layout attribute of that name
    draft = assemble(graph.attributes, graph.nodes, edges, graph.directed)
    if unseen := len(graph.edges) - len(edges):
        draft.note(f"Left out {count(unseen, 'invisible edge')}.")
    draft.note_other_graphs(number)
    return draft


def _quoted(value: object) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", str(value)) + '"'


def _listed(attributes: Mapping[str, object]) -> str:
    return ", ".join(f"{key}={_quoted(value)}" for key, value in attributes.items())


def write(instance: Instance) -> str:
    """DOT with the links dashed."""
    lines = [f"{key}={_quoted(value)};" for key, value in settings_of(instance).items()]
    for v, more in node_attributes(instance).items():
        if "x" in more:
            more["pos"] = f"{more.pop('x')},{0 - float(more.pop('y'))}!"
        lines.append(f"{_quoted(v)} [{_listed(more)}];" if more else f"{_quoted(v)};")
    for u, v, about in described_pairs(instance):
        style = f" [{_listed(about)}, style=dashed]" if about["kind"] == "link" else ""
        lines.append(f"{_quoted(u)} -- {_quoted(v)}{style};")
    return "graph {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"
