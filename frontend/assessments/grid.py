"""The grid of an assessment: a row for each task, and a column for each question of its survey.

It knows kinds of answer and no method. Nominations always have their cells. Any other question
has one where the panel has decided it or must break a tie, or everywhere when the analyst asks for
all of them.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

from django.core.exceptions import BadRequest
from pydantic import TypeAdapter, ValidationError

from elicitation.models import Task
from frontend.assessments.cells import Cell
from methods.evidence import Evidence
from methods.questions import PANEL, Item, Key, Kind, Question, Stage
from methods.records import Task as TreeTask
from methods.votes import is_tied

_SIDE_BY_SIDE = (Kind.RATINGS, Kind.POINTS)
_SHOWN = TypeAdapter(dict[str, dict[str, str]])


@dataclass(frozen=True)
class Column:
    question: Question  # the first of its cells'
    items: tuple[Item, ...]  # if every cell has the same, they are named once, in the heading


@dataclass(frozen=True)
class Tally:
    """How many experts have answered one question."""

    label: str
    answered: int
    outranked: bool
    stale: int


@dataclass(frozen=True)
class Row:
    task: TreeTask | None
    cells: list[Cell | None]
    tallies: list[Tally]
    columns: Sequence[Column] = ()

    @property
    def placed(self) -> list[tuple[Column, Cell | None]]:
        return list(zip(self.columns, self.cells, strict=True))

    @property
    def at_stake(self) -> int:
        return sum(tally.answered for tally in self.tallies)


class Grid:
    def __init__(
        self,
        questions: Iterable[Question],
        evidence: Evidence,
        tasks: Mapping[str, Task],
        data: Mapping[str, str],
        *,
        leaves: Sequence[TreeTask],
        all_figures: bool = False,
    ) -> None:
        """It has a row for each of ``leaves``, and for any other task with a changed cell."""
        self._leaves = {task.id for task in leaves}
        self._tree, self._data, self._all_figures = evidence.tree, data, all_figures
        self._tied: set[Key] = set()
        try:
            self._shown = _SHOWN.validate_json(data.get("shown", "{}"))
        except ValidationError:
            raise BadRequest("The form is damaged.") from None
        self.cells: dict[Key, Cell] = {}
        self._by_task: defaultdict[str | None, dict[str, Cell]] = defaultdict(dict)
        for question in (each for each in questions if not each.advisory):
            _, task, asked = question.key
            name = f"t{0 if task is None else tasks[task].pk}-{asked}"  # survives renumbering
            cell = Cell(question, evidence.answers(question), name, self._shown.get(name, {}), data)
            self.cells[question.key] = self._by_task[task][asked] = cell
            if question.kind is Kind.CHOICE and is_tied(evidence.poll(question, cell.answers)):
                self._tied.add(question.key)

    @property
    def decisions(self) -> dict[Key, Any]:
        """What the analyst changed, and nothing else."""
        return {key: cell.answer for key, cell in self.cells.items() if cell.answer is not None}

    @property
    def faulty(self) -> list[Cell]:
        return [cell for cell in self.cells.values() if cell.errors]

    @property
    def strays(self) -> list[str]:
        """What was typed in cells that are gone, as when another analyst has removed a task."""
        names, strays = {cell.name for cell in self.cells.values()}, []
        for key, text in self._data.items():
            name = key.partition(".")[0]
            ours = name[:1] == "t" and name[1:2].isdigit() and not name.endswith("-action")
            known = ("", *self._shown.get(name, {}).values())
            if ours and name not in names and text.strip() not in known:
                strays.append(text)
        return strays

    @property
    def shown(self) -> str:
        """The decisions as this page shows them, to tell later which cells were changed on it."""
        current = {cell.name: cell.current for cell in self.cells.values() if cell.current}
        return json.dumps(current, separators=(",", ":"))

    @cached_property
    def columns(self) -> list[Column]:
        by_question: defaultdict[str, list[Cell]] = defaultdict(list)
        for key, cell in self.cells.items():
            if key.task is not None:
                by_question[key.question].append(cell)
        return [_column(cells) for cells in by_question.values() if any(map(self._wanted, cells))]

    @cached_property
    def whole(self) -> Row:
        """The questions on the assessment as a whole."""
        cells = self._by_task[None].values()
        return Row(None, [cell for cell in cells if self._wanted(cell)], list(_tallies(cells)))

    @cached_property
    def groups(self) -> list[tuple[list[TreeTask], list[Row]]]:
        """Runs of tasks with one parent, each with its ancestors below a lone top task."""
        listed = self._leaves | {key.task for key, cell in self.cells.items() if cell.touched}
        leaves = (task for task in self._tree.leaves if task.id in listed)
        runs = groupby(leaves, lambda task: task.parent)
        return [(self._path(parent), [self._row(task) for task in run]) for parent, run in runs]

    @cached_property
    def has_answers(self) -> bool:
        return any(row.tallies for _, rows in self.groups for row in rows)

    @property
    def width(self) -> int:
        return 1 + len(self.columns) + self.has_answers

    @property
    def has_more_figures(self) -> bool:
        return any(not self._wanted(cell) and cell.parts for cell in self.cells.values())

    def _wanted(self, cell: Cell) -> bool:
        if cell.question.stage is Stage.NOMINATION or cell.decision or cell.touched:
            return True
        return cell.question.key in self._tied or (self._all_figures and bool(cell.parts))

    def _row(self, task: TreeTask) -> Row:
        cells = self._by_task[task.id]
        wanted = {name: cell for name, cell in cells.items() if self._wanted(cell)}
        shown = [wanted.get(column.question.key.question) for column in self.columns]
        return Row(task, shown, list(_tallies(cells.values())), self.columns)

    def _path(self, task_id: str | None) -> list[TreeTask]:
        if task_id is None:
            return []
        task = self._tree[task_id]
        above = self._path(task.parent)
        return [*(t for t in above if (t,) != self._tree.roots), task]


def _column(cells: list[Cell]) -> Column:
    first = cells[0].question
    same = all(cell.question.items == first.items for cell in cells)
    return Column(first, first.items if same and first.kind in _SIDE_BY_SIDE else ())


def _tallies(cells: Iterable[Cell]) -> Iterator[Tally]:
    for cell in cells:
        answered = len(cell.answers.experts)
        stale = sum(judgement.by != PANEL for judgement in cell.answers.stale)
        if cell.question.stage is Stage.DECISION:  # experts answered under other options
            answered, stale = 0, stale + answered
        if answered or stale:
            yield Tally(cell.question.label, answered, not cell.question.needed, stale)
