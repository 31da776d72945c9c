"""What the pages make of an odd address. These need the server, and no browser."""

import json
from urllib.parse import quote

import pytest

from cacap_core import Instance
from cacap_core.formats import share

PATH = [("a", "b"), ("b", "c")]
INNER_ROOT = share.pack(Instance.of([*PATH, ("b", "d")], problem="witness", root="b"))


def words(shown):
    return " ".join(shown.alerts).replace("\\", "").replace("\u2060", "")


@pytest.mark.parametrize(
    ("address", "note"),
    [
        ("/reduce?s=1.abc", "cut off or damaged"),
        ("/reduce?example=nope", "gallery has no"),
        ("/reduce?k=x", "not valid"),
        ("/proof?chapter=nope", "link's chapter"),
        (f"/witness?tree={quote('[[0],[],[9]]')}", "Ignored the link's tree"),
        ("/witness?tree=7", "Ignored the link's tree"),
        (f"/witness?order={quote(json.dumps(['zz']))}", "zz in the link's order"),
        (f"/witness?s={INNER_ROOT}", "“b” is not"),
        (f"/proof?s={INNER_ROOT}", "“b” is not"),
        ("/proof?root=zz", "“zz” is not"),
        ("/proof?root=zz&chapter=induction", "“zz” is not"),
        ("/?example=infeasible", "has no solution yet"),
        ("/?example=lightest-path", "is not a network with links"),
        (f"/?s={share.pack(Instance.of(PATH[:1], nodes=['z']))}", "not one connected network"),
        (f"/?s={share.pack(Instance.of([*PATH, ('c', 'a')]))}", "needs no link"),
    ],
    ids=lambda text: text[:30],
)
def test_the_page_says_what_it_has_done_and_still_has_its_player(served, address, note):
    shown = served(address)
    assert len(shown.alerts) == 1
    assert note in words(shown)
    assert "cacap_player" in shown.components


@pytest.mark.parametrize(
    ("address", "note", "component"),
    [
        ("/lessons?lesson=nope", "link's lesson", "cacap_course"),
        ("/lessons?lesson=own&step=4", "does not include", "cacap_course"),
        ("/compare?view=nope", "link's view", "cacap_workspace"),
        ("/lab?tool=nope", "link's tool", "cacap_editing"),
        ("/lab?marks=7", "link's marks", "cacap_editing"),
        ("/lab?example=lightest-path&root=zz", "“zz” is not", "cacap_editing"),
    ],
)
def test_the_pages_with_no_player_say_so_too(served, address, note, component):
    shown = served(address)
    assert note in words(shown)
    assert component in shown.components


@pytest.mark.parametrize(("picks", "k"), [("", 5), ("&picks=[[0,0]]", 4)])
def test_picks_without_a_k_were_made_at_the_commands_k(served, picks, k):
    assert (
        json.loads(served(f"/round?example=every-stage{picks}").components["cacap_player"])["k"]
        == k
    )
