import base64
import csv
import io
import zlib
from dataclasses import replace

import networkx as nx
import pydot
import pytest

from cacap_core import InputError, Instance, LimitError, dumps, loads
from cacap_core.formats import formats_for, share
from cacap_core.instances import gallery
from cacap_core.model import limits
from tests.brute import NASTY, nasty_instance

ODD = [
    *NASTY,
    'say "hi"',
    "a, b",
    "# c",
    "links",
    "x -- y",
    "back\\slash\\",
    "'=2",
    "Łódź",
    "007",
    "(p)",
    "&amp;",
    "source",
    "target",
    "graph {",
]
INSTANCES = [
    *(gallery.example(id).instance for id in ("renater", "steiner-path", "theorem-11", "cactus")),
    Instance.of(
        nx.utils.pairwise(ODD), [(ODD[0], v) for v in ODD[2:]], nodes=["alone"], name=ODD[6]
    ),
    Instance.of(
        [("a", "b"), ("a", "b")],
        [("b", "a")],
        problem="edge",
        name="n",
        positions={"a": (1e-7, -2)},
    ),
    Instance.of([("a", "u"), ("u", "b")], problem="witness", root="b", order="ba", name="n"),
]


@pytest.mark.parametrize("format", ["json", "txt", "csv", "graphml", "gml", "dot"])
@pytest.mark.parametrize("instance", INSTANCES)
def test_round_trips(instance, format):
    expected = replace(instance, positions=(), name="", credit="") if format == "csv" else instance
    assert loads(dumps(instance, format).encode()) == expected


@pytest.mark.parametrize("format", ["g6", "s6"])
def test_graph6_holds_a_bare_network(format):
    bare = replace(gallery.example("geant").instance, links=())
    assert nx.is_isomorphic(loads(dumps(bare, format)).graph(), bare.graph())
    assert format not in formats_for(nasty_instance())
    with pytest.raises(InputError, match="cannot hold"):
        dumps(nasty_instance(), format)


def test_other_programs_read_our_files():
    instance = nasty_instance()
    size = len(instance.edges) + len(instance.links)
    for graph in (
        nx.parse_gml(dumps(instance, "gml")),
        nx.parse_graphml(dumps(instance, "graphml")),
    ):
        assert (set(graph), graph.number_of_edges()) == (set(NASTY), size)
    assert len(pydot.graph_from_dot_data(dumps(instance, "dot"))[0].get_edges()) == size


def test_no_csv_cell_is_a_formula():
    cells = {
        cell for row in csv.reader(io.StringIO(dumps(nasty_instance(), "csv"))) for cell in row
    }
    assert "'=1+1" in cells
    assert "=1+1" not in cells


@pytest.mark.parametrize("instance", INSTANCES)
def test_share_tokens(instance):
    token = share.pack(instance)
    assert share.unpack(token) == instance
    with pytest.raises(InputError, match="cut off"):
        share.unpack(token[:-9])


def test_newer_and_oversized_tokens():
    with pytest.raises(InputError, match="newer"):
        share.unpack("4.abc")
    packed = base64.urlsafe_b64encode(zlib.compress(b" " * (4 * limits.MAX_BYTES))).decode()
    with pytest.raises(LimitError, match="unpacks"):
        share.unpack(f"1.{packed}")
