"""An assessment's live sheets, led by every task's HEP beside the one that Hepwise stored."""

from collections.abc import Callable
from typing import Any, NamedTuple

from methods.document import Assessment
from reports.formats.workbook import cream, direct, heart, slim
from reports.formats.workbook.calculation import TASK, TITLE, Calculation
from reports.formats.workbook.cells import NO_HEP, Cell, live, stored, text
from reports.formats.workbook.sheets import Book, Column
from reports.formats.workbook.totals import write_totals
from reports.subject import Assessed, TaskView

METHODS: dict[str, Callable[[Calculation, Any], None]] = {
    "heart": heart.write,
    "slim": slim.write,
    "cream": cream.write,
    "direct": direct.write,
}
LIVE = Column("Live HEP", 15, "probability")
STORED = Column("Hepwise’s HEP", 17, "probability")
_COLUMNS = (
    TASK,
    TITLE,
    Column("Under", 11),
    Column("Rule", 12),
    LIVE,
    STORED,
    Column("Check", 11),
    Column("Notes on the stored HEP", 30),
)
_SAME, _DIFFERS = "Same", "Differs"


class Headline(NamedTuple):
    """What the first sheet shows of an assessment."""

    title: str
    live: Cell
    stored: Cell
    differing: Cell


def write_assessment(book: Book, assessed: Assessed, assessment: Assessment) -> Headline:
    calculation = Calculation(book, assessed)
    note = (
        "The live HEP follows the input cells. The check says whether it is Hepwise’s, to one "
        "part in a billion. It is safe to sort and filter this sheet."
    )
    sheet = calculation.sheet("HEPs", "live", _COLUMNS, note)
    sheet.main_header(_COLUMNS, filtered=True)
    METHODS[assessment.method](calculation, assessment)
    write_totals(calculation)
    first = sheet.row
    for task in assessed.tasks.values():
        sheet.add(
            text(task.id, bold=not task.is_leaf),
            text(task.title, bold=not task.is_leaf, indent=task.depth + 1),
            text(task.parent),
            text((task.outcome.rule or "").capitalize()),
            *_both(calculation, task),
            _check(f"E{sheet.row}", f"F{sheet.row}"),
            text(", ".join(mark.label for mark in task.marks)),
        )
    last = max(first, sheet.row - 1)
    sheet.flag(f"G{first}:G{last}", "==", f'"{_DIFFERS}"')
    for each in calculation.sheets:
        each.finish()
    tops = assessed.children(None)
    no_total = stored("No top task", "probability")
    totals = _both(calculation, tops[0]) if len(tops) == 1 else (no_total, no_total)
    same = f'COUNTIF({sheet.at("G", first, last)},"{_SAME}")'
    return Headline(assessed.title, *totals, live(f"{len(assessed.tasks)}-{same}", 0, "count"))


def _both(calculation: Calculation, task: TaskView) -> tuple[Cell, Cell]:
    return (
        live(calculation.heps[task.id], task.hep, "probability", otherwise=NO_HEP),
        stored(NO_HEP if task.hep is None else task.hep, "probability"),
    )


def _check(ours: str, theirs: str) -> Cell:
    close = f"ABS({ours}-{theirs})<=1E-9*{theirs}+1E-300"
    agree = f"IF(COUNT({ours}:{theirs})=2,{close},{ours}={theirs})"
    return live(f'IF({agree},"{_SAME}","{_DIFFERS}")', _SAME, "text")
