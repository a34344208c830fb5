"""The words around a table that say whose it is and which task it is about."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from elicitation.sheets.answers.findings import Author, Findings
from elicitation.sheets.answers.names import NUMBERED_EXPERT, Axis, Names
from elicitation.sheets.grid import Cell
from methods.kinds import plain

_PIECES = re.compile(r"\s*[,;|·–—/_]\s*|\s+-\s+")
_TASK = re.compile(r"\btask\b[\s:]*(\S+?)[.:,;)]*(?:\s|$)", re.IGNORECASE)
_EXPERT = re.compile(r"(?:expert|assessor|respondent|name)\s*:\s*(.+)", re.IGNORECASE)
_NUMBERED = re.compile(rf"\b{NUMBERED_EXPERT.pattern}\b", re.IGNORECASE)
_LEADS = {"task": Axis.TASK, "sub-task": Axis.TASK, "expert": Axis.EXPERT, "name": Axis.EXPERT}


class Label(NamedTuple):
    """A name, which may be unknown, and the cell that holds it."""

    axis: Axis
    text: str
    cell: Cell


def labels_in(row: Sequence[Cell], names: Names) -> list[Label]:
    """From cells such as “Task 1.5, Expert 2”, or “Expert:” with the name in the next cell."""
    labels, lead = [], None
    for cell in row:
        if lead:
            labels.append(Label(lead, cell.text, cell))
            lead = None
        elif not (lead := _LEADS.get(plain(cell.text).rstrip(" :"))):
            labels += labels_of(cell.text, cell, names)
    return labels


def labels_of(text: str, cell: Cell, names: Names) -> list[Label]:
    if names.task_in_full(text) and names.find(Axis.TASK, text):
        return [Label(Axis.TASK, text, cell)]
    named = _EXPERT.fullmatch(text)
    if named and not _TASK.search(text):
        return [Label(Axis.EXPERT, named[1], cell)]
    if names.recognise(Axis.EXPERT, text) and not _TASK.search(text):
        return [Label(Axis.EXPERT, text, cell)]
    found = dict.fromkeys(each for piece in _PIECES.split(text) for each in _named(piece, names))
    if not found and names.find(Axis.TASK, text):
        return [Label(Axis.TASK, text, cell)]
    return [Label(axis, name, cell) for axis, name in found]


def _named(piece: str, names: Names) -> Iterator[tuple[Axis, str]]:
    task = _TASK.search(piece)
    if task and (names.find(Axis.TASK, task[1]) or task[1][0].isdigit()):
        yield Axis.TASK, task[1]
        piece = piece.replace(task[0], " ").strip()
    elif not piece.isdecimal() and names.find(Axis.TASK, piece):
        yield Axis.TASK, piece
    if named := _EXPERT.fullmatch(piece):
        yield Axis.EXPERT, named[1]
    elif piece and names.recognise(Axis.EXPERT, piece):
        yield Axis.EXPERT, piece
    else:
        yield from ((Axis.EXPERT, numbered[0]) for numbered in _NUMBERED.finditer(piece))


def only(axis: Axis, labels: Sequence[Label]) -> Label | None:
    """The label on this axis, unless there are several that differ."""
    found = {plain(label.text): label for label in labels if label.axis is axis}
    return next(iter(found.values())) if len(found) == 1 else None


def file_under(
    findings: Findings, question: str, task: Label | None, expert: Label | None, corner: Cell
) -> tuple[str | None, Author] | None:
    """The task and the author that labels name, or None while either is in doubt or left out."""
    author = (
        findings.expert(expert.cell, expert.text) if expert else findings.unnamed_expert(corner)
    )
    if findings.forms[question].key.task is None:
        return (None, author) if author else None
    about = findings.task(task.cell, task.text) if task else findings.unnamed_task(corner, question)
    return (about, author) if about and author else None
