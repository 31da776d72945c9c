"""Every answer of a class against brute force, and what a sheet must not tell."""

import csv
import io
import re
from fractions import Fraction
from functools import cache
from html import unescape
from itertools import combinations, pairwise
from urllib.parse import parse_qsl

import networkx as nx
import pytest

from cacap_core import InputError, LimitError, witness_tree
from cacap_core.export.homework import homework
from cacap_core.export.worksheet import worksheet
from cacap_core.formats import native, share
from cacap_core.instances import gallery
from cacap_core.model.budget import Budget
from cacap_core.study import Settings, Study
from cacap_core.teaching.homework import STAGES, exercises_on
from cacap_core.teaching.homework.dealing import deal
from cacap_core.teaching.homework.students import students_in
from tests.brute import NASTY, feasibility, full_lp, h, nasty_instance, on_paths, subsets

NAMES = [*NASTY[:1], *NASTY[-1:], "Zoë", "Zoë", ""]
STUDENTS = range(len(NAMES))


@cache
def made():
    return homework(NAMES, 7, STAGES, "https://example.org/cacap", Budget())


def student(i):
    own = made().students[i]
    return native.from_data(own["instance"]).instance(), own["answers"]


def by_the_definition(instance):
    """The Steiner graph of a tree. Link i is i, and the terminal of a leaf is ("t", leaf)."""
    tree, graph = nx.Graph(instance.edges), nx.empty_graph(len(instance.links))
    paths = [set(map(frozenset, pairwise(nx.shortest_path(tree, *e)))) for e in instance.links]
    graph.add_edges_from((i, j) for i, j in combinations(graph, 2) if paths[i] & paths[j])
    for i, link in enumerate(instance.links):
        graph.add_edges_from((i, ("t", v)) for v in link if tree.degree[v] == 1)
    return graph


def tags(links):
    return [f"L{i + 1}" for i in sorted(links)]


def exits(component, cut):
    return component["sink"] not in cut and not cut.isdisjoint(component["sources"])


@pytest.mark.parametrize("i", STUDENTS)
def test_the_steiner_graph_and_the_optimum(i):
    instance, answers = student(i)
    graph = by_the_definition(instance)
    among = graph.subgraph(range(len(instance.links)))
    assert sorted(answers["adjacent"]) == sorted(map(tags, among.edges))
    assert answers["terminals"] == {v[1]: tags(graph[v]) for v in graph if v not in among}
    is_safe, best = feasibility(instance), answers["optimum"]
    assert any(map(is_safe, combinations(instance.links, best)))
    assert not any(map(is_safe, combinations(instance.links, best - 1)))


@pytest.mark.parametrize("i", STUDENTS)
def test_the_key_has_all_violated_sets_and_none_is_the_obvious_one(i):
    _, answers = student(i)
    others = sorted(set(answers["terminals"]) - {answers["root"]})
    violated = [
        list(cut)
        for cut in subsets(others, 1)
        if sum(c["x"] for c in answers["attempt"] if exits(c, set(cut))) < 1
    ]
    assert violated
    assert sorted(answers["violated"]) == sorted(violated)
    assert all(1 < len(cut) < len(others) for cut in violated)
    key = made().files[made().students[i]["key"]]
    assert ("is a right answer" in key) == (len(violated) > 1)


@pytest.mark.parametrize("i", STUDENTS)
def test_the_iteration(i):
    instance, answers = student(i)
    graph, x = by_the_definition(instance), answers["x"]
    assert answers["lp_value"] == pytest.approx(full_lp(graph, answers["root"], 3))
    assert answers["lp_value"] == pytest.approx(sum(c["cost"] * c["x"] for c in x))
    for cut in subsets(set(answers["terminals"]) - {answers["root"]}, 1):
        assert sum(c["x"] for c in x if exits(c, set(cut))) > 1 - 1e-6
    chances = [c["x"] / sum(c["x"] for c in x) for c in x]
    assert answers["chances"] == pytest.approx(chances)
    assert max(chances) > min(chances) + 0.01
    assert answers["mean_cost"] == pytest.approx(
        sum(p * c["cost"] for p, c in zip(chances, x, strict=True))
    )
    sampled = answers["sampled"]
    assert sum(chances[:sampled]) < answers["draw"] < sum(chances[: sampled + 1])
    for c, links in zip(x, answers["links"], strict=True):
        ends = [("t", t) for t in (*c["sources"], c["sink"])]
        small = (s for n in (c["cost"] - 1, c["cost"]) for s in combinations(range(10), n))
        assert [tags(s) for s in small if nx.is_connected(graph.subgraph([*ends, *s]))] == [links]
    bought = set(answers["links"][sampled])
    assert answers["to_pay"] == [len(set(links) - bought) for links in answers["links"]]
    assert set(answers["left"]) == set(answers["terminals"]) - set(x[sampled]["sources"])


@pytest.mark.parametrize("i", STUDENTS)
def test_algorithm_2_and_lemma_5(i):
    instance, answers = student(i)
    given, graph = answers["tree"], by_the_definition(instance)
    tree, root, final = nx.Graph(given["edges"]), given["root"], set(given["final"])
    link = {v: int(tag[1:]) - 1 for v, tag in given["tags"].items()}
    assert nx.is_tree(tree)
    assert all(graph.has_edge(link[u], link[v]) for u, v in tree.edges)
    assert len(tree) == answers["optimum"]
    assert feasibility(instance)([instance.links[n] for n in link.values()])
    down = nx.bfs_tree(tree, root)

    def weight(path):
        return sum(Fraction(1, 1 if v in final else tree.degree[v]) for v in path)

    def ways(u):
        return [nx.shortest_path(down, u, v) for v in final & {u, *nx.descendants(down, u)}]

    best = {u: min(ways(u), key=lambda path: (weight(path), path[-1])) for u in tree if u != root}
    assert answers["marked"] == {u: path[1] for u, path in best.items() if u not in final}
    assert any(len({weight(best[child]) for child in down[u]}) > 1 for u in tree)
    end = {u: path[-1] for u, path in best.items()} | {root: root}
    edges = {v: (end[u], end[v]) for u, v in down.edges if end[u] != end[v]}
    assert sorted(map(tuple, answers["witness_edges"])) == sorted(edges.values())
    w = {v: n + (v in final) for v, n in on_paths(tree, edges.values()).items()}
    assert answers["w"] == w
    assert Fraction(answers["average"]) == sum(map(h, w.values())) / len(w)
    assert Fraction(answers["average"]) == witness_tree(instance).average

    u = answers["u"]
    inside = {u, *nx.descendants(down, u)}
    own = [edge for v, edge in edges.items() if v in inside - {u} or end[v] == end[u]]
    w_u = {v: on_paths(tree, own)[v] + (v in final) for v in inside}
    assert answers["w_u"] == w_u
    path_sum = weight(best[u]) - 1 + Fraction(1, 3)
    assert (Fraction(answers["h"]), Fraction(answers["path_sum"])) == (
        sum(map(h, w_u.values())),
        path_sum,
    )
    assert Fraction(answers["left_side"]) == Fraction(answers["h"]) + path_sum + Fraction(7, 120)
    assert Fraction(answers["right_side"]) == Fraction("1.8917") * len(inside)


@pytest.mark.slow
def test_a_class_of_thirty_is_of_one_size_and_no_two_are_isomorphic():
    graphs = []
    for study in deal(30, seed=0):
        assert study.instance.counts == {"node": 13, "edge": 12, "link": 10}
        graphs.append(nx.Graph())
        graphs[-1].add_edges_from(study.instance.edges, kind="edge")
        graphs[-1].add_edges_from(study.instance.links, kind="link")
    assert len(graphs) == 30
    for a, b in combinations(graphs, 2):
        assert not nx.is_isomorphic(a, b, edge_match=dict.__eq__)


def test_the_seed_fixes_the_class_and_a_late_student_changes_no_sheet():
    first = homework(NAMES[:1], 7, STAGES, "https://example.org/cacap", Budget())
    path = first.students[0]["sheet"]
    assert first.files[path] == made().files[path]
    assert next(deal(1, seed=8)).instance != student(0)[0]


def words_of(page):
    return unescape(re.sub(r"<style>.*?</style>|<[^>]+>", "", page, flags=re.DOTALL))


@pytest.mark.parametrize("i", STUDENTS)
def test_a_sheet_gives_no_answer_away(i):
    sheet = made().files[made().students[i]["sheet"]]
    network, *exercises = sheet.split("<section>")
    assert len(exercises) == len(STAGES)
    assert all(f">L{n}<" in network for n in range(1, 11))
    assert not re.search(r"\bL\d", "".join(exercises)), "tags stand only in the network"
    assert not re.search(r"href=\"http|seed|Answer key|[Cc]lick", words_of(sheet))
    for picture in re.findall(r"<svg.*?</svg>", "".join(exercises), re.DOTALL):
        assert (
            len(set(re.findall(r'<path [^>]*(stroke="[^"]*" stroke-width="[^"]*")', picture))) == 1
        )
        labels = set(re.findall(r">([^<]+)</text>", picture)) - {"final node", "non-final node"}
        assert labels == set(student(i)[1]["w"])


def test_the_keys_stand_apart_with_links_and_one_table():
    files = made().files
    assert len(files) == 2 * len(NAMES) + 4
    assert files["sheets/all.html"].count("<article>") == len(NAMES)
    assert not [path for path in files if NASTY[0] in files[path] and path.endswith("html")]
    head, *rows = csv.reader(io.StringIO(files["keys/answers.csv"]))
    assert [row[0] for row in rows][1:] == [
        "'=1+1 · sheet 2",
        "Zoë · sheet 3",
        "Zoë · sheet 4",
        "sheet 5",
    ]
    for i, row in enumerate(rows):
        instance, answers = student(i)
        assert row[head.index("4d. average")].startswith(answers["average"])
        link = re.search(
            r'href="https://example.org/cacap/reduce\?(.*?)"', files[made().students[i]["key"]]
        )
        assert share.unpack(dict(parse_qsl(unescape(link[1])))["s"]) == instance


@pytest.mark.parametrize(
    ("given", "names"),
    [
        ("3", ["", "", ""]),
        ("Ann Lee\r\n\r\n  Bo  \r\n", ["Ann Lee", "Bo"]),
        ("Lee, Ann\nKim, Bo", ["Lee, Ann", "Kim, Bo"]),
        ("Class of 2027\nID;Name;Mail\n1;Ann;a@b\n;;\n2;Bo;c@d", ["Ann", "Bo"]),
        ('First name,Last name\n"Ann, Jr",Lee', ["Ann, Jr Lee"]),
        ("Zoë\nБорис".encode("utf-16"), ["Zoë", "Борис"]),
        ("1001\n1002", ["1001", "1002"]),
    ],
)
def test_a_list_of_students(given, names):
    assert students_in(given) == names


@pytest.mark.parametrize("given", ["", "0", "-3", "2.5", "Name\n", b"PK\x03\x04", "201", "x" * 300])
def test_a_bad_list_of_students(given):
    with pytest.raises((InputError, LimitError), match=r"Give the number|Split the class"):
        students_in(given)


@pytest.mark.parametrize(
    ("id", "stages"),
    [
        ("every-stage", list(STAGES)),
        ("blocks", list(STAGES)),
        ("cactus", list(STAGES)),
        ("steiner-path", ["iteration", "paths", "lemma"]),
        ("figure-3", ["paths", "lemma"]),
        ("section-6-2", ["paths", "lemma"]),
    ],
)
def test_a_worksheet_asks_what_its_instance_allows(id, stages):
    assert list(exercises_on(Study(gallery.example(id).instance))) == stages


def test_a_worksheet_is_seeded_and_has_its_key_unless_that_is_left_out():
    study = Study(nasty_instance(), Settings(3))
    sheet, bare = worksheet(study), worksheet(study, with_key=False)
    questions, key = sheet.split('class="key"')
    assert questions.count("<li>") == key.count("<li>") == bare.count("<li>") > 10
    assert "Answer key" not in bare
    assert NASTY[0] not in sheet
    assert NASTY[0] in words_of(sheet)
    assert sheet == worksheet(study) != worksheet(study.with_settings(seed=1))
    with pytest.raises(InputError, match="k"):
        worksheet(study.with_settings(k=1))


def test_the_key_names_other_cheapest_links():
    study = Study(gallery.example("every-stage").instance, Settings(3))
    graph, exercise = by_the_definition(study.instance), exercises_on(study)["iteration"]
    working, several = " ".join(map(str, exercise.questions[3].working)), 0
    for c, own in zip(exercise.data["x"], exercise.data["links"], strict=True):
        ends = [("t", t) for t in (*c["sources"], c["sink"])]
        for links in combinations(range(len(study.instance.links)), c["cost"]):
            if nx.is_connected(graph.subgraph([*ends, *links])) and tags(links) != own:
                assert ", ".join(tags(links)) in working
                several += 1
    assert several
