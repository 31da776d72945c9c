"""What clicking a node or a witness edge shows."""

from collections.abc import Sequence

from cacap_core.model.instance import Pair
from cacap_core.scene.frames import Detail
from cacap_core.scene.items import Patch
from cacap_core.scene.text.pieces import Name, Text, joined
from cacap_core.story.witness.setting import Setting


def witness_details(setting: Setting, where: Sequence[str]) -> dict[str, Detail]:
    """For a node: its witness edges and its lightest path. For a witness edge: its path."""
    witness, picture, prose, names = setting.witness, setting.picture, setting.prose, setting.names

    def in_words(path: list[str]) -> Text:
        named: list[Name | str] = [*names.links(path)]
        return joined(" → ", named if len(named) <= 7 else [*named[:3], "…", *named[-3:]])

    details = {}
    through: dict[str, list[Pair]] = {v: [] for v in witness.tree.nodes}
    for pair in witness.edges:
        path = witness.rooted.path(*pair)
        for v in path:
            through[v].append(pair)
        patch: Patch = {"detail": picture.shade(path, "focus")}
        patch |= picture.arcs([pair], "witness-active")
        patch |= setting.links_as(path, "link-active")
        first, second = names.links(pair)
        text = prose.say("detail.edge", first=first, second=second, path=in_words(path))
        details[picture.arc(*pair)] = Detail(text, patch, where)
    for v, pairs in through.items():
        path, final = witness.path(v), v in witness.tree.final
        patch = {**picture.arcs(pairs, "witness-active"), **picture.along(path, "lightest")}
        patch |= setting.links_as(path, "lightest")
        lightest = (
            Text()
            if final
            else prose.say("detail.path", path=in_words(path), weight=witness.path_weight[v])
        )
        text = prose.say(
            "detail.node",
            node=names.introduced(v),
            paths=len(pairs),
            final=final,
            w=witness.w[v],
            path=lightest,
        )
        details[picture.id(v)] = Detail(text, patch, where)
    return details
