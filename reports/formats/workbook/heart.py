"""HEART as formulas: each task's row, and under it a row for each of its conditions."""

from methods.heart.formula import assessed_effects
from methods.heart.model import Epc, HeartAssessment
from reports.formats.workbook.calculation import HEP, TASK, UNCAPPED, Calculation, before_cap
from reports.formats.workbook.cells import (
    BLANK,
    MISSING,
    PROBABILITIES,
    entry,
    linked,
    live,
    stored,
    text,
)
from reports.formats.workbook.sheets import Column, Sheet
from reports.subject import TaskView

_INPUTS = (
    TASK,
    Column("Title, and its conditions", 58),
    Column("Type or EPC", 13),
    Column("GEP", 12, "probability"),
    Column("Multiplier", 12, "exact"),
    Column("Share (APOA)", 14, "share"),
    Column("Effect", 12, "number"),
    UNCAPPED,
    HEP,
)
_TYPES = (
    Column("Task type", 12),
    Column("Title", 58),
    Column("GEP", 14, "probability"),
    Column("Source", 70),
)
_EPCS = (Column("EPC"), Column("Title"), Column("Multiplier", figure="exact"), Column("Source"))


def write(calculation: Calculation, assessment: HeartAssessment) -> None:
    note = (
        "HEP = GEP × the product of the effects, at most 1. Effect = (multiplier − 1) × share + 1. "
        "Changing one share leaves the others as they are."
    )
    sheet = calculation.sheet("Inputs", "inputs", _INPUTS, note)
    sheet.main_header(_INPUTS)
    geps, multipliers = _constants(calculation, assessment)
    epcs = {epc.id: epc for epc in assessment.epc_table.epcs}
    for task in calculation.assessed.leaves:
        outcome, row = task.outcome, sheet.row
        chosen = list(outcome.multipliers or outcome.apoa or ())
        gep = entry(None, "probability", PROBABILITIES)
        if outcome.gtt is not None:
            gep = linked(geps[outcome.gtt], outcome.gep, "probability")
        effects, unknown = f"G{row + 1}:G{row + len(chosen)}", BLANK
        if chosen:
            raw = before_cap(task, f"D{row}*PRODUCT({effects})", f"D{row}", effects)
        elif outcome.multipliers is None:  # nobody has said which conditions apply
            raw = before_cap(task, f"D{row}*G{row}", f"D{row}", f"G{row}")
            unknown = stored(MISSING, "number")
        else:
            raw = before_cap(task, f"D{row}", f"D{row}")
        calculation.conclude(sheet, task, text(outcome.gtt), gep, BLANK, BLANK, unknown, raw)
        for id_ in chosen:
            _condition(sheet, task, epcs[id_], multipliers[id_])


def _condition(sheet: Sheet, task: TaskView, epc: Epc, multiplier: str) -> None:
    share, row = (task.outcome.apoa or {}).get(epc.id), sheet.row
    effect = None
    if share is not None and epc.multiplier is not None:
        effect = float(assessed_effects(epc.multiplier, share))
    sheet.add(
        text(task.id),
        text(epc.title, indent=2),
        text(epc.id),
        BLANK,
        linked(multiplier, epc.multiplier, "exact"),
        entry(share, "share", (0, 1)),
        live(f"(E{row}-1)*F{row}+1", effect, "number", f"E{row}:F{row}"),
        BLANK,
        BLANK,
    )


def _constants(
    calculation: Calculation, assessment: HeartAssessment
) -> tuple[dict[str, str], dict[str, str]]:
    """The references to the GEPs and to the multipliers, by id."""
    note = "The task types and conditions in use. A change here reaches every task that uses it."
    sheet = calculation.sheet("Constants", "inputs", _TYPES, note)
    outcomes = [task.outcome for task in calculation.assessed.leaves]
    used_types = {outcome.gtt for outcome in outcomes}
    used_epcs = {id_ for outcome in outcomes for id_ in outcome.multipliers or outcome.apoa or ()}
    types, epcs = assessment.type_table, assessment.epc_table
    geps, multipliers = {}, {}
    sheet.header(_TYPES)
    for kind in (kind for kind in types.types if kind.id in used_types):
        gep = entry(kind.gep, "probability", PROBABILITIES)
        row = sheet.add(text(kind.id), text(kind.title), gep, text(types.source))
        geps[kind.id] = sheet.at("C", row)
    if used_epcs:
        sheet.skip()
        sheet.header(_EPCS)
    for epc in (epc for epc in epcs.epcs if epc.id in used_epcs):
        multiplier = entry(epc.multiplier, "exact", (1, 1000))
        row = sheet.add(text(epc.id), text(epc.title), multiplier, text(epc.source or epcs.source))
        multipliers[epc.id] = sheet.at("C", row)
    return geps, multipliers
