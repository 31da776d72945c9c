"""The cases that tests/assets/labels.test.js holds the browser to."""

import pytest

from cacap_core.export.labels import Drawn, place_labels
from cacap_core.export.shapes import straight
from tests.brute import shared_cases

CASES = shared_cases("labels")


def even_width(text, size):
    return 0.56 * size * len(text)


def labels_of(scene, left):
    items = scene["items"]
    at = {id: (item["x"] + left, item["y"]) for id, item in items.items() if "x" in item}
    curves = {id: straight(at[e["u"]], at[e["v"]]) for id, e in items.items() if "u" in e}
    drawn = Drawn(items, at, curves, scene["scale"], (left, 0), scene["size"])

    def kind(id, label):
        return (
            "badge" if label.text == items[id].get("badge") else "tag" if id in curves else "name"
        )

    return {
        f"{kind(id, label)} {id}{', led' * bool(label.leader)}": [label.at[0] - left, label.at[1]]
        for id, label in place_labels(drawn, scene.get("wanted", ()), even_width)
    }


@pytest.mark.parametrize("left", [0, 550])
@pytest.mark.parametrize("title", CASES)
def test_labels_stand_where_the_browser_puts_them(title, left):
    scene = CASES[title]
    expected = {key: pytest.approx(spot, abs=0.051) for key, spot in scene["labels"].items()}
    assert labels_of(scene, left) == expected
