"""The figures of a chart as a table, for charts whose figures have no table elsewhere."""

from collections.abc import Sequence

from methods.faulttree.model import Gate
from reports import figures
from reports.charts.faulttree import Diagram, nature
from reports.charts.sheets import Sheet
from reports.comparison import Compared, Row
from reports.risk import RiskReport
from reports.subject import Assessed
from reports.tables import HEP, TASK, Cell, Column, Table, odds, percentage
from reports.uncertainty import contenders, span, varies
from reports.verdicts import VERDICT_MARKS, band_ranges

_SLI = Column("SLI", "number")


def ranking_table(assessed: Assessed) -> Table:
    has_intervals = varies(assessed)
    columns = [TASK, Column("Rank", "number"), HEP, Column("In words")]
    columns += [Column("90% interval")] * has_intervals
    rows = [
        [
            *(task.cell, Cell(rank, "number"), Cell(task.hep, "probability")),
            Cell(odds(task.hep)),
            *[Cell(span(task.interval))] * has_intervals,
        ]
        for rank, task in enumerate(assessed.ranked, 1)
    ]
    return Table("ranking", "Tasks from the riskiest down", "", columns, rows)


def worst_table(assessed: Assessed) -> Table:
    rows = [[t.cell, Cell(p, "share", percentage(p))] for t, p in contenders(assessed)]
    columns = [TASK, Column("Share of samples", "share")]
    return Table("worst", "How often each task is the worst", "", columns, rows)


def gaps_table(compared: Compared) -> Table:
    rows = compared.differing or compared.shared
    title = "The tasks that differ" if compared.differing else "The tasks in both"
    return _pairs(compared, title, rows)


def pairs_table(compared: Compared) -> Table:
    return _pairs(compared, "Every task with a result in both", compared.shared)


def _pairs(compared: Compared, title: str, rows: Sequence[Row]) -> Table:
    sides = [Column(side.name, "probability") for side in (compared.first, compared.second)]
    cells = [
        [
            row.task.cell,
            *(Cell(hep, "probability") for hep in (row.pair.first, row.pair.second)),
            Cell(row.pair.ratio, "number", row.ratio),
        ]
        for row in rows
    ]
    return Table("pairs", title, "", [TASK, *sides, Column("Ratio", "number")], cells)


def matrix_table(report: RiskReport) -> Table:
    matrix, rows = report.risk.matrix, []
    for index, (band, range_) in enumerate(zip(matrix.bands, band_ranges(matrix), strict=True)):
        cells = [Cell(f"{band.title}, {range_}")]
        for severity, verdict in zip(matrix.severities, band.verdicts, strict=True):
            here = standing(report, index, severity.id)
            cells.append(Cell(VERDICT_MARKS[verdict].label + (f" ({here})" if here else "")))
        rows.append(cells)
    columns = [Column("Probability"), *(Column(each.title) for each in matrix.severities)]
    return Table("matrix", "Verdicts by probability and severity", "", columns, rows[::-1])


def standing(report: RiskReport, band: int, severity: str) -> str:
    """When the operation is in a cell of the matrix, if it ever is."""
    operation = report.risk.operation
    placings = {"before": operation.before, "after": operation.after}
    times = [word for word, placing in placings.items() if placing.band == band]
    if severity != operation.severity or not times:
        return ""
    return f"{' and '.join(times)} measures" if report.has_measures else "the operation"


def drivers_table(report: RiskReport) -> Table:
    rows = [
        [
            Cell(each.driver.title),
            Cell(each.driver.tasks, "number"),
            Cell(each.driver.probability, "probability"),
            Cell(each.driver.reduction, "share", each.share),
        ]
        for each in report.prospects
    ]
    columns = [Column("Condition or factor"), Column("Tasks", "number")]
    columns += [Column("Figure if fixed", "probability"), Column("Share taken off", "share")]
    return Table("drivers", "Each condition or factor, fixed on its own", "", columns, rows)


def sheet_table(diagram: Diagram, sheet: Sheet) -> Table:
    branches = [sheet.root]
    for branch in branches:  # it grows on the way
        branches += branch.opened.values()
    ids = dict.fromkeys([sheet.root.id, *(id_ for branch in branches for id_ in branch.inputs)])
    rows = [
        [
            Cell(node.id, name=f"{node.id} {node.title}".strip()),
            Cell(nature(node)),
            Cell(", ".join(node.inputs) if isinstance(node, Gate) else None),
            Cell(diagram.probabilities.get(node.id), "probability"),
        ]
        for node in (diagram.nodes[id_] for id_ in ids)
    ]
    columns = [Column("Gate or event"), Column("Kind"), Column("Inputs")]
    title = "Gates and events" + f" of sheet {sheet.number}" * (len(diagram.sheets.all) > 1)
    return Table("sheet", title, "", [*columns, Column("Probability", "probability")], rows)


def tree_table(assessed: Assessed) -> Table:
    rows = [
        [task.cell, Cell(task.parent), Cell(task.hep, "probability")]
        for task in assessed.tasks.values()
    ]
    return Table(
        "tree", "Tasks in the order of the outline", "", [TASK, Column("Under"), HEP], rows
    )


def contributions_table(assessed: Assessed) -> Table:
    rows = []
    for build in figures.build_ups(assessed):
        task = Cell(build.task.id, "task", build.task.id)
        nothing = [Cell(None, "number"), Cell(None, "share")]
        rows.append(
            [task, Cell("Nominal error probability"), *nothing, Cell(build.gep, "probability")]
        )
        for each in build.effects:
            given = [Cell(each.multiplier, "number"), Cell(each.share, "share")]
            rows.append([task, Cell(each.name), *given, Cell(each.effect, "number")])
    columns = [TASK, Column("Condition"), Column("Multiplier", "number")]
    columns += [Column("Share that applies", "share"), Column("Factor", "number")]
    explanation = "A task’s HEP is the product of its factors, and at most 1."
    return Table(
        "contributions", "The conditions of the riskiest tasks", explanation, columns, rows
    )


def weights_table(assessed: Assessed) -> Table:
    rows = [[Cell(each.title), Cell(each.weight, "share")] for each in figures.factors(assessed)]
    columns = [Column("Factor"), Column("Weight", "share")]
    return Table("weights", "Factors from the heaviest down", "", columns, rows)


def profiles_table(assessed: Assessed) -> Table:
    factors = figures.factors(assessed)
    rows = [
        [
            task.cell,
            *(Cell(ratings[each.id], "number", f"{ratings[each.id]:.2f}") for each in factors),
            Cell(task.outcome.sli, "number"),
        ]
        for task, ratings in figures.profiles(assessed)
    ]
    columns = [TASK, *(Column(each.title, "number") for each in factors), _SLI]
    return Table("profiles", "Pooled ratings, from the lowest index up", "", columns, rows)


def calibration_table(assessed: Assessed) -> Table:
    places = [(Cell(f"Anchor: {a.name}"), a.sli, a.hep) for a in figures.anchors(assessed)]
    tasks = [(task.cell, sli, task.hep) for task, sli in figures.indexed(assessed)]
    rows = [
        [name, Cell(sli, "number"), Cell(hep, "probability")]
        for name, sli, hep in (*places, *tasks)
    ]
    columns = [Column("Anchor or task"), _SLI, HEP]
    return Table("calibration", "Anchors and tasks on the line", "", columns, rows)


def fuzzy_table(title: str, numbers: Sequence[figures.Fuzzy]) -> Table:
    upper = "Upper trapezoid" if any(each.lower for each in numbers) else "Triangle"
    parts = {
        upper: [Cell(each.upper, "number") for each in numbers],
        "Lower trapezoid": [Cell(each.lower, "number") for each in numbers],
        "Crisp value": [Cell(each.crisp, "number") for each in numbers],
    }
    kept = {name: cells for name, cells in parts.items() if any(c.value is not None for c in cells)}
    rows = [[Cell(each.name), *cells] for each, *cells in zip(numbers, *kept.values(), strict=True)]
    explanation = "A triangle is its lowest, middle and highest value."
    if "Lower trapezoid" in kept:
        explanation = "A trapezoid is its four corners, and then the heights of the middle two."
    columns = [Column("Name"), *(Column(name, "number") for name in kept)]
    return Table("fuzzy", title, explanation, columns, rows)
