"""SLIM as formulas: a column for each factor, and the line through the anchors."""

import math

from xlsxwriter.utility import xl_col_to_name

from methods.slim.model import Anchor, SlimAssessment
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
from reports.subject import Assessed

_SCALE = (1, 9)
_ANCHORS = (
    Column("Anchor", 34),
    Column("SLI", 14, "number"),
    Column("HEP", 14, "probability"),
    Column("log10 HEP", 14, "number"),
    Column("Source", 70),
)


def write(calculation: Calculation, assessment: SlimAssessment) -> None:
    assessed, psfs = calculation.assessed, assessment.psfs
    factors = [Column(psf.title, 15, "number") for psf in psfs]
    columns = [TASK, Column("Title", 44), *factors, Column("SLI", 10, "number"), UNCAPPED, HEP]
    note = (
        "Pooled ratings run from 1, the worst, to 9. SLI = Σ rating × scaled weight, unless the "
        "panel gave the SLI itself. HEP = 10^(a × SLI + b), at most 1."
    )
    sheet = calculation.sheet("Inputs", "inputs", columns, note)
    sheet.main_header(columns)
    last, index = xl_col_to_name(len(psfs) + 1), xl_col_to_name(len(psfs) + 2)
    weights = _weights(sheet, assessed, assessment, last) if psfs else ""
    sheet.page.freeze_panes(sheet.row - 1, 1)
    a, b = _calibration(calculation, assessment, sheet, index)
    for task in assessed.leaves:
        outcome, row = task.outcome, sheet.row
        if not psfs or (outcome.sli is not None and outcome.ratings is None):
            ratings, sli = [BLANK] * len(psfs), entry(outcome.sli, "number", _SCALE)
        else:
            ratings = [entry((outcome.ratings or {}).get(psf.id), "number", _SCALE) for psf in psfs]
            rated = f"C{row}:{last}{row}"
            sli = live(f"SUMPRODUCT({rated},{weights})", outcome.sli, "number", rated, weights)
        power = f"10^MAX(-307,MIN(308,{a}*{index}{row}+{b}))"  # the range of a spreadsheet
        raw = before_cap(task, power, f"{index}{row}", a, b)
        calculation.conclude(sheet, task, *ratings, sli, raw)


def _weights(sheet: Sheet, assessed: Assessed, assessment: SlimAssessment, last: str) -> str:
    """The range of the scaled weights."""
    weights = [(assessed.outcome.weights or {}).get(psf.id) for psf in assessment.psfs]
    row = sheet.add(BLANK, text("Weight"), *(entry(w, "share", (0, 1e9)) for w in weights))
    given = f"$C${row}:${last}${row}"
    scaled = (
        live(f'IFERROR({xl_col_to_name(n)}{row}/SUM({given}),"{MISSING}")', w, "share", given)
        for n, w in enumerate(weights, start=2)
    )
    row = sheet.add(BLANK, text("Weight, scaled to sum to 1"), *scaled)
    return f"$C${row}:${last}${row}"


def _calibration(
    calculation: Calculation, assessment: SlimAssessment, inputs: Sheet, index: str
) -> tuple[str, str]:
    """The references to a and b. The tasks' rows are the next to be written in ``inputs``."""
    note = (
        "The line log10 HEP = a × SLI + b is fitted to the anchors by least squares. There is "
        "none unless two or more anchors lie at different SLIs and the HEP falls as the SLI rises."
    )
    sheet = calculation.sheet("Calibration", "inputs", _ANCHORS, note)
    sheet.header(_ANCHORS)
    first, outcome = sheet.row, calculation.assessed.outcome
    for anchor in assessment.anchors:
        hep = f"C{sheet.row}"
        sheet.add(
            *_place(anchor, calculation.assessed, inputs, index),
            entry(anchor.hep, "probability", PROBABILITIES),
            live(f"LOG10({hep})", math.log10(anchor.hep), "number", hep),
            text(anchor.source),
        )
    slis, logs = (f"{column}{first}:{column}{sheet.row - 1}" for column in "BD")
    sheet.skip()
    slope = intercept = stored(MISSING, "number")
    if assessment.anchors:
        fitted = f"SLOPE({logs},{slis})"
        falling = f'IF({fitted}<=-1E-9,{fitted},"{MISSING}")'
        apart = f'IF(MAX({slis})-MIN({slis})>=1E-9,{falling},"{MISSING}")'
        slope = live(apart, outcome.a, "number", slis, logs)
        intercept = live(f"INTERCEPT({logs},{slis})", outcome.b, "number", f"B{sheet.row}")
    a = sheet.add(text("Slope a", bold=True), slope)
    b = sheet.add(text("Intercept b", bold=True), intercept)
    return sheet.at("B", a), sheet.at("B", b)


def _place(anchor: Anchor, assessed: Assessed, inputs: Sheet, index: str) -> tuple[Cell, Cell]:
    """What the anchor is called, and its SLI."""
    slis = {task.id: task.outcome.sli for task in assessed.leaves}
    if anchor.task is not None:
        cell = inputs.at(index, inputs.row + list(slis).index(anchor.task))
        return text(f"Task {anchor.task}"), linked(cell, slis[anchor.task], "number")
    if anchor.extreme is None:
        return text("A fixed SLI"), entry(anchor.sli, "number", _SCALE)
    known = sorted(sli for sli in slis.values() if sli is not None)
    function, end = ("MIN", 0) if anchor.extreme == "lowest" else ("MAX", -1)
    cells = inputs.at(index, inputs.row, inputs.row + max(len(slis) - 1, 0))
    formula = f'IF(COUNT({cells})>0,{function}({cells}),"{MISSING}")'
    sli = live(formula, known[end] if known else None, "number")
    return text(f"The {anchor.extreme} SLI of the study"), sli
