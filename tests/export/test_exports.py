import json
import re
from xml.etree import ElementTree

import highspy
import pytest

from cacap_core.export.files import story_file
from cacap_core.export.lp_file import lp_file
from cacap_core.export.physics import physics_page
from cacap_core.export.printing import on_paper
from cacap_core.export.seen import Seen
from cacap_core.export.tables import lp_tables, reduce_tables, round_tables, witness_tables
from cacap_core.export.tex_text import tex
from cacap_core.scene.text.pieces import Text
from cacap_core.story.index import STORIES
from cacap_core.study import Settings, Study
from tests.brute import NASTY, case, nasty_instance

STUDY = Study(nasty_instance(), Settings(3))


def exported(story, format, index=0):
    return story_file(STORIES[story](STUDY), STUDY.instance.name, format, Seen(index)).content


@pytest.mark.parametrize("name", STORIES)
def test_every_frame_as_svg_has_its_nodes_and_its_caption(name):
    story = STORIES[name](STUDY)
    for index, (frame, scene) in enumerate(story.scenes()):
        root = ElementTree.fromstring(story_file(story, "", "svg", Seen(index)).content)
        caption = str(on_paper(Text.of(frame.caption)))
        panels = {panel.id for panel in frame.panels}
        nodes = [
            i
            for i in scene.values()
            if i["type"] == "node" and i["panel"] in panels and i["role"] != "gone"
        ]
        dots = len(root.findall("{*}circle")) + len(root.findall("{*}polygon"))
        assert len(nodes) <= dots <= len(nodes) + len({node["role"] for node in nodes})
        assert re.sub(r"\s", "", caption) in re.sub(r"\s", "", "".join(root.itertext()))


def test_names_stay_text_in_svg_and_html():
    texts = {element.text for element in ElementTree.fromstring(exported("reduce", "svg"))}
    assert set(NASTY) <= texts
    page = exported("reduce", "html")
    data = re.search(r'type="application/json">(.*?)</script>', page)[1]
    assert page.count("</script>") == 2
    assert "<i>" not in page
    assert json.loads(data)["story"]["frames"][0]["patch"]["n0"]["label"] == NASTY[0]


def test_tex_is_plain_ascii_with_every_sign_escaped():
    assert tex("$a_1$ 50%") == r"{\$}a{\_}1{\$} 50{\%}"
    assert r"\input" not in tex(r"\input{x}")
    slides = exported("round", "beamer")
    assert slides.isascii()
    assert slides.count(r"\begin{frame}") == len(STORIES["round"](STUDY).frames)
    assert not re.search(r"(?<!\\)[%$]", slides + exported("round", "tikz", 2))


def test_slides_have_the_reasons_with_real_formulas():
    slides = exported("lp", "beamer")
    assert r"\[\sum\limits_{C} \operatorname{cost}(C) \cdot x(C).\]" in slides
    assert r"\textbf{{\$}a{\_}1{\$}}" in slides
    assert not re.search(r"\\lit|\\OPT|@[a-z]", slides)
    assert slides.count(r"\(") == slides.count(r"\)") > 100


@pytest.mark.parametrize("steiner", [False, True])
def test_the_physics_view_fetches_nothing(steiner):
    page = physics_page(STUDY, steiner)
    assert not re.search(r'<(script|link)[^>]*(src|href)="http', page)
    assert NASTY[0] not in page
    nodes = json.loads(re.search(r"nodes = new vis.DataSet\((.*)\);", page)[1])
    assert "href" in {node["label"] for node in nodes}


@pytest.mark.parametrize(("name", "k"), [("fractional-lp", 3), ("tap-1", 4)])
def test_a_solver_gets_the_same_value_from_the_lp_file(name, k, tmp_path):
    study, solver = Study(case(name), Settings(k)), highspy.Highs()
    (tmp_path / "a.lp").write_text(lp_file(study.lp(), study.components()))
    solver.readModel(str(tmp_path / "a.lp"))
    solver.run()
    assert solver.getObjectiveValue() == pytest.approx(study.lp().value)


@pytest.mark.parametrize("make", [reduce_tables, lp_tables, round_tables, witness_tables])
def test_tables_are_rectangular_and_hold_no_formula(make):
    for table in make(STUDY):
        assert {len(row) for row in table.rows} == {len(table.head)}
        assert not re.search(r'(^|,)"?=', table.csv(), re.MULTILINE)
