"""Seeded networks with awkward names, written by cacap and by other programs, come back whole."""

import csv
import io
import json
from contextlib import suppress
from dataclasses import replace
from random import Random

import networkx as nx
import pandas as pd
import pytest
import scipy.io

from cacap_core import CacapError, Instance, dumps, loads
from cacap_core.formats.reading import UnclearError
from tests.brute import NASTY
from tests.formats.graphs import graph_of, unordered, workbook

AWKWARD = [
    *NASTY,
    *("007", "7", "1e3", "-1", "0", "C#", "#7", "#red", "u", "v", "E", "L", "source", "target"),
    *("edges", "links", "kind", "graph", "node", "None", "a-b", "a–b", "x:y", "(p)", "[q]", "{r}"),
    *("a->b", "&amp;", "l'eau", "Łódź", "東京", "می\u200cرود", "__x__", "*", "---", "|"),
    *("New York", "a, b", "a; b", "x -- y", 'say "hi"', "back\\slash", "# c", "p edge 5 4"),
]
UNSEEN = ["2", "2.0", "3.0", "no\u00a0break", "zero\u200bwidth", "```", "graph {", "*Vertices 2"]
SEEDS = range(25)


def network(seed, names=None):
    """A connected simple graph, whose nodes and edges are in no order."""
    rng = Random(seed)
    size = rng.randint(4, 12)
    nodes = rng.sample(names or range(1, size + 1), size)
    edges = {frozenset((v, rng.randrange(v))) for v in range(1, size)}
    edges |= {frozenset(rng.sample(range(size), 2)) for _ in range(rng.randrange(3))}
    pairs = [[nodes[v] for v in rng.sample(sorted(edge), 2)] for edge in sorted(edges, key=sorted)]
    graph = nx.Graph()
    graph.add_nodes_from(nodes if names else sorted(nodes))
    graph.add_edges_from(rng.sample(pairs, len(pairs)))
    return graph


def saved(write, graph):
    write(graph, file := io.BytesIO())
    return file.getvalue()


def quoted(name):
    return '"' + name.replace('"', '""') + '"'


def as_csv(rows, **options):
    csv.writer(file := io.StringIO(), **options).writerows(rows)
    return file.getvalue()


def frame(graph):
    return pd.DataFrame(graph.edges, columns=["Von", "Nach"])


def mermaid(graph):
    number = {v: i for i, v in enumerate(graph)}
    coded = {v: "".join(c if c.isalnum() else f"#{ord(c)};" for c in v) for v in graph}
    nodes = (f'n{number[v]}["{coded[v]}"]' for v in graph)
    return "\n".join(
        ["graph TD", *nodes, *(f"n{number[u]}---n{number[v]}" for u, v in graph.edges)]
    )


def markdown(graph):
    rows = (" | ".join(v.replace("|", "\\|") for v in edge) for edge in graph.edges)
    return "| From | To |\n|---|---|\n" + "".join(f"| {row} |\n" for row in rows)


def vis(graph):
    number = {v: i for i, v in enumerate(graph)}
    edges = [{"from": number[u], "to": number[v]} for u, v in graph.edges]
    return json.dumps({"nodes": [{"id": number[v], "label": v} for v in graph], "edges": edges})


def lines(graph, pattern, top=""):
    top = top.format(n=len(graph), m=graph.size())
    return top + "".join(pattern.format(*edge) + "\n" for edge in graph.edges)


WITH_NAMES = {
    "graphml": lambda g: saved(nx.write_graphml, g),
    "gexf": lambda g: saved(nx.write_gexf, g),
    "gml": lambda g: saved(nx.write_gml, g),
    "node-link": lambda g: json.dumps(nx.node_link_data(g, edges="links")),
    "adjacency json": lambda g: json.dumps(nx.adjacency_data(g)),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g), indent=1),
    "vis": vis,
    "json dict": lambda g: json.dumps(nx.to_dict_of_lists(g), ensure_ascii=False),
    "python dict": lambda g: repr(nx.to_dict_of_dicts(g)),
    "python list": lambda g: f"edges = {list(g.edges(data=True))}",
    "adjacency": lambda g: "".join(f"{quoted(v)}: {', '.join(map(quoted, g[v]))}\n" for v in g),
    "bullets": lambda g: "".join(f"- {quoted(u)} -- {quoted(v)}\n" for u, v in g.edges),
    "mermaid": mermaid,
    "markdown": markdown,
    "csv": lambda g: as_csv([("Von", "Nach"), *g.edges], delimiter=";"),
    "pandas": lambda g: frame(g).to_csv(),
    "r": lambda g: frame(g).to_csv(quoting=csv.QUOTE_ALL),
    "labelled matrix": lambda g: nx.to_pandas_adjacency(g).to_csv(),
    "xlsx": lambda g: workbook(Edges=[("From", "To"), *g.edges]),
}
NUMBERED = {
    "metis": lambda g: f"{len(g)} {g.size()}\n" + "\n".join(" ".join(map(str, g[v])) for v in g),
    "dimacs": lambda g: lines(g, "e {} {}", "p edge {n} {m}\n"),
    "pace": lambda g: lines(g, "{} {}", "p tw {n} {m}\n"),
    "counts": lambda g: lines(g, "{} {}", "{n} {m}\n"),
    "size": lambda g: lines(g, "{} {}", "{n}\n"),
    "pairs": lambda g: lines(g, "{} {}"),
    "weighted pairs": lambda g: lines(g, "{0},{1},{0}"),
    "floats": lambda g: lines(g, "{}.0\t{}", "A\tB\n"),
    "sets": lambda g: "E = {" + ", ".join(f"{{{u},{v}}}" for u, v in g.edges) + "}",
    "adjlist": lambda g: saved(nx.write_adjlist, g),
    "edgelist": lambda g: saved(nx.write_edgelist, g),
    "pajek": lambda g: saved(nx.write_pajek, g),
    "matrix": lambda g: as_csv(nx.to_numpy_array(g, dtype=int), delimiter=" "),
    "numpy": lambda g: repr(nx.to_numpy_array(g)),
    "matrix market": lambda g: saved(lambda g, f: scipy.io.mmwrite(f, nx.adjacency_matrix(g)), g),
}


@pytest.mark.parametrize("format", ["json", "txt", "csv", "graphml", "gml", "dot"])
def test_our_own_files_keep_every_character(format):
    for seed in SEEDS:
        graph, rng = (
            network(seed, AWKWARD + UNSEEN if seed % 2 else AWKWARD[:9] + UNSEEN),
            Random(seed),
        )
        links = [rng.sample(list(graph), 2) for _ in range(3)]
        nodes = rng.sample(list(graph), seed % 3)
        instance = Instance.of(graph.edges, links, nodes=nodes, problem=("node", "edge")[seed % 2])
        assert loads(dumps(instance, format).encode()) == replace(instance, notes=()), seed


@pytest.mark.parametrize("format", WITH_NAMES)
def test_other_programs_files_keep_their_names(format):
    for seed in SEEDS:
        graph = network(seed, AWKWARD)
        assert graph_of(loads(WITH_NAMES[format](graph))) == (unordered(graph.edges), []), seed


@pytest.mark.parametrize("format", NUMBERED)
def test_a_numbered_graph_is_read_right_or_offered_as_a_choice(format):
    for seed in SEEDS:
        graph = network(seed)
        try:
            found = [loads(NUMBERED[format](graph))]
        except UnclearError as error:
            assert format in ("counts", "pairs"), seed  # “5 4” may be counts, or an edge
            found = [reading.instance for reading in error.readings]
        assert (unordered(graph.edges), []) in map(graph_of, found), seed


@pytest.mark.parametrize("format", [*WITH_NAMES, *NUMBERED])
def test_a_damaged_file_gets_a_message_and_never_a_traceback(format):
    write = WITH_NAMES.get(format) or NUMBERED[format]
    whole, rng = write(network(0, AWKWARD if format in WITH_NAMES else None)), Random(0)
    whole = whole.encode() if isinstance(whole, str) else whole
    for _ in range(40):
        start = rng.randrange(len(whole))
        junk = bytes(rng.choices(b" \n\t\"'()[]{},;:=-#0x", k=rng.randrange(3)))
        with suppress(CacapError):
            assert isinstance(
                loads(whole[:start] + junk + whole[start + rng.randrange(9) :]), Instance
            )
