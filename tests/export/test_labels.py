"""The cases that tests/assets/labels.test.js holds the browser to."""

import pytest

from cacap_core.export.labels import place_labels
from cacap_core.export.shapes import straight
from tests.brute import shared_cases

CASES = shared_cases("labels")


@pytest.mark.parametrize("left", [0, 550])
@pytest.mark.parametrize("title", CASES)
def test_labels_stand_where_the_browser_puts_them(title, left):
    scene = CASES[title]
    items = scene["items"]
    at = {id: (item["x"] + left, item["y"]) for id, item in items.items() if "x" in item}
    curves = {id: straight(at[e["u"]], at[e["v"]]) for id, e in items.items() if "u" in e}

    def kind(id, label):
        if label.text == items[id].get("badge"):
            return "badge"
        return "tag" if id in curves else "name"

    placed = {
        f"{kind(id, label)} {id}": [label.at[0] - left, label.at[1]]
        for id, label in place_labels(items, at, curves, scene["scale"], (left, 0), scene["size"])
    }
    assert placed == {key: pytest.approx(spot, abs=0.051) for key, spot in scene["labels"].items()}
