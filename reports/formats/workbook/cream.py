"""CREAM as formulas: each task's row, and under it the level of each of the nine conditions."""

import math
from typing import get_args

from methods.cream.model import (
    CONDITIONS,
    FAILURES,
    LARGEST_INDEX,
    CreamAssessment,
    Function,
    Level,
)
from reports.formats.workbook.calculation import HEP, TASK, UNCAPPED, Calculation, before_cap
from reports.formats.workbook.cells import (
    BLANK,
    MISSING,
    PROBABILITIES,
    Cell,
    entry,
    linked,
    live,
    stored,
    text,
)
from reports.formats.workbook.sheets import Column, Sheet
from reports.subject import TaskView

_INDEX = "index"
_LARGEST_CII = LARGEST_INDEX * len(CONDITIONS)
_LEADING = (
    TASK,
    Column("Title, and its conditions", 52),
    Column("Failure or level", 36),
    Column("CFP0", 12, "probability"),
)
_BY_INDEX = (
    "HEP = CFP0 × 10^(k × CII), at most 1. A task’s context influence index (CII) is the sum of "
    "the indices under it, unless the panel gave the CII itself."
)
_BY_WEIGHTS = (
    "HEP = CFP0 × the product of the weights under it, at most 1. Each is the weight of that "
    "level for the cognitive function that fails."
)


class _Constants:
    """The sheet of constants, and a cell that refers to each."""

    def __init__(self, calculation: Calculation, assessment: CreamAssessment) -> None:
        self._by_index = assessment.variant == _INDEX
        self._kinds: tuple[str, ...] = (_INDEX,) if self._by_index else get_args(Function)
        figures = [Column(kind.capitalize(), 15, "exact") for kind in self._kinds]
        columns = [Column("Condition", 44), Column("Level", 44), *figures]
        note = (
            "A change here reaches every task that uses it. The sheet “Method” gives the sources."
        )
        sheet = calculation.sheet("Constants", "inputs", columns, note)
        self.k = ""
        if self._by_index:
            row = sheet.add(text("Slope k"), BLANK, entry(assessment.k, "exact", PROBABILITIES))
            self.k = sheet.at("C", row)
            sheet.skip()
        self.failures = self._failures(sheet)
        sheet.skip()
        sheet.header(columns)
        self.levels: dict[tuple[str, str, str], Cell] = {}
        for condition in assessment.conditions:
            for level in condition.levels:
                self._level(sheet, condition.id, level)

    def _failures(self, sheet: Sheet) -> dict[str, Cell]:
        sheet.header([Column("Failure"), Column("Function"), Column("CFP0", figure="probability")])
        cells = {}
        for id_, failure in FAILURES.items():
            cfp0 = entry(failure.cfp0, "probability", PROBABILITIES)
            row = sheet.add(text(f"{id_}: {failure.term}"), text(failure.function.title()), cfp0)
            cells[id_] = linked(sheet.at("C", row), failure.cfp0, "probability")
        return cells

    def _level(self, sheet: Sheet, condition: str, level: Level) -> None:
        figures = {_INDEX: level.index} | {str(kind): w for kind, w in level.weights.items()}
        bounds = (-LARGEST_INDEX, LARGEST_INDEX) if self._by_index else (0, 1000)
        entries = (entry(figures[kind], "exact", bounds) for kind in self._kinds)
        row = sheet.add(text(CONDITIONS[condition].title), text(level.title), *entries)
        for column, kind in zip("CDEF", self._kinds, strict=False):
            cell = linked(sheet.at(column, row), figures[kind], "exact")
            self.levels[condition, level.id, kind] = cell


def write(calculation: Calculation, assessment: CreamAssessment) -> None:
    by_index = assessment.variant == _INDEX
    context = Column("CII or index" if by_index else "Weight", 14, "exact")
    columns = [*_LEADING, context, UNCAPPED, HEP]
    sheet = calculation.sheet("Inputs", "inputs", columns, _BY_INDEX if by_index else _BY_WEIGHTS)
    sheet.main_header(columns)
    constants = _Constants(calculation, assessment)
    for task in calculation.assessed.leaves:
        failure, row = FAILURES.get(task.outcome.failure or ""), sheet.row
        name, cfp0 = BLANK, entry(None, "probability", PROBABILITIES)
        if failure:
            name, cfp0 = text(f"{failure.id}: {failure.term}"), constants.failures[failure.id]
        kind = _INDEX if by_index else failure.function if failure else ""
        levels = {
            (id_, level): constants.levels.get((id_, level, kind), stored(MISSING, "exact"))
            for id_, level in (task.outcome.conditions or {}).items()
        }
        if by_index:
            cells = _by_index(task, row, constants.k)
        else:
            cells = _by_weights(task, row, list(levels.values()))
        calculation.conclude(sheet, task, name, cfp0, *cells)
        for (id_, level), figure in levels.items():
            condition = CONDITIONS[id_]
            title = next(each.title for each in condition.levels if each.id == level)
            about = text(task.id), text(condition.title, indent=2), text(title)
            sheet.add(*about, BLANK, figure, BLANK, BLANK)


def _under(row: int) -> str:
    return f"E{row + 1}:E{row + len(CONDITIONS)}"


def _by_index(task: TaskView, row: int, k: str) -> tuple[Cell, Cell]:
    cii = entry(task.outcome.cii, "exact", (-_LARGEST_CII, _LARGEST_CII))
    if task.outcome.conditions:
        cii = live(f"SUM({_under(row)})", task.outcome.cii, "exact", _under(row))
    return cii, before_cap(task, f"D{row}*10^({k}*E{row})", f"D{row}:E{row}", k)


def _by_weights(task: TaskView, row: int, levels: list[Cell]) -> tuple[Cell, Cell]:
    product = stored(MISSING, "exact")
    if weights := [cell.value for cell in levels if isinstance(cell.value, float)]:
        product = live(f"PRODUCT({_under(row)})", math.prod(weights), "exact", _under(row))
    return product, before_cap(task, f"D{row}*E{row}", f"D{row}:E{row}")
