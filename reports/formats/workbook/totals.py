"""Each parent under a list of its subtasks, so that its formula is one range however many."""

from collections.abc import Iterator

from methods.tree import Rule
from reports.formats.workbook.calculation import HEP, TASK, TITLE, UNCAPPED, Calculation, before_cap
from reports.formats.workbook.cells import BLANK, NO_HEP, live, stored, text
from reports.formats.workbook.sheets import Column, Sheet
from reports.subject import Assessed, TaskView

_RULES: dict[Rule, tuple[str, str]] = {
    "minimum": ("MIN", "Minimum: parallel, high dependency"),
    "product": ("PRODUCT", "Product: parallel, low dependency"),
    "maximum": ("MAX", "Maximum: serial, high dependency"),
    "sum": ("SUM", "Sum: serial, low dependency"),
}
_COLUMNS = (TASK, TITLE, Column("Rule", 38), UNCAPPED, HEP)


def write_totals(calculation: Calculation) -> None:
    assessed = calculation.assessed
    if len(assessed.leaves) == len(assessed.tasks):
        return
    note = (
        "Each task in bold combines the subtasks listed above it. It has no HEP unless all of "
        "them have one."
    )
    sheet = calculation.sheet("Totals", "live", _COLUMNS, note)
    sheet.main_header(_COLUMNS)
    for parent in _parents(assessed, None):
        _total(calculation, sheet, parent)


def _parents(assessed: Assessed, top: str | None) -> Iterator[TaskView]:
    """Each comes after those below it."""
    for task in assessed.children(top):
        if not task.is_leaf:
            yield from _parents(assessed, task.id)
            yield task


def _total(calculation: Calculation, sheet: Sheet, parent: TaskView) -> None:
    first = sheet.row
    for child in calculation.assessed.children(parent.id):
        hep = live(calculation.heps[child.id], child.hep, "probability", otherwise=NO_HEP)
        sheet.add(text(child.id), text(child.title, indent=2), BLANK, BLANK, hep)
    heps = f"E{first}:E{sheet.row - 1}"
    if parent.outcome.rule is None:
        rule, raw = "The outline gives none", stored(NO_HEP, "probability")
    else:
        function, rule = _RULES[parent.outcome.rule]
        raw = before_cap(parent, f"{function}({heps})", heps)
    calculation.conclude(sheet, parent, text(rule), raw)
    sheet.skip()
