"""The game on an instance with no links: the reader buys Steiner nodes until all terminals meet."""

from cacap_core.scene.frames import Story
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.pieces import Text
from cacap_core.scene.text.prose import Prose
from cacap_core.study import Study


def connecting_story(study: Study) -> Story:
    """One frame, with the data for `assets/js/activities/connecting.js`."""
    picture, stage, prose = SteinerPicture(study.reduction), Stage(), Prose("start")
    nodes, best = range(len(study.steiner.node_names)), study.optimum()
    stage.panels, stage.chapter = (picture.panel,), "Your turn"
    stage.put(picture.whole())
    stage.snap(prose.step("steiner.mend"), activity="connecting", id="mend")
    entries = {
        "apart": "steiner.apart",
        "connected": "steiner.connected",
        "fewest": "steiner.fewest" if best.proved else "unproved",
    }
    game = {
        "kind": "connecting",
        "nodes": [{"id": f"s{v}", "name": Text.of(picture.names.link(v))} for v in nodes],
        "terminals": [f"t{t}" for t in study.steiner.terminals],
        "lines": picture.used_by(nodes),
        "optimum": best.cost,
        "words": {
            key: prose.for_browser(entry, "bought", "pieces") for key, entry in entries.items()
        },
    }
    activities = {"connecting": game}
    return Story(
        "The problem", (), stage.frames, credit=study.instance.credit, activities=activities
    )
