"""The pyvis view, where nodes can be pulled about, as one offline HTML file."""

import re
from collections.abc import Mapping

from cacap_core.formats import assets
from cacap_core.model import limits
from cacap_core.scene.folding import unfolded
from cacap_core.scene.items import Item
from cacap_core.scene.pictures.network import NetworkPicture, network_size
from cacap_core.scene.pictures.steiner import SteinerPicture, steiner_size
from cacap_core.study import Study
from cacap_core.study.settings import uses


@uses()
def physics_page(study: Study, steiner: bool, dark: bool = False) -> str:
    """The view of the network, or of its Steiner instance."""
    size = steiner_size(study.reduction) if steiner else network_size(study.instance)
    limits.require_at_most(size, limits.MAX_DRAWN, "nodes' worth to draw", "Use the tables.")
    if steiner:
        return scene_page(unfolded(SteinerPicture(study.reduction).whole(), ()), dark)
    return scene_page(NetworkPicture(study.instance).items(), dark)


def scene_page(items: Mapping[str, Item], dark: bool = False, physics: bool = True) -> str:
    """Names go in as labels, which pyvis draws on a canvas and never reads as HTML."""
    from pyvis.network import Network  # it is slow to load, and rarely needed

    look = assets.data("look.json")
    colour = {name: night if dark else day for name, (day, night) in look["palette"].items()}
    # Directed, since pyvis would otherwise drop parallel edges.
    network = Network("520px", "100%", True, bgcolor=colour["panel"], cdn_resources="in_line")
    for id, item in items.items():
        role = look["roles"][item["role"]]
        if item["type"] == "node":
            network.add_node(
                id,
                label=item["label"],
                shape="square" if role["shape"] == "square" else "dot",
                size=1.3 * role["size"],
                color={"background": colour[role["fill"]], "border": colour[role["stroke"]]},
                font={"color": colour["ink"]},
                x=item["x"],
                y=item["y"],
            )
    for item in (item for item in items.values() if item["type"] == "edge"):
        role = look["roles"][item["role"]]
        style = {"color": colour[role["stroke"]], "width": role["width"], "dashes": "dash" in role}
        network.add_edge(item["u"], item["v"], arrows="", **style)
    network.toggle_physics(physics)
    page: str = network.generate_html()
    page = re.sub(r'<link\s+href="https://[^>]*>|<script\s+src="https://[^>]*></script>', "", page)
    return page.replace("</head>", f"<style>{assets.text('css/physics.css')}</style></head>", 1)
