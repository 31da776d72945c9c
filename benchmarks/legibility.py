"""Whether the pictures of real networks can be read: all frames of four stories at 1366×768."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx
import topohub
from playwright.sync_api import Page, sync_playwright

from benchmarks.harness import Server, launch
from benchmarks.timing import head, row
from cacap_core import Instance, add_links, generate
from cacap_core.formats import share
from cacap_core.instances import gallery
from cacap_core.model.feasibility import uncrossed_cut
from cacap_core.model.words import distinct
from cacap_core.story.index import STORIES

ZOO = """Arnes Bellcanada Bics Carnet Cesnet201006 Forthnet Garr201201 Grnet Litnet Niif Sinet
Surfnet"""


def zoo_network(name: str, rule: str | None = None, problem: str = "node") -> Instance:
    """A Topology Zoo network on its map; by default with the fewest nearest links that suffice."""
    graph = nx.node_link_graph(topohub.get(f"topozoo/{name}"), edges="edges")
    names = dict(zip(graph, distinct(graph.nodes[v]["name"] for v in graph), strict=True))
    places = {names[v]: (x, -1.4 * y) for v, (x, y) in graph.nodes(data="pos")}
    edges = ((names[u], names[v]) for u, v in graph.edges())
    network = Instance.of(edges, problem=problem, positions=places, name=name)
    if rule:
        return add_links(network, rule)
    linked = (add_links(network, f"nearest:{n}") for n in range(1, len(graph)))
    return next(instance for instance in linked if not uncrossed_cut(instance, instance.links))


def read_story(page: Page) -> list[dict[str, Any]]:
    """What `legibility.js` finds in each frame of the page's story."""
    source = Path(__file__).with_suffix(".js").read_text(encoding="utf-8").replace("export ", "")
    script = f"(player) => {{ {source}; return readStory(player); }}"
    frames: list[dict[str, Any]] = page.locator(".player").evaluate(script)
    return frames


@dataclass(frozen=True)
class Legibility:
    """Shares of the names, captions' names, terminals and frames; and names in a mean frame."""

    unclear: float
    covering: float
    missing: float
    nameless: float
    dense: float
    names: float
    leaders: float

    @classmethod
    def of(cls, frames: Sequence[dict[str, Any]]) -> "Legibility":
        """Over these frames."""
        names, named, terminals, leaders, dense = (
            sum(frame[key] for frame in frames)
            for key in ("names", "named", "terminals", "leaders", "dense")
        )
        unclear, covering, missing, nameless = (
            sum(len(frame[key]) for frame in frames)
            for key in ("unclear", "covering", "missing", "nameless")
        )
        return cls(
            unclear / names,
            covering / names,
            missing / named,
            nameless / terminals,
            dense / len(frames),
            names / len(frames),
            leaders / names,
        )


def _groups() -> Iterator[tuple[str, list[Instance]]]:
    yield "gallery", [gallery.example(name).instance for name in ("renater", "geant", "rnp")]
    yield "nearest links", [zoo_network(name) for name in ZOO.split()]
    yield "a random tree of 30", [generate("tree", 30, 45, seed=1)]
    yield "Forthnet, `hops:2`", [zoo_network("Forthnet", "hops:2")]


def main() -> None:
    """Print the table."""
    with sync_playwright() as playwright, Server() as server:
        size: Any = {"width": 1366, "height": 768}
        page = launch(playwright).new_page(viewport=size, reduced_motion="reduce")
        page.set_default_timeout(120_000)
        shares = "unclear names", "names over a node", "named but unlabelled", "nameless terminals"
        head("networks", "frames", *shares, "dense frames", "names a frame", "with a leader")
        for title, instances in _groups():
            frames = []
            for instance in instances:
                for story in STORIES:
                    page.goto(f"{server.url}/{story}?s={share.pack(instance)}")
                    page.locator(".player .surface").first.wait_for()
                    page.wait_for_timeout(500)
                    frames += read_story(page)
            found = Legibility.of(frames)
            faults = found.unclear, found.covering, found.missing, found.nameless, found.dense
            cells = (f"{share:.1%}" for share in faults)
            row(title, len(frames), *cells, found.names, f"{found.leaders:.0%}")
