"""The commands that read an instance. Each docstring is the command's help."""

import re
from argparse import Namespace
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx

from cacap_core import api
from cacap_core.analysis.patterns.score import PatternScore
from cacap_core.analysis.patterns.tally import Tally
from cacap_core.cli.files import changed, instance_in, reading_of
from cacap_core.cli.progress import say
from cacap_core.cli.writing import check_output, is_same_file, keep_copy, write_file
from cacap_core.export.files import story_file
from cacap_core.export.printing import Printing
from cacap_core.export.seen import Seen
from cacap_core.formats import WRITERS, content_of, dumps, native
from cacap_core.model.errors import InputError
from cacap_core.model.feasibility import kind_of
from cacap_core.model.instance import Instance
from cacap_core.model.weight import weight_of
from cacap_core.model.words import count, dash, exactly, listing
from cacap_core.scene.addresses import find_step
from cacap_core.scene.depth import indexes_at
from cacap_core.scene.frames import Story
from cacap_core.story.index import STORIES
from cacap_core.story.problem.phrases import (
    KIND_NAMES,
    guarantee_remark,
    lower_bound_remark,
    parallel_edges_remark,
)
from cacap_core.study import Settings, Study, suggestion
from cacap_core.study.memory import private_memory


@dataclass(frozen=True)
class Report:
    """A result for programs and for people."""

    data: dict[str, Any]
    text: str


def study_of(options: Namespace) -> Study:
    """The file under the flags that choose a run or a tree."""
    settings = Settings(
        options.k, options.seed, root=options.root, weight=weight_of(options.weight)
    )
    return Study(
        instance_in(options.file, options), settings, private_memory(options.budget, reports=True)
    )


def info(options: Namespace) -> Report:
    """say how a file was understood, which problem it holds, and how large it is"""
    reading = reading_of(options.file, options)
    instance = changed(reading.instance, options)
    if not instance.has_links and not instance.pattern:
        _ = Study(instance).reduction  # checks Definition 3, or that the tree is one
    kind, sizes = kind_of(instance), instance.counts
    parts = 1 if instance.pattern else nx.number_connected_components(instance.graph())
    text = f"{KIND_NAMES[kind]}: " + ", ".join(count(n, noun) for noun, n in sizes.items())
    text += f"\nRead as: {reading}"
    if remark := parallel_edges_remark(instance):
        text += f"\n{remark}"
    if parts > 1:
        text += f"\nThe network is in {parts} parts. --largest-part keeps the largest."
    if instance.has_links and not instance.links and not options.add_links:
        text += "\nIt has no links. --add-links auto gives it some."
    data = {noun + "s": n for noun, n in sizes.items()}
    how = {"format": reading.choices.format, "read_as": str(reading)}
    return Report({"kind": kind, **data, "parts": parts, **how}, text)


def lp(options: Namespace) -> Report:
    """solve the k-DCR LP"""
    study = study_of(options)
    value, terminals = study.lp().value, len(study.steiner.terminals)
    text = (
        f"{count(terminals, 'terminal')}, k = {study.k}: the LP value is {exactly(value)}.\n"
        + lower_bound_remark(study.k, terminals)
    )
    return Report({"terminals": terminals, "k": study.k, "lp_value": round(value, 9)}, text)


def solve(options: Namespace) -> Report:
    """run Algorithm 1, and verify its answer"""
    study = study_of(options)
    answer, terminals = api.rounding_of(study), len(study.steiner.terminals)
    data = {
        "kind": study.reduction.kind,
        "terminals": terminals,
        "k": answer.k,
        "seed": options.seed,
        "lp_value": round(answer.lp_value, 9),
        "iterations": answer.iterations,
        "links": answer.links,
        "steiner_nodes": answer.nodes,
        "cost": answer.cost,
        "pruned": answer.pruned.links or answer.pruned.nodes,
        "pruned_cost": answer.pruned.cost,
    }
    kept = set(answer.pruned.nodes)
    lines = [
        f"{KIND_NAMES[study.reduction.kind]}, {count(terminals, 'terminal')}, k = {answer.k}, "
        f"seed {options.seed}. The first LP has the value {exactly(answer.lp_value)}.",
        f"In {count(answer.iterations, 'iteration')} Algorithm 1 buys "
        f"{count(answer.cost, study.instance.unit)}, verified by the definition:",
        *(f"  {name}" if name in kept else f"  {name}  (redundant)" for name in answer.nodes),
        f"Pruning leaves {answer.pruned.cost}.",
    ]
    if options.exact:
        best = study.optimum(options.seconds)
        data |= {"optimum": best.cost, "proved": best.proved, "lower_bound": best.lower_bound}
        unproved = (
            f"The best found in {options.seconds:g} seconds is {best.cost}. It is not proved "
            f"optimal: the optimum is at least {best.lower_bound}."
        )
        lines.append(f"The optimum is {best.cost}." if best.proved else unproved)
        if options.json and not best.proved:
            say(unproved)
    return Report(data, "\n".join([*lines, guarantee_remark(answer.k, terminals)]))


def witness(options: Namespace) -> Report:
    """build the witness tree of an optimal solution, or of a given tree"""
    study = study_of(options)
    weight = study.settings.weight
    if options.leaf_adjacent and not weight.is_papers:
        raise InputError("The tree of §5 marks no paths, so it has no weight. Leave out --weight.")
    pattern, needs_nodes = study.instance.pattern, options.root or options.best
    if pattern and not (study.instance.nodes or needs_nodes or options.leaf_adjacent):
        return _witness_of_patterns(PatternScore(pattern, weight).whole)
    tree = api.witness_of(study, options.leaf_adjacent)
    data: dict[str, Any] = {"average": str(tree.average), "w": dict(tree.w), "edges": tree.edges}
    data |= {"tree": tree.tree, "final": tree.final, "root": tree.root}
    lines = [
        "Witness edges: " + (", ".join(map(dash, tree.edges)) or "none"),
        "w: " + ", ".join(f"{v} {w}" for v, w in tree.w.items()),
        f"The average of H(w) is {exactly(tree.average)}.",
    ]
    if study.instance.problem != "witness" and not study.optimum().proved:
        say("The tree is that of the best solution found, not proved optimal.")
    if options.best:
        options.budget.report("Looking for the best witness tree")
        best = api.witness_of(study, best=True)
        data |= {"best": float(best.average), "best_edges": best.edges}
        lines.append(f"The best by contraction has {exactly(best.average)}.")
    return Report(data, "\n".join(lines))


def _witness_of_patterns(tally: Tally) -> Report:
    """All that can be said without writing the tree out."""
    nodes_with = dict(sorted(tally.nodes_with.items()))
    average = str(tally.average) if tally.is_exact else repr(tally.rounded)
    lines = [
        "Nodes with each w: " + ", ".join(f"{w}: {n}" for w, n in nodes_with.items()),
        f"The average of H(w) over {count(tally.size, 'node')} is {exactly(tally.average, 6)}.",
    ]
    data = {"average": average, "nodes": tally.size, "nodes_with_w": nodes_with}
    return Report(data, "\n".join(lines))


def suggest(options: Namespace) -> Report:
    """change an instance a little, so that Algorithm 2's paths compete on it"""
    if options.output:
        check_output(options.output, options.links)
    read = reading_of(options.file, options).instance
    study = Study(changed(read, options), memory=private_memory(options.budget, reports=True))
    found = suggestion.suggest(study)
    data: dict[str, Any] = {"instance": native.to_data(found.instance), "changes": found.changes}
    lines = list(found.changes) or ["Paths compete on this instance already, so nothing changes."]
    if options.output:
        text = dumps(found.instance, _format_of(options.output))
        in_place = is_same_file(options.file, options.output)
        if in_place and _drops_anything(content_of(options.output), read, text, found.instance):
            data["copy"] = keep_copy(options.output)
            lines.append(f"The old file holds more than the new, so it is kept as {data['copy']}.")
        write_file(options.output, text)
        data["output"] = options.output
        lines.append(f"Wrote {options.output}.")
    elif found.changes:
        lines.append("-o OUT saves the changed instance.")
    return Report(data, "\n".join(lines))


def _drops_anything(old_file: bytes, old: Instance, new_file: str, new: Instance) -> bool:
    """Whether a link goes, or any word of the old file, as of a column or a comment."""
    old_words, new_words = (
        Counter(re.findall(r"\w+", text.casefold()))
        for text in (old_file.decode(errors="backslashreplace"), new_file)
    )
    return bool(old_words - new_words or old.notes or set(old.links) - set(new.links))


def _format_of(path: str) -> str:
    suffix = Path(path).suffix.lower().removeprefix(".")
    return suffix if suffix in WRITERS else "json"


def export(options: Namespace) -> Report:
    """save a story as an offline player (.html), a picture (.svg) or slides (.tex)"""
    parts = options.caption, options.legend, options.numbers
    printing = Printing(options.panels, *parts, in_colour=not options.black_and_white)
    format = _export_format(options, printing)
    check_output(options.output, options.file, options.links)
    study = study_of(options)
    story = STORIES[options.story](study)
    options.budget.report("Drawing")
    shown = indexes_at(story, options.depth)
    index = shown[0] if format == "html" else _index_of(story, options.step, shown[-1])
    seen = Seen(index, depth=options.depth)
    file = story_file(story, study.instance.name, format, seen, printing)
    write_file(options.output, file.content)
    return Report({"output": options.output, "frames": len(shown)}, f"Wrote {options.output}.")


def _export_format(options: Namespace, printing: Printing) -> str:
    """By the output's suffix. Refuses a flag that would do nothing."""
    tex = "fragment" if options.fragment else "beamer" if options.step is None else "tikz"
    formats = {".html": "html", ".svg": "svg", ".tex": tex}
    if not (format := formats.get(Path(options.output).suffix.lower())):
        raise InputError(
            f"Cannot tell a format from “{options.output}”. End it in .html, .svg or .tex."
        )
    if options.fragment and format != "fragment":
        raise InputError("--fragment writes TikZ. End the output's name in .tex.")
    if format == "html" and printing != Printing():
        raise InputError("The offline player always shows everything. Choose .svg or .tex.")
    if format == "beamer" and printing.panels:
        raise InputError("--panels picks from one frame. Name that frame with --step.")
    return format


def _index_of(story: Story, step: str | None, default: int) -> int:
    if step is None:
        return default
    name = str(int(step)) if re.fullmatch(r"\+?\d{1,9}", step) else step
    index = find_step(story.frames, name)
    if index is None or name not in (story.frames[index].id, *story.frames[index].aliases):
        last = max(int(n) for frame in story.frames for n in frame.aliases if n.isdecimal())
        ids = listing((frame.id for frame in story.frames), 30)
        raise InputError(
            f"There is no step {step[:40]}. Choose one from 1 to {last}, or by its id: {ids}."
        )
    return index
