"""Links keep their tags in every format, and files without tags are none the wiser."""

import csv
import io
import json
from dataclasses import replace
from random import Random

import networkx as nx
import pytest

from cacap_core import InputError, Instance, dumps, from_networkx, loads
from cacap_core.formats import share
from cacap_core.formats.reading import understand
from tests.formats.graphs import workbook
from tests.formats.test_round_trips import AWKWARD, SEEDS, network

FORMATS = ["json", "txt", "csv", "graphml", "gml", "dot"]
BARE = {"edges": [["h", v] for v in "abcd"], "links": [["a", "b"], ["b", "c"], ["c", "d"]]}
COUNTED, TAGGED = Instance.of(**BARE), Instance.of(**BARE, tags=[4, 9, 2])
TEXT = dumps(TAGGED, "txt")
IGNORED = ("Ignored the unknown keys tags.",)


def from_json(**keys):
    return loads(json.dumps({**keys, **BARE}))


def tags_of(instance):
    return {"".join(link): instance.tag(i) for i, link in enumerate(instance.links)}


@pytest.mark.parametrize("format", FORMATS)
def test_round_trips(format):
    for seed in SEEDS:
        graph, rng = (
            network(seed, AWKWARD if seed % 3 else [f"L{i}" for i in range(12)]),
            Random(seed),
        )
        links = [rng.sample(list(graph), 2) for _ in range(rng.randint(1, 5))]
        tags, problem = rng.sample(range(2, 30), len(links)), ("node", "edge", "steiner")[seed % 3]
        instance = Instance.of(graph.edges, links, tags=tags, problem=problem)
        assert loads(dumps(instance, format).encode()) == instance, seed
        assert share.unpack(share.pack(instance)) == instance, seed


@pytest.mark.parametrize("format", FORMATS)
def test_tags_that_count_from_1_are_not_written(format):
    assert not any(word in dumps(COUNTED, format) for word in ("tag", "L1"))


def test_version_3_is_written_only_when_needed():
    tree = loads("A = 2 leaf; B = 2 A")
    drawn = replace(tree, links=(("z1", "z2"),), tags=(5,))
    for instance, version in ((COUNTED, 1), (tree, 2), (TAGGED, 3), (drawn, 3)):
        assert json.loads(dumps(instance))["version"] == version
        assert share.pack(instance).startswith(f"{version}.")
        assert loads(dumps(instance)) == share.unpack(share.pack(instance)) == instance
    assert drawn.pattern
    assert json.loads(dumps(TAGGED))["tags"] == [4, 9, 2]


@pytest.mark.parametrize("version", [{"version": 3}, {"version": "3"}, {}])
@pytest.mark.parametrize("tags", [[4, 9, 2], [4.0, 9.0, 2.0]])
def test_json_tags_are_taken(version, tags):
    found = from_json(**version, tags=tags)
    assert (found, found.notes) == (TAGGED, ())


@pytest.mark.parametrize(
    "keys",
    [
        *({"version": version, "tags": [4, 9, 2]} for version in (1, 2)),
        *({"tags": tags} for tags in ("x", ["a", "b", "c"], [4, 9], [0, 1, 2], [5, 5, 6], [[1]])),
    ],
)
def test_elsewhere_the_key_means_nothing(keys):
    assert (from_json(**keys), from_json(**keys).notes) == (COUNTED, IGNORED)


@pytest.mark.parametrize(
    ("tags", "message"),
    [
        ("4 9 2", "wrong shape. Write it like"),
        ([4, 9], "2 tags for 3 links. Give each"),
        ([4, 9, 2, 1], "4 tags for 3 links. Give each"),
        ([4, 9, 4], "Two links have the tag 4. Give each"),
        *(([4, 9, tag], "no whole number.* Give each") for tag in (0, 2.5, "L2", None, True, [2])),
    ],
)
def test_bad_tags_in_version_3(tags, message):
    with pytest.raises(InputError, match=message):
        from_json(version=3, tags=tags)


@pytest.mark.parametrize("start", ["problem: node\n\nedges\n", "edges\n", ""])
@pytest.mark.parametrize(
    ("links", "expected"),
    [
        ("a b L4\nc d L2", {"ab": "L4", "cd": "L2"}),
        ("b c L9", {"bc": "L9"}),
        ("a c\nc d L2\nb d\na b L4", {"ac": "L5", "cd": "L2", "bd": "L6", "ab": "L4"}),
        ("a b L4\nb a L4", {"ab": "L4"}),
        ("a, b, l4\nc\td\tL2  # short", {"ab": "L4", "cd": "L2"}),
        ("", {}),
    ],
)
def test_text_that_was_edited_by_hand(start, links, expected):
    assert tags_of(loads(f"{start}h a\nh b\nh c\nh d\n\nlinks\n{links}\n")) == expected


def test_a_node_may_be_named_like_a_tag():
    found = loads("h a\nh b\nh L7\nlinks\na -- b -- L7\na L7")
    assert tags_of(found) == {"ab": "L1", "bL7": "L2", "aL7": "L3"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TEXT + "a c L9", "Two links have the tag 9"),
        (TEXT + "a c L0", "no whole number from 1"),
        (TEXT + "a x L5", "Line 13: the link a–x"),
        (dumps(TAGGED, "csv").replace("L9", "nine"), "Line 7: “nine” cannot be the tag"),
        (dumps(TAGGED, "gml").replace("L9", "nine"), "link b–c. Write it like L7"),
    ],
)
def test_bad_tags_in_other_formats(content, message):
    with pytest.raises(InputError, match=message):
        loads(content)


@pytest.mark.parametrize("format", ["csv", "graphml", "gml", "dot"])
@pytest.mark.parametrize("key", ["tag", "tags"])
def test_the_tags_of_other_programs_are_left_alone(format, key):
    assert loads(dumps(TAGGED, format).replace("cacaptag", key)) == COUNTED


def test_tags_survive_other_programs():
    rows = list(csv.reader(io.StringIO(dumps(TAGGED, "csv"))))
    assert loads(workbook(Edges=rows)) == loads("\n".join(map(";".join, rows))) == TAGGED
    for graph in (nx.parse_gml(dumps(TAGGED, "gml")), nx.parse_graphml(dumps(TAGGED, "graphml"))):
        assert tags_of(from_networkx(graph)) == tags_of(TAGGED)


@pytest.mark.parametrize("content", ["a c\nb a", "links\na c L4\nb a L1"])
def test_a_file_of_links_leaves_the_networks_tags(content):
    assert understand(content, network=TAGGED).instance.tags == (4, 9, 2, 10)
