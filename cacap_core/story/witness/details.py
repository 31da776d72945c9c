"""What clicking a node or a witness edge shows."""

from cacap_core.model.instance import Pair
from cacap_core.scene.frames import Detail
from cacap_core.scene.items import Changes
from cacap_core.scene.text.pieces import Name, Text, joined
from cacap_core.story.witness.setting import BESIDE, Setting


def stressed(setting: Setting, pairs: list[Pair]) -> Changes:
    """Some witness edges: in the witness tree beside T if it is there, and else as arcs in T."""
    if setting.has_room_for_both:
        return {BESIDE + setting.picture.arc(*pair): {"role": "witness-active"} for pair in pairs}
    return {**setting.picture.arcs(pairs, "witness-active")}


def edge_in_tree(setting: Setting, pair: Pair) -> Changes:
    """A witness edge, and its path in T."""
    path = setting.picture.shade(setting.rooted.path(*pair), "focus")
    return {"path": path, **stressed(setting, [pair])}


def witness_details(setting: Setting) -> dict[str, Detail]:
    """For a node: its witness edges and its marked path. For a witness edge: its path."""
    witness, picture, prose, names = setting.witness, setting.picture, setting.prose, setting.names
    beside = BESIDE if setting.has_room_for_both else ""

    def in_words(path: list[str]) -> Text:
        named: list[Name | str] = [*names.links(path)]
        return joined(" → ", named if len(named) <= 7 else [*named[:3], "…", *named[-3:]])

    details = {}
    through: dict[str, list[Pair]] = {v: [] for v in witness.tree.nodes}
    for pair in witness.edges:
        path = witness.rooted.path(*pair)
        for v in path:
            through[v].append(pair)
        first, second = names.links(pair)
        text = prose.say("detail.edge", first=first, second=second, path=in_words(path))
        details[beside + picture.arc(*pair)] = Detail(
            text, {**edge_in_tree(setting, pair)}, ("edges", "average")
        )
    for v, pairs in through.items():
        path, final = witness.path(v), v in witness.tree.final
        marked = prose.say("detail.path", path=in_words(path), weight=witness.path_weight[v])
        text = prose.say(
            "detail.node",
            node=names.link(v),
            paths=len(pairs),
            final=final,
            w=witness.w[v],
            path=Text() if final else marked,
        )
        patch = stressed(setting, pairs) | picture.along(path, "lightest")
        details[picture.id(v)] = Detail(text, {**patch}, ("average",))
        if final:
            details[beside + picture.id(v)] = details[picture.id(v)]
    return details
