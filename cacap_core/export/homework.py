"""Homework for a class, as files: the sheets in one folder, and the keys in another."""

import io
import zipfile
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from html import escape
from string import ascii_lowercase
from typing import Any

from cacap_core.export.files import file_stem
from cacap_core.export.tables import DataTable
from cacap_core.export.worksheet import Sheet, document, key, questions, table_html
from cacap_core.formats import native
from cacap_core.model.budget import Budget
from cacap_core.scene.frames import Row, Table
from cacap_core.scene.text.pieces import Wording
from cacap_core.teaching.homework import exercises_on, stages_named
from cacap_core.teaching.homework.dealing import deal


@dataclass(frozen=True)
class Homework:
    """The text of each file by its path, and each student as in `cacap homework --json`."""

    files: dict[str, str]
    students: list[dict[str, Any]]

    def zipped(self) -> bytes:
        """All files as one."""
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
            for path, text in self.files.items():
                packed.writestr(path, text)
        return archive.getvalue()


def homework(
    names: Sequence[str], seed: int, stages: Collection[str], app_url: str, budget: Budget
) -> Homework:
    """A student whose name is empty has only a number. No sheet tells the seed."""
    stages, files, students = stages_named(stages), {}, []
    sheets, asked, answered = [], [], []
    for number, (name, study) in enumerate(
        zip(names, deal(len(names), seed, budget), strict=True), 1
    ):
        title = f"Homework for {name}" if name else f"Homework, sheet {number}"
        owner = f"{name} · sheet {number}" if name else f"sheet {number}"
        sheets.append(sheet := Sheet(title, study, exercises_on(study, stages), owner, bool(name)))
        asked.append(questions(sheet))
        answered.append(key(sheet, app_url))
        file = f"{file_stem(f'{number:02} {name}')}.html"
        files[f"sheets/{file}"] = document(title, asked[-1:])
        files[f"keys/{file}"] = document(f"Answer key: {title}", answered[-1:])
        answers = {"optimum": study.optimum().cost, "lp_value": round(study.lp().value, 9)}
        for exercise in sheet.exercises.values():
            answers |= exercise.data
        paths = {"sheet": f"sheets/{file}", "key": f"keys/{file}"}
        instance = {"instance": native.to_data(study.instance), "k": study.k}
        students.append({"name": name, **paths, **instance, "answers": answers})
    table, title = _for_marking(sheets), f"All answers, for the seed {seed}"
    marking = f'<article class="marking"><h1>{escape(title)}</h1>{table_html(table)}</article>'
    plain = DataTable(
        title, tuple(map(str, table.head)), [(*map(str, r.cells),) for r in table.rows]
    )
    files |= {
        "sheets/all.html": document("Homework", asked),
        "keys/all.html": document("Answer keys", answered),
        "keys/answers.html": document(title, [marking]),
        "keys/answers.csv": plain.csv(),
    }
    return Homework(files, students)


def _for_marking(sheets: Sequence[Sheet]) -> Table:
    """A row for each student, and a column for each question."""

    def answers(sheet: Sheet) -> dict[str, Wording]:
        return {
            f"{number}{ascii_lowercase[i]}. {question.heading}": question.answer
            for number, exercise in enumerate(sheet.exercises.values(), 1)
            for i, question in enumerate(exercise.questions)
        }

    rows = [Row([sheet.owner, *answers(sheet).values()]) for sheet in sheets]
    return Table(["student", *answers(sheets[0])], rows)
