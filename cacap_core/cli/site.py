"""The command that writes a static site."""

from argparse import Namespace
from pathlib import Path
from urllib.parse import urlsplit

from cacap_core.cli.commands import Report
from cacap_core.cli.files import instance_in
from cacap_core.cli.progress import say
from cacap_core.cli.writing import make_folder, require_no_input, write_file
from cacap_core.export.files import file_stem
from cacap_core.export.site.build import Exhibit, free_name, gallery_exhibits, site_files
from cacap_core.export.site.pages import SCRIPT
from cacap_core.formats import native
from cacap_core.formats.decoding import decode
from cacap_core.model import limits
from cacap_core.model.errors import CacapError, InputError
from cacap_core.model.instance import Instance
from cacap_core.model.words import count
from cacap_core.study import Settings, Study
from cacap_core.teaching.course import faults_in
from cacap_core.teaching.lessons import Lesson, course_lessons, read_lesson


def site(options: Namespace) -> Report:
    """write the course, the gallery and your own instances and lessons as static pages"""
    folder, app_url = Path(options.output), checked_url(options.app_url)
    if (folder / "index.html").exists() and not (folder / SCRIPT).exists():
        raise InputError(
            f"{folder} has an index.html that is not from cacap, which would be overwritten. "
            "Choose another folder."
        )
    lessons, examples, own = dict(course_lessons()), gallery_exhibits(), list[Exhibit]()
    warnings: list[str] = []
    for path in options.files:
        stem = _name_on_a_site(path)
        try:
            if lesson := _lesson_in(path):
                lessons[free_name(stem, [*lessons])] = lesson
                for fault in faults_in(lesson, Study(Instance()), offline=True):
                    warnings.append(f"{path}: {fault}")
                    say(warnings[-1])
            else:
                name = free_name(stem, [exhibit.folder for exhibit in (*examples, *own)])
                settings = Settings(options.k, options.seed, guided=True)
                own.append(Exhibit(name, instance_in(path, options), settings, "For this course"))
                study = Study(own[-1].instance, settings)
                _ = study.steiner, study.k  # they refuse now, before the long work
        except CacapError as error:
            error.args = (f"{path}: {error}",)
            raise
    make_folder(folder)
    written = 0
    for name, content in site_files(lessons, [*own, *examples], app_url, options.budget):
        require_no_input(str(folder / name), *options.files, options.links)
        make_folder((folder / name).parent)
        write_file(str(folder / name), content)
        written += 1
    text = f"Wrote {count(written, 'file')}. Open {folder / 'index.html'}, or upload the folder."
    if warnings:
        text += f" Before you do, see the {count(len(warnings), 'warning')} above."
    return Report({"output": options.output, "files": written, "warnings": warnings}, text)


def _name_on_a_site(path: str) -> str:
    """In plain letters, for addresses. GitHub Pages drops what starts with an underscore."""
    stem = file_stem(Path(path).stem.encode("ascii", "ignore").decode())
    return f"file{stem}" if stem.startswith("_") else stem


def checked_url(url: str | None) -> str | None:
    """The address of an app, with no slash at its end."""
    if url is None:
        return None
    try:
        parts = urlsplit(url)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.netloc or parts.query or parts.fragment:
        raise InputError(
            f"“{url[:60]}” is not the address of an app. Give one such as https://example.org/cacap."
        )
    return url.rstrip("/")


def _lesson_in(path: str) -> Lesson | None:
    """A JSON object with steps is a lesson. The reader of instances deals with all else."""
    try:
        with open(path, "rb") as file:
            content = file.read(limits.MAX_BYTES + 1)
        data = native.parse(decode(content))
    except (OSError, CacapError):
        return None
    return read_lesson(content) if isinstance(data, dict) and "steps" in data else None
