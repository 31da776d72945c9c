"""What a suggested change would do to the user's drawing, before it is made."""

from cacap_core.analysis.competition import competing_nodes
from cacap_core.model.instance import Instance
from cacap_core.model.words import dash
from cacap_core.scene.frames import Story
from cacap_core.scene.items import Changes, edge
from cacap_core.scene.pictures.network import NetworkPicture, network_size
from cacap_core.scene.stage import Stage, too_large
from cacap_core.scene.text.pieces import Text, joined
from cacap_core.story.witness.choice import Contest
from cacap_core.story.witness.setting import Setting
from cacap_core.study import Settings, Study
from cacap_core.study.suggestion import suggest

_TITLE = "A suggested change"


def preview_story(study: Study) -> Story:
    """One frame: the changed network, beside the tree on which paths then compete."""
    old, suggestion = study.instance, suggest(study)
    new = suggestion.instance.effective
    if in_words := too_large(_TITLE, network_size(new), " ".join(suggestion.changes)):
        return in_words
    setting, stage = Setting(study.with_instance(new, Settings(guided=True))), Stage()
    network, tree = NetworkPicture(new, "Your drawing, with the change"), setting.picture
    stage.panels = (network.panel, tree.panel.titled("The tree T of its optimal solution"))
    stage.put(tree.items())
    contested = competing_nodes(setting.witness)
    stage.flash(Contest(setting, contested[0]).decided(tree))
    stage.flash(network.items("link-idle"))
    stage.flash(_differences(old, network))
    changes, optimum = joined(" ", suggestion.changes), Text()
    if old.has_links and (before := study.optimum().cost) != len(setting.tree.nodes):
        optimum = setting.prose.say("preview.optimum", before=before, after=len(setting.tree.nodes))
    stage.snap(
        setting.prose.step(
            "preview", node=setting.names.introduced(contested[0]), changes=changes, optimum=optimum
        ),
        id="preview",
    )
    legend = {
        "link-idle": "your link",
        "link-bought": "new link",
        "link-dead": "removed link",
        "bought": "new node",
    }
    return Story(
        _TITLE,
        (),
        stage.frames,
        legend
        | {
            "added-edge": "new edge",
            "active": "",
            "steiner": "",
            "final": "holds a terminal",
            "tree": "",
            "node": "",
        },
        credit=old.credit,
    )


def _differences(old: Instance, network: NetworkPicture) -> Changes:
    new = network.instance
    before, after = set(map(frozenset, old.links)), set(map(frozenset, new.links))
    changes: Changes = {
        network.node(v): {"role": "bought"} for v in set(new.nodes) - set(old.nodes)
    }
    changes |= {
        network.edge(i): {"role": "added-edge"} for i in range(len(old.edges), len(new.edges))
    }
    added = (i for i, link in enumerate(new.links) if frozenset(link) not in before)
    changes |= network.links_as(added, "link-bought")
    for i, link in enumerate(link for link in old.links if frozenset(link) not in after):
        u, v = map(network.node, link)
        changes[f"removed{i}"] = edge(
            network.panel.id, u, v, "link-dead", 0.24, tip=f"removed link {dash(link)}"
        )
    return changes
