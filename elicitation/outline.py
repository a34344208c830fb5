"""The task tree as an outline: one row a task, each indented under its parent."""

import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from typing import Any

from elicitation.errors import Refused
from elicitation.tokens import digest

DEFAULT_RULE = {"structure": "serial", "dependency": "low"}
"""For a new parent: any failure is enough, and they add up. It is the most cautious of the four."""

_NUMBERED = re.compile(
    r"(?P<number>\d{1,4}(?:[.\-]\d{1,4})*)(?:[.):]?\s+(?:[-–—]\s)?|[.)](?=\D)|[.)]?$)"
)
_BULLET = re.compile(r"(?:[-–—*•·▪◦]|(?:[a-z]|[ivx]+|\d+)[.)])\s+")


@dataclass(frozen=True)
class Row:
    """A task in an outline. ``pk`` is None until it is stored."""

    code: str
    title: str
    level: int = 0
    structure: str = ""
    dependency: str = ""
    pk: int | None = None


def fingerprint(rows: Sequence[Row]) -> str:
    """Changes whenever the outline does, so that one editor cannot undo another's work unseen."""
    return digest(repr([astuple(row) for row in rows]))


def parents(rows: Sequence[Row]) -> list[int | None]:
    """The index of each row's parent."""
    path: list[int] = []
    found: list[int | None] = []
    for index, row in enumerate(rows):
        if not 0 <= row.level <= len(path):
            raise Refused(f"Task {row.code} is indented too far for the task above it.")
        del path[row.level :]
        found.append(path[-1] if path else None)
        path.append(index)
    return found


def leaves(rows: Sequence[Row]) -> list[Row]:
    heads = set(parents(rows))
    return [row for index, row in enumerate(rows) if index not in heads]


def lost_leaves(old: Sequence[Row], new: Sequence[Row]) -> set[str]:
    """The old codes of the tasks that are no longer assessed, being removed or split."""
    staying = {row.pk for row in leaves(new)}
    return {row.code for row in leaves(old) if row.pk not in staying}


def as_data(rows: Sequence[Row]) -> list[dict[str, Any]]:
    """The tasks as a study document holds them."""
    return [
        {
            "id": row.code,
            "title": row.title,
            "parent": None if parent is None else rows[parent].code,
            "structure": row.structure or None,
            "dependency": row.dependency or None,
        }
        for row, parent in zip(rows, parents(rows), strict=True)
    ]


def read_outline(text: str) -> list[Row]:
    """Read pasted text. The hierarchy comes from the numbers or, without them, from indents.

    Rows have no code where the text has no numbers. A task numbered 0 is the top task.

    >>> [(row.code, row.level) for row in read_outline("1. Plan\\n1.1 Agree\\n2) Connect")]
    [('1', 0), ('1.1', 1), ('2', 0)]
    """
    lines = [
        (number, line.rstrip())
        for number, line in enumerate(text.replace("\ufeff", "").splitlines(), 1)
        if line.strip()
    ]
    rows = _by_number(lines) if _numbers_set_levels(lines) else _by_indent(lines)
    heads = set(parents(rows))
    return [with_default_rule(row) if index in heads else row for index, row in enumerate(rows)]


def split_number(line: str) -> tuple[str, str]:
    """
    >>> split_number("1.2. Agree the plan"), split_number("Agree")
    (('1.2', 'Agree the plan'), ('', 'Agree'))
    """
    found = _NUMBERED.match(line)
    return (found["number"], _tidy(line[found.end() :])) if found else ("", line)


def extend(rows: Sequence[Row], pasted: Sequence[Row]) -> list[Row]:
    """Add pasted rows at the end: under the top task, if the outline has exactly one."""
    if sum(row.level == 0 for row in rows) != 1 or not pasted:
        return _numbered([*rows, *pasted])
    top, *rest = rows
    if pasted[0].code == top.code and all(row.level for row in pasted[1:]):
        top, added = replace(top, title=pasted[0].title), list(pasted[1:])
    else:
        added = [replace(row, level=row.level + 1) for row in pasted]
    return _numbered([top if rest or not added else with_default_rule(top), *rest, *added])


def with_default_rule(row: Row) -> Row:
    return replace(row, structure=DEFAULT_RULE["structure"], dependency=DEFAULT_RULE["dependency"])


def _numbered(rows: list[Row]) -> list[Row]:
    """Give each row without a code the first free number under its parent."""
    taken = {row.code for row in rows}
    for index, parent in enumerate(parents(rows)):
        if not rows[index].code:
            stem = "" if parent is None or rows[parent].code == "0" else f"{rows[parent].code}."
            code = next(c for n in range(1, len(rows) + 1) if (c := f"{stem}{n}") not in taken)
            rows[index] = replace(rows[index], code=code)
            taken.add(code)
    return rows


def _numbers_set_levels(lines: list[tuple[int, str]]) -> bool:
    """Not so in a nested list that starts again at 1, or at a, on each level."""
    numbers = [found["number"] for _, line in lines if (found := _NUMBERED.match(line.strip()))]
    indented = len({len(line) - len(line.lstrip()) for _, line in lines}) > 1
    if indented and all(map(str.isdigit, numbers)):
        return len(set(numbers)) == len(lines)
    return 2 * len(numbers) > len(lines)


def _by_indent(lines: list[tuple[int, str]]) -> list[Row]:
    indents: list[int] = []
    rows = []
    for _, line in lines:
        indent = len(line.expandtabs(4)) - len(line.expandtabs(4).lstrip())
        indents = [outer for outer in indents if outer < indent] + [indent]
        title = line.strip()
        bullet = _BULLET.match(title)
        rows.append(Row("", _tidy(title[bullet.end() if bullet else 0 :]), len(indents) - 1))
    return rows


def _by_number(lines: list[tuple[int, str]]) -> list[Row]:
    titles: dict[tuple[int, ...], tuple[str, str]] = {}
    problems = []
    for number, line in lines:
        found = _NUMBERED.match(line.strip())
        if found is None:
            problems.append(f"Line {number} has no number, unlike the others: “{line.strip()}”.")
            continue
        code, title = found["number"], _tidy(line.strip()[found.end() :])
        path = tuple(map(int, re.split(r"[.\-]", code)))
        path = path[:-1] if len(path) > 1 and path[-1] == 0 else path  # "2.0" heads 2.1 and 2.2
        if not title:
            problems.append(f"Line {number}: task {code} has no title.")
        elif path in titles:
            problems.append(f"Line {number}: the number {code} is used twice.")
        elif len(path) > 1 and path[:-1] not in titles:
            parent = ".".join(map(str, path[:-1]))
            problems.append(f"Line {number}: task {code} has no task {parent} above it.")
        titles[path] = code, title
    if problems:
        raise Refused(*problems)
    under_top = (0,) in titles
    return [
        Row(code, title, len(path) - 1 + (under_top and path[0] != 0))
        for path, (code, title) in sorted(titles.items())
    ]


def _tidy(title: str) -> str:
    return " ".join(title.split())
