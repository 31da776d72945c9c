r"""The sentences in `assets/prose/`, and how values get into them.

Only the prose is read for these marks. A value goes in whole, as a piece.

    {links}             the value; a list reads "a, b and c"
    {links:link}        how many: "no links", "1 link", "3 links"; or {n:child/children}
    {n:@unit}           the same, with the value `unit` as the noun
    {links|is|are}      the first form for 1 or true, else the second
    [terminal]          a term of the glossary; **terminal** where the sentence defines it
    [these two](pair)   a phrase that lights the value `pair` in the picture
    $x \ge @least$      a formula, with a value in it; $$…$$ gets a line of its own
    \lit{cut}{U}        inside a formula, a part that lights the value `cut`
    <<Click a node.>>   words for the screen alone; with <<Click => Choose>>, paper has the second

>>> str(fill("{n:link} {n|is|are} enough, as $n = @n$.", {"n": 1}))
'1\xa0link is enough, as n = 1.'
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from cacap_core.formats import assets
from cacap_core.scene.text.mathml import TARGET, VALUE
from cacap_core.scene.text.pieces import (
    Blank,
    Direction,
    Formula,
    Mention,
    Target,
    Term,
    Text,
    Value,
)

Values = Mapping[str, Value | Target]
_MARK = re.compile(
    r"""<<(?P<on_screen>.+?) (?:\s=>\s(?P<on_paper>.+?))? >>
      | \$\$(?P<display>.+?)\$\$ | \$(?P<inline>.+?)\$ | \*\*(?P<new>.+?)\*\*
      | \[(?P<phrase>[^]]+)\] (?:\((?P<target>\w+)\))?
      | \{(?P<name>\w+) (?: :(?P<noun>[^}]+) | \|(?P<one>[^|}]*)\|(?P<many>[^}]*) )? \}""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Citation:
    """A place in the paper: its entry in `assets/prose/paper.toml`, and what it is called."""

    entry: str
    title: str


@dataclass(frozen=True)
class Reason:
    """Why a step is right: a question and its answer. `source` has its places in the paper."""

    title: Text
    paragraphs: Sequence[Text]
    source: Sequence[Citation] = ()
    again: bool = False  # an earlier frame gave it, so it starts folded


@dataclass(frozen=True)
class Words:
    """What is said at one step. `key` is its entry in the prose.

    `brief` stands in for a caption that leans on frames which the depth Steps leaves out.
    """

    key: str
    caption: Text
    reason: Reason | None
    brief: Text | None = None


class Prose:
    """One file of `assets/prose/`, with values that all its entries may use."""

    def __init__(self, name: str, **shared: Value | Target) -> None:
        self._name, self._shared = name, shared

    def say(self, key: str, /, **values: Value | Target) -> Text:
        """The phrase or sentence under a dotted key."""
        return fill(entry(self._name, key), self._shared | values)

    def paragraphs(self, key: str, /, **values: Value | Target) -> list[Text]:
        """The paragraphs under a key, without those that come out empty."""
        parts = entry(self._name, key).split("\n\n")
        texts = ((part, fill(part, self._shared | values)) for part in parts)
        return [_sentence(text) if part[0] == "{" else text for part, text in texts if text]

    def step(self, key: str, /, **values: Value | Target) -> Words:
        """An entry's `caption` and its reason. `like` names an entry that has what it lacks."""
        own = entry(self._name, key)

        def place(part: str) -> str:
            return f"{key if part in own else own.get('like', key)}.{part}"

        caption = _sentence(self.say(place("caption"), **values))
        brief = _sentence(self.say(f"{key}.brief", **values)) if "brief" in own else None
        if "why" not in own and "like" not in own:
            return Words(f"{self._name}.{key}", caption, None, brief)
        source = own.get("source", entry(self._name, own.get("like", key)).get("source", ()))
        title = _sentence(self.say(place("title"), **values))
        reason = Reason(title, self.paragraphs(place("why"), **values), tuple(map(cited, source)))
        return Words(f"{self._name}.{place('why')}", caption, reason, brief)

    def for_browser(self, key: str, *blanks: str, **values: Value | Target) -> Words:
        """A step whose `blanks` the browser fills, as the reader clicks."""
        return self.step(key, **values, **{name: Blank(name) for name in blanks})


@cache
def entry(name: str, key: str = "") -> Any:
    """A file of the prose, or the part of it under a dotted key."""
    if not key:
        return tomllib.loads(assets.text(f"prose/{name}.toml"))
    outer, _, last = key.rpartition(".")
    return entry(name, outer)[last]


def cited(id: str) -> Citation:
    """A numbered entry of the paper's index goes by its number, and any other by its section.

    >>> cited("lemma-4").title, cited("subtree").title
    ('Lemma 4', '§4.3')
    """
    own = entry("paper", id)
    return Citation(id, own["section"] if "symbol" in own else id.replace("-", " ").capitalize())


def fill(template: str, values: Values) -> Text:
    """The text of a template."""
    template, parts, done = " ".join(template.split()), list[Value](), 0
    for mark in _MARK.finditer(template):
        parts += [template[done : mark.start()], _piece(mark, values)]
        done = mark.end()
    return Text.of(*filter(lambda part: part != "", [*parts, template[done:]]))


def formula(tex: str, display: bool = False, **values: Value | Target) -> Formula:
    """A formula with the values and targets that it names."""
    return Formula(
        tex,
        {name: Text.of(_value(values[name])) for name in VALUE.findall(tex)},
        {name: _target(values[name]) for name in TARGET.findall(tex)},
        display,
    )


def _piece(mark: re.Match[str], values: Values) -> Value:
    if mark["on_screen"]:
        return Direction(fill(mark["on_screen"], values), mark["on_paper"] or "")
    if tex := mark["display"] or mark["inline"]:
        return formula(tex, bool(mark["display"]), **values)
    if mark["new"]:
        return Term(str(fill(mark["new"], values)), "", new=True)
    if mark["target"]:
        return Mention(fill(mark["phrase"], values), _target(values[mark["target"]]))
    if mark["phrase"]:
        word = str(fill(mark["phrase"], values))
        return Term(word, _meaning(word))
    value = _value(values[mark["name"]])
    if mark["noun"]:
        noun = VALUE.sub(lambda name: str(values[name[1]]), mark["noun"])
        one, _, many = noun.partition("/")
        return _agreeing(value, one, many or one + "s", counted=True)
    if mark["one"] is not None:
        return _agreeing(value, mark["one"], mark["many"], counted=False)
    return value


def _agreeing(value: Value, one: str, many: str, counted: bool) -> Value:
    if isinstance(value, Blank):
        return Blank(value.name, (one, many), counted)
    size = len(value) if isinstance(value, list | tuple) else value
    assert isinstance(size, int), f"{value} cannot be counted"
    form = one if size == 1 else many
    return Text.of(size or "no", "\u00a0", form) if counted else form


def _value(value: Value | Target) -> Value:
    assert not isinstance(value, Target), "a target has no words of its own"
    return value


def _target(value: Value | Target) -> Target:
    """A name, or a list of names, stands for its own items."""
    if isinstance(value, Target):
        return value
    return Target(Text.of(*value).keys if isinstance(value, list) else Text.of(value).keys)


@cache
def _meaning(word: str) -> str:
    for term in assets.data("glossary.json"):
        if re.fullmatch(term["pattern"], word, re.IGNORECASE):
            return str(term["meaning"])
    raise KeyError(f"The glossary lacks “{word}”.")


def _sentence(text: Text) -> Text:
    """With a capital, if it starts with words of the prose."""
    first, *rest = text.pieces or ("",)
    return Text((first[:1].upper() + first[1:], *rest)) if isinstance(first, str) else text
