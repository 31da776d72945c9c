"""Long names are cut in texts, and can still be told apart."""

import random

import pytest

from cacap_core import Instance
from cacap_core.algorithms.reduction.steiner import Component
from cacap_core.instances import gallery
from cacap_core.scene.names import Names
from cacap_core.scene.text.pieces import Name, listed
from cacap_core.scene.text.short import abbreviated
from cacap_core.study import Study


@pytest.mark.parametrize("seed", range(20))
def test_abbreviations_differ(seed):
    rng = random.Random(seed)
    names = {"".join(rng.choices("ab", k=rng.randint(1, 12))) for _ in range(40)}
    assert len({abbreviated(name, names, 4) for name in names}) == len(names)


def test_a_component_of_four_cities_is_short_in_a_table_and_whole_in_a_sentence():
    study = Study(gallery.example("renater").instance)
    cities = "Clermont-Ferrand", "Limoges", "Strasbourg", "Besancon"
    *sources, sink = map(study.steiner.terminal_names.index, cities)
    names, component = Names(study.reduction), Component(tuple(sources), sink, 3)
    assert str(names.component(component)) == "Clermont-Ferrand, Limoges, Strasbourg → Besancon"
    brief = names.brief(component)
    assert str(brief) == "Cler., Limo., Stra. → Besa."
    assert tuple(piece.tip for piece in brief.pieces if isinstance(piece, Name)) == cities


def test_a_sentence_cuts_a_name_as_the_picture_does_unless_two_would_look_alike():
    twins = [f"University of {place} Main Campus" for place in ("Upper Tay", "Ulster")]
    long = "Royal Observatory of Belgium"
    names = Names(Study(Instance.of([(long, v) for v in twins], [twins])).reduction)
    assert (names.node(long).text, names.node(long).tip) == ("Royal Observat…Belgium", long)
    assert [names.node(v).text for v in twins] == twins


def test_a_list_of_long_names_ends_sooner():
    names = [Name(letter * 20, "node") for letter in "abcde"]
    assert str(listed(names)) == f"{'a' * 20}, {'b' * 20} and 3 more"
