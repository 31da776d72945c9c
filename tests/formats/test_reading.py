import codecs

import networkx as nx
import pytest

from cacap_core import InputError, LimitError, from_networkx, loads
from cacap_core.model import limits

EDGES, LINKS = (("a", "b"), ("b", "c")), (("a", "c"),)
SAME = {
    "json": '{"edges": [["a", "b"], ["b", "c", 2.5]], "links": [["a", "c"]]}',
    "sections": "EDGES\na b\n\nb c\nLinks:\na c\n",
    "inline": "edges: a-b, b-c\nlinks: a-c",
    "typed": "# a comment\na -- b\nb, c  # another\n[links]\na\tc",
    "chain": "a -- b -- c\nlinks\na - c",
    "literal": "edges = [('a', 'b'), ('b', 'c')]\nlinks = [\n  ('a', 'c'),\n]",
    "weights": "a b 3\nb c 0.5\na c link",
    "networkx": "a b {}\nb c {'weight': 2}\na c {'kind': 'link'}",
    "fenced": "```\na b\nb c\nlinks\na c\n```",
    "title": "My small network\nedges\na b\nb c\nlinks\na c",
    "csv": "source,target,kind\na,b,edge\n,,\nb,c,\na,c,LINK\n",
    "spreadsheet": 'Network 2024;;\n\nKind;"From";To;Weight\nedge;a;b;1,5\nedge;b;c;2\nlink;a;c;3',
    "tsv": "source\ttarget\tkind\na\tb\tedge\nb\tc\tedge\na\tc\tlink",
    "dot": "graph G {\n a -- b -- c // chain\n a -- c [style=dashed]\n}\n\n\n",
    "digraph": 'digraph { a -> b; b -> a; b:p -> {c}; edge [kind="link"]; a -> c }',
    "gml": 'graph [ node [id 1 label "a"] node [id 2 label "b "] node [id 3 label "c"]\n'
    'edge [source 1 target 2] edge [source 2 target 3] edge [source 1 target 3 kind "link"] ]',
    "graphml": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml><key id="d" attr.name="kind"/>\n'
    '<graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/>\n'
    '<edge source="b" target="c"/><edge source="a" target="c"><data key="d">link</data></edge>'
    "</graph></graphml>",
}
SAVED_AS = {
    "plain": str.encode,
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "blank lines around": lambda text: f"\n\n{text}\n \n".encode(),
}


@pytest.mark.parametrize("saved", SAVED_AS)
@pytest.mark.parametrize("name", SAME)
def test_an_ordinary_file_reads_like_a_clean_one(name, saved):
    instance = loads(SAVED_AS[saved](SAME[name]))
    assert (instance.edges, instance.links) == (EDGES, LINKS)


@pytest.mark.parametrize(
    ("content", "nodes"),
    [
        ("1,2\n2,3", ["1", "2", "3"]),
        ("[(1, 2), (2, 3)]", ["1", "2", "3"]),
        ('{"edges": [[1, "2"], [2, "1"]]}', ["1", "2"]),
        ("007 7\n7 07", ["007", "7", "07"]),
        ("C# F#\n#1 C#", ["C#", "F#", "#1"]),
        ('New York, Saint-Étienne\n"New York" "a, b"', ["New York", "Saint-Étienne", "a, b"]),
        ("Zürich;Köln".encode("cp1252"), ["Zürich", "Köln"]),
        ("Cities\n1,2\n2,3", ["1", "2", "3"]),
        ("nodes\nalone", ["alone"]),
        ("graph [ node [id 5] node [id 7] edge [source 5 target 7] ]", ["5", "7"]),
        ('graph [ node [id 0 label "Łódź"] node [id 1 label "Łódź"] ]', ["Łódź", "Łódź (2)"]),
        (b"Bg\r\n", ["0", "1", "2"]),
        (b">>sparse6<<:Bd\r\n", ["0", "1", "2"]),
        ('{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}', ["1", "2"]),
    ],
)
def test_names(content, nodes):
    assert list(loads(content).nodes) == nodes


def test_what_is_dropped_is_mentioned():
    instance = loads("a a\na b 3\na b\nb c\nlinks\na c\nc a")
    assert (len(instance.edges), len(instance.links)) == (3, 1)
    assert all(
        word in " ".join(instance.notes) for word in ("Weights", "self-loop", "repeated link")
    )


def test_geography_where_only_some_nodes_have_it():
    at = dict(
        loads(
            'graph [ node [id 0 label "S" Longitude 5 Latitude 40] node [id 2 label "?"]'
            ' node [id 1 label "NE" Longitude 9 Latitude 50] edge [source 0 target 1] ]'
        ).positions
    )
    assert set(at) == {"S", "NE"}
    assert at["NE"][0] > at["S"][0]
    assert at["NE"][1] < at["S"][1]


def test_a_disconnected_network_loads_and_offers_its_largest_part():
    assert loads("a b\nb c\nx y\nlinks\na x\na c").largest_part().links == LINKS


def test_networkx_graphs():
    graph = nx.MultiDiGraph([(1, 2), (2, 1), (2, (3, 4))])
    graph.add_edge(1, (3, 4), kind="link")
    instance = from_networkx(graph)
    assert (instance.edges, instance.links) == ((("1", "2"), ("2", "(3, 4)")), (("1", "(3, 4)"),))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("Köln a\n".encode() + b"b \xff", "Line 2 is not UTF-8"),
        ("source,kind\na,edge", "Line 1.*source and a target"),
        ("source,target\n", "no rows"),
        ("a b\nNew York Boston", "Line 2.*3 parts"),
        ("a b\nlonely", "Line 2.*one name"),
        ('a b\n"a c', "Line 2.*quote"),
        ("a b\nlinks\na z", "Line 3.*“z”.*not in the network"),
        ("source,target\na,b\nc,", "Line 3.*both"),
        ("source,target,kind\na,b,edge\na,c,lnik", "Line 3.*unknown kind"),
        ("source,target\na,b,c", "Line 2.*more cells"),
        ('{"edges": [["a", "b"],\n[}', "Line 2"),
        ('{"edges": [["a"]]}', "Edge number 1"),
        ('{"edges": [["a", null]]}', "cannot name"),
        ('{"edges": [], "version": 4}', "Upgrade"),
        ('{"edges": [], "problem": "vertex"}', "Unknown problem"),
        ('{"edges": [["a", "b"]], "positions": {"a": [NaN, 0]}}', "not two numbers"),
        ("graph {\n a -- ;\n}", "Line 2"),
        ("graph [\n node [ id 1 ]", "cut off"),
        ("graph [ node [id 1] edge [source 1 target 2] ]", "no node has that id"),
        ("<graphml>\n<graph></graphml>", "Line 2"),
        (b"PK\x03\x04\x00\x00", "not a text file"),
        ("Bg\nBw", "2 graph6 codes"),
    ],
)
def test_a_bad_file_gets_its_line_and_cause(content, message):
    with pytest.raises(InputError, match=message):
        loads(content)


PAST_LIMITS = {
    "bytes": b"a b\n" * (limits.MAX_BYTES // 4 + 1),
    "nodes": "\n".join(f"{v} {v + 1}" for v in range(limits.MAX_NODES)),
    "links": "".join(f"0 {v}\n" for v in range(1, 110))
    + "links\n"
    + "".join(f"{u} {v}\n" for u in range(110) for v in range(u)),
    "json nesting": '{"edges": ' + "[" * 100_000,
    "list nesting": "[" * 100_000,
    "gml nesting": "graph [" + " a [" * 100_000,
    "dot nesting": "graph " + "{" * 100_000,
    "xml nesting": "<graphml>" + "<a>" * 100_000,
    "entities": '<!DOCTYPE x [<!ENTITY a "aaaa">]><graphml>&a;</graphml>',
    "sparse6 nodes": ":~~~~~~~~",
    "dot product": "graph { {%s} -- {%s} }".replace("%s", " ".join(map(str, range(2000)))),
}


@pytest.mark.parametrize("name", PAST_LIMITS)
def test_limits(name):
    with pytest.raises(LimitError):
        loads(PAST_LIMITS[name])
