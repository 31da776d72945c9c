"""Who gets a sheet: a number of students, or a list of their names.

>>> students_in("Surname;First name;E-mail\\nNoether;Emmy;e@example.org\\nTutte;Bill;b@example.org")
['Noether Emmy', 'Tutte Bill']
>>> students_in("Ann, Bo"), students_in("2")
(['Ann', 'Bo'], ['', ''])
"""

import csv
import re

from cacap_core.formats.decoding import decode
from cacap_core.model import limits
from cacap_core.model.errors import InputError, LimitError

_CURE = "Give the number of students, or their names, one on each line."
_NAME_COLUMN = re.compile(r"((first|last|full|given|family|student)[ _]?)?names?|surname|students?")


def students_in(content: str | bytes) -> list[str]:
    """The names, which are empty if only a number is given. One line may list them with commas."""
    try:
        text = decode(content)
    except LimitError:
        raise
    except InputError as error:
        raise InputError(
            f"The list of students is empty, or it is not plain text. {_CURE}"
        ) from error
    if re.fullmatch(r"[-+]?\d[\d.]{0,8}", text.strip()):
        return [""] * _checked(float(text) if text.count(".") < 2 else 0)
    names = _names(text)
    if not names:
        raise InputError(f"The list has no name below its header. {_CURE}")
    _checked(len(names))
    for name in names:
        if len(name) > limits.MAX_NAME:
            raise LimitError(f"“{name[:40]}…” is longer than {limits.MAX_NAME} characters. {_CURE}")
    return names


def _checked(number: float) -> int:
    if number < 1 or number != int(number):
        raise InputError(f"A class cannot have {number:g} students. {_CURE}")
    if number > limits.MAX_STUDENTS:
        raise LimitError(
            f"That is {int(number):,} students, and the limit is {limits.MAX_STUDENTS}. Split the "
            "class, and give each group a seed of its own."
        )
    return int(number)


def _names(text: str) -> list[str]:
    """Under a header, the columns that hold names. Without one, the whole line is the name."""
    lines = [line for line in text.splitlines(keepends=True) if not line.startswith("```")]
    first = next((line for line in lines if re.search("[\t;,]", line)), "")
    delimiter = next((sign for sign in "\t;" if sign in first), ",")
    try:
        read = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"The list of students cannot be read: {error}. {_CURE}") from error
    rows = [cells for row in read if any(cells := [" ".join(cell.split()) for cell in row])]
    for i, row in enumerate(rows):
        if columns := [j for j, cell in enumerate(row) if _NAME_COLUMN.fullmatch(cell.lower())]:
            named = (" ".join(r[j] for j in columns if j < len(r) and r[j]) for r in rows[i + 1 :])
            return list(filter(None, named))
    if len(rows) == 1:
        return list(filter(None, rows[0]))
    return [", ".join(filter(None, row)) for row in rows]
