"""The commands and their flags."""

import argparse
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import Any

from cacap_core.algorithms.exact.optimum import DEFAULT_SECONDS
from cacap_core.cli import bound, commands, homework, hunting, serve, site
from cacap_core.cli.version import VERSION
from cacap_core.formats.catalogue import FORMATS
from cacap_core.formats.source import ANSWERS
from cacap_core.hunt.objectives import OBJECTIVES
from cacap_core.instances.candidates import RULES
from cacap_core.model.instance import PROBLEMS
from cacap_core.scene.depth import DEPTHS
from cacap_core.story.index import STORIES
from cacap_core.teaching.homework import STAGES


def _positive(kind: Callable[[str], Any]) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        with suppress(ValueError, ZeroDivisionError):
            if 0 < kind(text) < 1e9:
                return kind(text)
        raise argparse.ArgumentTypeError(f"give a positive number, not “{text}”")

    return read


def _numbers(text: str) -> tuple[int, ...]:
    return tuple(map(_positive(int), text.split(",")))


def parser() -> argparse.ArgumentParser:
    """The parser. Its result has `run`, which takes it and returns a report."""
    top = argparse.ArgumentParser(
        prog="cacap",
        description="Connectivity augmentation, step by step. With no command, opens the app.",
    )
    top.add_argument("--version", action="version", version=f"cacap {VERSION}")
    top.add_argument("--classroom", action="store_true", help="serve other computers too")
    top.add_argument("--port", type=int, help="the app's port (default: the first free from 8501)")
    top.add_argument("--no-browser", action="store_true", help="do not open a browser")
    top.set_defaults(run=serve.serve, json=False, watches_itself=True, patience=math.inf)
    choices = top.add_subparsers(title="commands", metavar="COMMAND")

    def command(run: Callable[[Any], Any], *shared: str) -> argparse.ArgumentParser:
        sub = choices.add_parser(run.__name__, help=run.__doc__, description=run.__doc__)
        sub.set_defaults(
            run=run, k=None, seed=0, root=None, weight=None, watches_itself=run is hunting.hunt
        )
        sub.add_argument("--json", action="store_true", help="print one JSON object")
        if "file" in shared:
            sub.add_argument("file", metavar="FILE", help="an instance in any format; - for stdin")
        if "files" in shared:
            sub.add_argument("files", metavar="FILE", nargs="*", help="instances, or lessons")
        if "file" in shared or "files" in shared:
            _file_flags(sub)
        if "k" in shared:
            sub.add_argument("--k", type=int, help="terminals in a component (default: 4 or 3)")
        if "seed" in shared:
            sub.add_argument("--seed", type=int, default=0, help="of the random choices")
        if "root" in shared:
            sub.add_argument("--root", metavar="NAME", help="a leaf of the Steiner tree")
        if "weight" in shared:
            sub.add_argument(
                "--weight", metavar="FORMULA", help="of a node of degree d (default: 1/d)"
            )
        return sub

    command(commands.info, "file")
    command(commands.lp, "file", "k")
    solve = command(commands.solve, "file", "k", "seed")
    solve.add_argument("--exact", action="store_true", help="also find the optimum")
    solve.add_argument(
        "--seconds",
        type=_positive(float),
        default=DEFAULT_SECONDS,
        help="the time limit of --exact",
    )
    witness = command(commands.witness, "file", "root", "weight")
    witness.add_argument("--best", action="store_true", help="also the best by contraction")
    witness.add_argument("--leaf-adjacent", action="store_true", help="use the tree of §5")
    suggest = command(commands.suggest, "file")
    suggest.add_argument("-o", "--output", metavar="OUT", help="save the changed instance")
    suggest.add_argument(
        "--seconds",
        dest="patience",
        type=_positive(float),
        default=20.0,
        metavar="T",
        help="when to give up",
    )
    export = command(commands.export, "file", "k", "seed", "root", "weight")
    export.add_argument("--story", choices=STORIES, required=True)
    export.add_argument("--step", help="one frame, by its id or its number, for .svg and .tex")
    export.add_argument(
        "--depth", choices=DEPTHS, default=DEPTHS[0], help="steps: only what the algorithm does"
    )
    _figure_flags(export)
    worksheet = command(homework.worksheet, "file", "k", "seed")
    for sub, kinds in ((export, ".html, .svg or .tex"), (worksheet, ".html")):
        sub.add_argument("-o", "--output", metavar="OUT", required=True, help=f"ends in {kinds}")
    worksheet.add_argument("--no-key", dest="key", action="store_false", help="only the questions")
    sheets = command(homework.homework, "seed")
    sheets.add_argument(
        "--students",
        metavar="N|FILE|NAMES",
        required=True,
        help="their number, a file with a name on each line, or names with commas",
    )
    for sub in (worksheet, sheets):
        sub.add_argument(
            "--stages",
            type=lambda text: text.replace(",", " ").split(),
            default=tuple(STAGES),
            metavar="A,B",
            help=f"some of {', '.join(STAGES)} (default: all)",
        )
    pages = command(site.site, "files", "k", "seed")
    for sub in (sheets, pages):
        sub.add_argument("-o", "--output", metavar="FOLDER", required=True, help="made if need be")
    for sub in (worksheet, sheets, pages):
        sub.add_argument("--app-url", metavar="URL", help="where the app runs, for links to it")
    _hunt_flags(command(hunting.hunt, "seed", "weight"))
    ceiling = command(bound.bound)
    ceiling.add_argument("--check", action="store_true", help="run the proof, in under a minute")
    ceiling.add_argument("--target", metavar="T", help="try to prove T in place of the ceiling")
    return top


def _file_flags(sub: argparse.ArgumentParser) -> None:
    how = sub.add_argument_group("how to read FILE, where that is not clear")
    how.add_argument("--format", metavar="NAME", help=", ".join(sorted(FORMATS)))
    how.add_argument("--header", metavar="yes|no", help="whether the first line names the columns")
    how.add_argument(
        "--no-header", dest="header", action="store_const", const="no", help="--header no"
    )
    how.add_argument("--columns", metavar="A,B", help="the two ends, by name or by number from 1")
    changes = sub.add_argument_group("changes to the instance, in this order")
    changes.add_argument("--problem", choices=PROBLEMS, help="in place of the file's")
    changes.add_argument("--links", metavar="FILE2", help="take the links from this file")
    changes.add_argument("--largest-part", action="store_true", help="drop the other parts")
    changes.add_argument("--add-links", metavar="RULE", help=RULES)


def _figure_flags(export: argparse.ArgumentParser) -> None:
    figure = export.add_argument_group("for .svg and .tex")
    figure.add_argument("--fragment", action="store_true", help="one frame as TikZ, for \\input")
    figure.add_argument(
        "--panels", type=_numbers, metavar="1,2", help="only these pictures of a frame"
    )
    for part in ("caption", "legend", "numbers"):
        figure.add_argument(
            f"--no-{part}", dest=part, action="store_false", help=f"leave out the {part}"
        )
    figure.add_argument("--black-and-white", action="store_true", help="greys in place of colours")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """The options. A bare `--header` means yes, also where a file's name follows it."""
    completed = [
        "--header=yes" if word == "--header" and following.lower() not in ANSWERS else word
        for word, following in pairwise([*arguments, ""])
    ]
    return parser().parse_args(completed)


def _hunt_flags(hunt: argparse.ArgumentParser) -> None:
    hunt.add_argument("--objective", choices=OBJECTIVES, required=True)
    hunt.add_argument("--k", type=int, help="for rounding (default: 4) and lp-gap (default: |R|)")
    hunt.add_argument("--max-nodes", type=int, default=150, metavar="N")
    hunt.add_argument("--seconds", type=_positive(float), default=20.0, metavar="T")
    hunt.add_argument("--exhaustive", action="store_true", help="try every tree up to N nodes")
    hunt.add_argument(
        "--shrink",
        type=_positive(Fraction),
        metavar="VALUE",
        help="shrink the find while it reaches VALUE",
    )
    hunt.add_argument("--checkpoint", metavar="FILE", help="save progress here, and resume from it")
    hunt.add_argument(
        "--workers", type=_positive(int), help="processes (default: one for each core)"
    )
    hunt.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    hunt.add_argument("-o", "--output", metavar="OUT", help="save the find as an instance file")
