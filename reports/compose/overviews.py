"""The inputs of all of an assessment's tasks in one table, as papers print them."""

from methods.slim.model import SlimAssessment
from reports.compose.assembly import tabulate
from reports.subject import Assessed
from reports.tables import HEP, TASK, Cell, Column, Table, show


def heart(assessed: Assessed) -> Table | None:
    rows = (
        [
            *(task.cell, Cell(task.outcome.gtt), Cell(task.outcome.gep, "probability")),
            Cell(_shares(task.outcome.apoa)),
            *(Cell(task.outcome.cr, "share"), Cell(task.hep, "probability")),
        ]
        for task in assessed.leaves
        if task.outcome.gtt or task.outcome.apoa
    )
    columns = [TASK, Column("Type"), Column("GEP", "probability"), Column("Conditions (APOA)")]
    columns += [Column("Consistency ratio", "share"), HEP]
    explanation = "The method section lists the types, the conditions and their multipliers."
    return tabulate("inputs", "The type and conditions of every task", explanation, columns, rows)


def _shares(apoa: dict[str, float] | None) -> str | None:
    if apoa is None:
        return None
    shares = (f"{id_}\N{NO-BREAK SPACE}({show(share, 'share')})" for id_, share in apoa.items())
    return ", ".join(shares) or "None applies"


def ratings(assessed: Assessed) -> Table | None:
    if not isinstance(options := assessed.options, SlimAssessment):
        return None
    rows = (
        [task.cell, *(Cell(rated[psf.id], "number") for psf in options.psfs)]
        for task in assessed.leaves
        if (rated := task.outcome.ratings)
    )
    columns = [TASK, *(Column(psf.title, "number") for psf in options.psfs)]
    explanation = "Pooled over the experts, from 1, the worst for the person, to 9, the best."
    return tabulate("ratings", "The ratings of every task", explanation, columns, rows)


def indices(assessed: Assessed) -> Table | None:
    rows = (
        [task.cell, Cell(task.outcome.sli, "number"), Cell(task.hep, "probability")]
        for task in assessed.leaves
        if task.outcome.sli is not None
    )
    title = "The success likelihood index of every task"
    return tabulate("indices", title, "", [TASK, Column("SLI", "number"), HEP], rows)


def cream(assessed: Assessed) -> Table | None:
    rows = (
        [
            *(task.cell, Cell(outcome.failure), Cell(outcome.cfp0, "probability")),
            *(Cell(outcome.cii, "number"), Cell(outcome.control_mode.capitalize())),
            Cell(task.hep, "probability"),
        ]
        for task in assessed.leaves
        if (outcome := task.outcome).control_mode
    )
    columns = [TASK, Column("Failure"), Column("CFP0", "probability"), Column("CII", "number")]
    columns += [Column("Control mode"), HEP]
    return tabulate("contexts", "The failure and context of every task", "", columns, rows)
