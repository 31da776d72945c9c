"""The commands that write sheets to print."""

import os
import re
from argparse import Namespace
from pathlib import Path

from cacap_core.cli.commands import Report, study_of
from cacap_core.cli.progress import say
from cacap_core.cli.site import checked_url
from cacap_core.cli.writing import check_output, make_folder, require_no_input, write_file
from cacap_core.export import homework as classes
from cacap_core.export import worksheet as worksheets
from cacap_core.formats import content_of
from cacap_core.model.words import count, listing
from cacap_core.teaching.homework import stages_named
from cacap_core.teaching.homework.students import students_in


def worksheet(options: Namespace) -> Report:
    """save exercises on your own instance with their answer key, to print"""
    check_output(options.output, options.file, options.links)
    stages, app_url = stages_named(options.stages), _app_url(options)
    write_file(
        options.output, worksheets.worksheet(study_of(options), options.key, stages, app_url)
    )
    return Report({"output": options.output}, f"Wrote {options.output}.")


def homework(options: Namespace) -> Report:
    """write a different sheet for each student, and the keys in another folder"""
    given, folder = options.students, Path(options.output)
    is_file = not given.isdecimal() and (
        os.path.exists(given) or re.fullmatch(r"[^,]*\.[a-z]{3,4}", given)
    )
    names = students_in(content_of(given) if is_file else given)
    stages, app_url = stages_named(options.stages), _app_url(options)
    for part in ("sheets", "keys"):
        make_folder(folder / part)
    made = classes.homework(names, options.seed, stages, app_url, options.budget)
    for path in made.files:
        require_no_input(str(folder / path), given if is_file else None)
    for path, text in made.files.items():
        write_file(str(folder / path), text)
    there = [f"sheets/{path.name}" for path in sorted((folder / "sheets").glob("*.html"))]
    if old := [path for path in there if path not in made.files]:
        say(f"{folder} also has {listing(old, 4)} from another class. Do not hand those out.")
    students = [
        student | {part: str(folder / student[part]) for part in ("sheet", "key")}
        for student in made.students
    ]
    text = (
        f"Wrote {count(len(names), 'sheet')} to {folder / 'sheets'}. To print them at once, open "
        f"all.html there.\nThe keys are in {folder / 'keys'}, and answers.html has them all."
    )
    return Report({"output": options.output, "seed": options.seed, "students": students}, text)


def _app_url(options: Namespace) -> str:
    return checked_url(options.app_url) or worksheets.LOCAL_APP
