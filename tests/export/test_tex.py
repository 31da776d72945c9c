"""Every name compiles with pdflatex, and prints as itself or as its code."""

import re
import subprocess
import sys
import unicodedata
from functools import cache

import pytest

from cacap_core.export.layout import COLUMN, SHEET, lay_out
from cacap_core.export.tex import frame_document, frame_fragment, story_beamer
from cacap_core.export.tex_letters import printed
from cacap_core.export.tex_text import tex, typeset
from cacap_core.instances import gallery
from cacap_core.model.instance import Instance
from cacap_core.model.limits import MAX_NAME
from cacap_core.scene.figures import Bar, Bars
from cacap_core.scene.frames import Frame, Row, Story, Table
from cacap_core.scene.text.pieces import Formula, Name, Text, joined
from cacap_core.story.index import LECTURE, STORIES
from cacap_core.study import Settings, Study
from tests.tools import require


def block(first, last):
    return "".join(map(chr, range(first, last + 1)))


def pieces(text, size):
    return [text[i : i + size] for i in range(0, len(text), size)]


def code(c):
    return f"[U+{ord(c):04X}]"


ASCII = block(0x21, 0x7E)
GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψωϑϕϖϱϵ"
TONOS = "ΆΈΉΊΌΎΏΪΫάέήίόύώϊϋΐΰ"
VIETNAMESE = "ƠơƯư" + block(0x1EA0, 0x1EF9)
CYRILLIC = block(0x400, 0x45F)
BLOCKS = {
    "Latin, phonetics, accents, Greek and Cyrillic": ASCII + block(0xA0, 0x52F),
    "more Latin and Greek": block(0x1E00, 0x1FFF),
    "punctuation, letterlike symbols, arrows and maths": block(0x2000, 0x22FF),
    "kana and ideographs": block(0x3000, 0x30FF) + block(0x4E00, 0x4E7F),
    "emoji": block(0x1F600, 0x1F64F) + "\ufe0f",
}


@cache
def printable():
    """All of Unicode that is not shown as a code, but for the spaces."""
    every = ASCII + block(0xA1, sys.maxunicode)
    return "".join(c for c in every if printed(c))


def test_a_character_without_a_glyph_shows_its_code():
    for c in "中😀אħƒ𝕒𝒶𝛂≭⌖\u00ad\u200b\u200d\u202e\u2060\u2003\ufe0f\u0301\U0010ffff":
        assert tex(c) == f"{{{code(c)}}}"


def test_whole_alphabets_have_glyphs():
    latin = set(block(0xC0, 0x17F)) - set("ĦħĸĿŀŉŦŧſ")
    capitals = block(0x1D400, 0x1D419) + block(0x1D4D0, 0x1D4E9) + "ℒℋℬℝℕℤℜℓℏ𝒜𝔸𝔄"
    wanted = latin | set(ASCII + GREEK + TONOS + VIETNAMESE + CYRILLIC + capitals + "ȘșȚțǖǚ")
    assert wanted - set(printable()) == set()


def test_the_source_is_ascii_and_no_character_vanishes():
    for c in printable() + "".join(BLOCKS.values()):
        assert tex(c).isascii()
        assert tex(c).strip("{} ")


def test_no_accent_is_dropped():
    """Letters that differ only in their accents are drawn differently."""
    marks = block(0x300, 0x36F)
    marked = [base + mark for base in "aiqAαΑи" for mark in ["", *marks]]
    stacked = [f"{base}{a}{b}" for base in "eiυ" for a in marks[:13] for b in marks[:41]]
    drawn = {}
    for letter in {unicodedata.normalize("NFC", c) for c in [*printable(), *marked, *stacked]}:
        base = unicodedata.normalize("NFD", letter)[0]
        drawing = re.sub(r"\\cacapletter\{\w+\}\{(.*)\}", r"\1", tex(letter))
        assert drawn.setdefault((base, drawing), letter) == letter


def test_an_accent_that_cannot_be_set_shows_its_code():
    assert "[U+" not in tex("x\u0304q\u0323\u0307")
    assert tex("x\u0336") == "x{[U+0336]}"
    assert tex("i\u0307") == "i{[U+0307]}"
    assert tex("x" + "\u0301" * 199).count("[U+0301]") == 199


def test_the_double_acute_is_not_the_acute():
    assert r"\H{u}" in tex("ű")
    assert r"\'{u}" in tex("ú")


def test_a_name_keeps_its_spaces_and_quotes_and_the_prose_gets_apostrophes():
    assert tex("a b   c") == "a b ~~c"
    assert typeset(Text.of(Name("a'", "node"), "'s")) == (
        r"\textbf{a\textquotesingle{}}{\textquoteright}s"
    )


def test_the_dash_of_an_edge_shows_no_code():
    assert tex("a\u2060–\u2060b") == tex("a–b")


def pdflatex(source, folder):
    """Compiles the source, and gives the PDF's text without white space."""
    (folder / "a.tex").write_text(source, encoding="ascii")
    command = [require("TeX"), "-no-shell-escape", "-halt-on-error", "-interaction=batchmode"]
    done = subprocess.run([*command, "a.tex"], cwd=folder, capture_output=True, check=False)
    log = (folder / "a.log").read_text(encoding="latin-1")
    assert done.returncode == 0, log[-2000:]
    assert not re.findall(r"Missing character.*|Font shape .* undefined|.*invalid in math.*", log)
    assert not re.findall(r"\S+pk>", log), "a bitmap font, which not every installation can make"
    text = subprocess.check_output(["pdftotext", "-raw", "a.pdf", "-"], cwd=folder)
    return "".join(text.decode().split())


def frame_tikz(story, frame, scene):
    return frame_document(lay_out(story, frame, scene, SHEET))


def everywhere(*texts):
    """A frame with the names in each kind of place."""
    names = joined(", ", [Name(text, "node") for text in texts])
    formula = Formula("x_{@a} = @a", {"a": names})
    return Frame(
        "names",
        (),
        Text.of(names, " ", Name(texts[0], "link"), " ", formula),
        {},
        (),
        texts[0],
        table=Table((), [Row((texts[0], names)), Row((texts[0], "1"))]),
        figure=Bars([Bar(names)], 1, {}),
    )


def captions(texts):
    """Slides that hold nothing but the texts."""
    return story_beamer(
        Story("", (), [Frame("text", (), "", {}, (), "", board=[text]) for text in texts])
    )


def as_names(letters):
    return [Text.of(Name(name, "node")) for name in pieces(letters, MAX_NAME)]


@pytest.mark.slow
def test_every_character_with_a_glyph_compiles_in_every_place(tmp_path):
    frames = [everywhere(name) for name in pieces(printable(), 100)]
    pdflatex(story_beamer(Story("All", (), frames, credit=GREEK + TONOS)), tmp_path)


@pytest.mark.slow
def test_every_character_with_a_glyph_compiles_in_a_tikz_export(tmp_path):
    story = Story("All", (), [everywhere(*pieces(printable(), MAX_NAME))], credit=printable())
    pdflatex(frame_tikz(story, story.frames[0], {}), tmp_path)


@pytest.mark.slow
def test_whole_blocks_compile_and_show_the_codes_of_what_has_no_glyph(tmp_path):
    """The letters follow each other as in the blocks, so that accents meet odd neighbours."""
    letters = "".join(BLOCKS.values())
    text = pdflatex(captions(as_names(letters)), tmp_path)
    normal = unicodedata.normalize("NFC", letters)
    assert [c for c in normal if not printed(c) and code(c) not in text] == []


@pytest.mark.slow
def test_a_character_may_be_first_in_a_row_or_a_title(tmp_path):
    frames = [everywhere(f"{c}2pt]{c}{c}") for c in "[*<(&#%\\{}~^_$-+!\u00a0中"]
    pdflatex(story_beamer(Story("", (), frames)), tmp_path)


@pytest.mark.slow
def test_letters_come_out_of_the_pdf_as_themselves(tmp_path):
    names = [GREEK, TONOS, CYRILLIC, VIETNAMESE, "ℒℝ𝒜ǖșx\u0304", ASCII, "a--b---c,,<<>>''``!`?`"]
    text = pdflatex(captions([*names, *(as_names(name)[0] for name in names)]), tmp_path)
    assert [name for name in names if text.count(name) != 2] == []


@pytest.mark.slow
def test_the_glyphs_are_those_of_the_letters(tmp_path):
    """Without the PDF's notes on what is meant, its text comes from the names of the glyphs."""
    styled = "".join(c for c in printable() if "<font>" in unicodedata.decomposition(c))
    styled = styled.replace("ℏ", "")  # two glyphs
    names = [GREEK, VIETNAMESE, *pieces(styled, MAX_NAME)]
    start = r"\begin{document}"
    source = captions(names).replace(start, r"\renewcommand{\cacapletter}[2]{#2}" + start)
    text = pdflatex(source, tmp_path)
    same_glyph = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧο∆\u2126µ", "ABEZHIKMNOPTXoΔΩμ")

    def plain(letters):
        return unicodedata.normalize("NFKC", letters).translate(same_glyph)

    assert [name for name in names if plain(name) not in plain(text)] == []


@pytest.mark.slow
@pytest.mark.parametrize("letter", ["\U0010fffd", "ΰ", "⟺"])
def test_the_longest_names_compile(letter, tmp_path):
    """Three names in a row pass TeX's largest length, and six strain its memory."""
    frames = [everywhere(*[letter * MAX_NAME] * count) for count in (3, 6)]
    story = Story("Long", (), frames, credit=letter * 2 * MAX_NAME)
    pdflatex(story_beamer(story), tmp_path)
    pdflatex(frame_tikz(story, frames[0], {}), tmp_path)


# The last two have the same short form, so the stories write them out.
NAMES = [
    "ΔΩΑ λόγος",
    "ℒ𝒜ℝ",
    "[Việt] Київ",
    "*$a_1$ 50%",
    *(c.center(MAX_NAME, "😀") for c in "中文"),
]


@pytest.mark.slow
@pytest.mark.parametrize("name", STORIES)
def test_a_story_compiles_as_slides_and_as_a_picture(name, tmp_path):
    a, b, c, d, e, f = NAMES
    edges, links = [(a, b), (a, c), (a, d), (d, e), (d, f)], [(b, c), (c, e), (e, f), (b, f)]
    instance = Instance.of(edges, links, name=GREEK, credit="Ελλάδα © " + "中" * 2 * MAX_NAME)
    story = STORIES[name](Study(instance, Settings(3)))
    scenes = list(story.scenes())
    frame, scene = scenes[0 if name == "witness" else -1]  # later, Witness shows only tags
    slides = pdflatex(story_beamer(story), tmp_path)
    picture = pdflatex(frame_tikz(story, frame, scene), tmp_path)
    for text in (slides, picture):
        assert "ℒ𝒜ℝ" in text
        assert "Ελλάδα©[U+4E2D]" in text


def article(fragments, folder, preamble=""):
    """Compiles the fragments as figures of a plain article, in whose text they must fit."""
    for i, fragment in enumerate(fragments):
        (folder / f"f{i}.tex").write_text(fragment, encoding="ascii")
    body = "".join(
        rf"\begin{{figure}}\centering\input{{f{i}}}\caption{{A}}\end{{figure}}\clearpage"
        for i in range(len(fragments))
    )
    start = rf"\documentclass{{article}}\usepackage{{tikz}}{preamble}\begin{{document}}"
    text = pdflatex(rf"{start}{body}\end{{document}}", folder)
    return text, re.findall(
        r"Overfull.*|Float too large.*", (folder / "a.log").read_text("latin-1")
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", LECTURE)
def test_every_frame_as_a_fragment_fits_an_article_that_has_only_tikz(name, tmp_path):
    story = LECTURE[name](Study(gallery.example(gallery.FIRST).instance, Settings(guided=True)))
    fragments = [frame_fragment(lay_out(story, *pair, COLUMN)) for pair in story.scenes()]
    text, too_large = article(fragments, tmp_path)
    assert text.count("Figure") == len(fragments)
    assert too_large == []


@pytest.mark.slow
def test_fragments_with_odd_names_compile_beside_the_authors_own_layers(tmp_path):
    a, b, c, d, e, f = *NAMES[:4], "a.b (c)", "caption"
    edges, links = [(a, b), (a, c), (a, d), (d, e), (d, f)], [(b, c), (c, e), (e, f), (b, f)]
    story = STORIES["reduce"](Study(Instance.of(edges, links, credit="© Việt"), Settings(3)))
    fragment = frame_fragment(lay_out(story, *next(story.scenes()), COLUMN))
    own = r"\usepackage{amsmath,amssymb}\usetikzlibrary{backgrounds}"
    text, _ = article([fragment] * 2, tmp_path, own)
    assert all(text.count("".join(name.split())) >= 2 for name in (a, b, c, d, e, f))
