import networkx as nx
import pytest

from cacap_core import InputError, dumps, generate, is_feasible, loads
from cacap_core.analysis.competition import competing_nodes
from cacap_core.instances.generators import FAMILIES
from cacap_core.model.feasibility import kind_of
from cacap_core.study import Settings, Study
from cacap_core.study.showcase import showcase

KINDS = {"tree": "block-tap", "cactus": "cacap", "blocks": "1-node-cap"}


@pytest.mark.parametrize("family", FAMILIES)
def test_the_default_size_competes_and_is_fractional(family):
    instances = [showcase(family, 14, 12, seed) for seed in range(3)]
    for instance in instances:
        assert (kind_of(instance), len(instance.nodes), instance.notes) == (KINDS[family], 14, ())
        assert len(instance.links) >= 12
        assert instance == loads(dumps(instance))
        assert competing_nodes(Study(instance).witness())
        x = Study(instance, Settings(guided=True)).lp().x
        assert any(0.01 < amount < 0.99 for amount in x.values())
    assert not nx.is_isomorphic(instances[0].graph(), instances[1].graph())
    assert showcase(family, 14, 12, 0) == instances[0]


@pytest.mark.parametrize(("nodes", "links"), [(8, 0), (9, 12), (60, 70)])
@pytest.mark.parametrize("family", FAMILIES)
def test_other_sizes(family, nodes, links):
    instance = showcase(family, nodes, links, 1)
    assert (kind_of(instance), len(instance.nodes)) == (KINDS[family], nodes)
    assert len(instance.links) >= links
    assert is_feasible(instance, instance.links)
    assert competing_nodes(Study(instance, Settings(guided=True)).witness())


@pytest.mark.parametrize(("family", "fewest"), [("tree", 7), ("cactus", 6), ("blocks", 7)])
def test_too_few_nodes_give_a_plain_instance_and_a_note(family, fewest):
    instance = showcase(family, fewest - 1, 4, 0)
    assert instance == generate(family, fewest - 1, 4, 0)
    assert f"at least {fewest}" in instance.notes[0]
    assert competing_nodes(Study(showcase(family, fewest, 4, 0)).witness())


def test_bad_arguments_are_refused():
    with pytest.raises(InputError, match="Unknown family"):
        showcase("grid", 14, 12, 0)
