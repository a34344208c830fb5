"""Direct probabilities: each task's pooled estimate is its input."""

from reports.formats.workbook.calculation import HEP, TASK, TITLE, Calculation
from reports.formats.workbook.cells import PROBABILITIES, entry
from reports.formats.workbook.sheets import Column

_COLUMNS = (TASK, TITLE, Column("Estimate", 15, "probability"), HEP)


def write(calculation: Calculation, assessment: object) -> None:
    note = "An estimate is the panel’s figure, or the weighted geometric mean of the experts’."
    sheet = calculation.sheet("Inputs", "inputs", _COLUMNS, note)
    sheet.main_header(_COLUMNS)
    for task in calculation.assessed.leaves:
        calculation.conclude(sheet, task, entry(task.hep, "probability", PROBABILITIES))
