"""Why the LP has directions and a limit k, each on the smallest example that shows it."""

from collections import Counter
from math import comb

from cacap_core.analysis.undirected import undirected_lp
from cacap_core.instances import gallery
from cacap_core.model.instance import Instance
from cacap_core.model.words import number
from cacap_core.scene.items import Changes, Items, changed
from cacap_core.scene.pictures.copies import View
from cacap_core.scene.pictures.steiner import SteinerPicture
from cacap_core.scene.stage import Stage
from cacap_core.scene.text.prose import Prose
from cacap_core.story.lp.support import small_view
from cacap_core.study import Settings, Study

_MANY, _SMALL_K = 100, 3  # an example of what k saves
_THREE_LEAVES = Instance.of(
    [("hub", leaf) for leaf in "abc"],
    map(tuple, ("ab", "bc", "ac")),
    positions={"hub": (0, 0), "a": (0, -100), "b": (-87, 50), "c": (87, 50)},
)


def tell_directions(stage: Stage, prose: Prose, study: Study) -> None:
    """Three leaves without directions, and with them."""
    _directions(stage, prose, study.with_instance(_THREE_LEAVES, Settings(2)))


def tell_k(stage: Stage, prose: Prose, study: Study) -> None:
    """Why components must be small, and what that costs."""
    size = len(study.steiner.terminals)
    stage.snap(
        prose.step(
            "k",
            k=study.k,
            size=size,
            whole=study.k >= size,
            many=_MANY,
            small=_SMALL_K,
            digits=len(str(2**_MANY)) - 1,
            groups=sum(comb(_MANY, m) for m in range(2, _SMALL_K + 1)),
        ),
        id="k",
    )
    path = gallery.example("steiner-path").instance
    _splitting(stage, prose, *(study.with_instance(path, Settings(k)) for k in (2, 3)))


def _directions(stage: Stage, prose: Prose, star: Study) -> None:
    picture, steiner, components = SteinerPicture(star.reduction), star.steiner, star.components()
    graph = picture.whole() | picture.lines(picture.among(range(3)), "faint")
    halves = star.remember("undirected", lambda _: undirected_lp(components))
    value = sum(c.cost * x for c, x in halves.items())
    amounts: Changes = {
        f"s{components.nodes(c)[0]}": {"badge": f"x = {number(x)}"} for c, x in halves.items()
    }
    without = (
        View(picture.panel, graph).with_changes(amounts).copy("without-", "Without directions")
    )
    stage.retire("undirected", "directed")
    items: Items = graph | picture.terminals(steiner)
    for component, x in star.lp().x.items():
        [v] = star.lp().nodes[component]
        items |= picture.component(steiner, component, [v], "group-0")
        items[f"s{v}"] = changed(items[f"s{v}"], {"badge": f"x = {number(x)}"})
    stage.show_instead(without, View(picture.panel, items).copy("with-", "With directions"))
    first, second = picture.names.terminals(steiner.terminals[1:])
    stage.snap(
        prose.step("directed", value=star.lp().value, loose=value, first=first, second=second),
        id="directed",
        kind="example",
    )


def _splitting(stage: Stage, prose: Prose, small: Study, large: Study) -> None:
    picture, views = SteinerPicture(small.reduction), list[View]()
    uses = Counter(v for nodes in small.lp().nodes.values() for v in nodes)
    shared = [v for v in uses if uses[v] > 1]
    for study in (small, large):
        for component, nodes in study.lp().nodes.items():
            view = small_view(
                picture,
                study.steiner,
                picture.component(study.steiner, component, nodes, "group-0"),
            )
            if study is small:
                view = view.with_changes({f"s{v}": {"role": "active"} for v in shared})
            views.append(
                view.copy(f"C{len(views)}-", f"k = {study.k}: a component of cost {component.cost}")
            )
    stage.show_instead(*views)
    words = prose.step(
        "splitting",
        small=small.lp().value,
        large=large.lp().value,
        shared=picture.names.links(shared),
    )
    stage.snap(
        words,
        id="splitting",
        kind="example",
        legend={"active": "paid for twice", "steiner": "Steiner node", "idle": ""},
    )
