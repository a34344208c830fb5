"""Each chart as a picture for a report, with the table that holds its figures.

A function gives None where there is nothing to draw. Nothing is rendered until a format asks.
An id holds the place of its assessment in the study, as an assessment's own id may be any text.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from reports import agreement, faulttree, figures, plotted, uncertainty
from reports.charts import comparison as comparison_charts
from reports.charts import factors, membership
from reports.charts.agreement import heat_map as heat_map_chart
from reports.charts.calibration import calibration as calibration_chart
from reports.charts.contributions import contributions
from reports.charts.convergence import convergence as convergence_chart
from reports.charts.drawing import PAGE_WIDTH, Chart
from reports.charts.drivers import drivers as drivers_chart
from reports.charts.faulttree import KEY, Diagram, Fitted
from reports.charts.importance import importance as importance_chart
from reports.charts.matrix import matrix as matrix_chart
from reports.charts.ranking import ranking as ranking_chart
from reports.charts.sheets import PAGE
from reports.charts.tree import task_tree as tree_chart
from reports.charts.uncertainty import worst_chances as worst_chart
from reports.comparison import Compared
from reports.document import Picture
from reports.risk import RiskReport
from reports.subject import Assessed
from reports.tables import Table


@dataclass(frozen=True)
class Illustrated:
    """The table's id is the picture's, followed by ``-table``."""

    picture: Picture
    table: Table


def ranking(assessed: Assessed) -> Illustrated | None:
    return _assessed("ranking", assessed, ranking_chart, plotted.ranking_table)


def worst_chances(assessed: Assessed) -> Illustrated | None:
    if not uncertainty.varies(assessed):
        return None
    return _assessed("worst", assessed, worst_chart, plotted.worst_table)


def task_tree(assessed: Assessed) -> Illustrated | None:
    return _assessed("task-tree", assessed, tree_chart, plotted.tree_table)


def epc_contributions(assessed: Assessed) -> Illustrated | None:
    return _assessed("epc-contributions", assessed, contributions, plotted.contributions_table)


def psf_weights(assessed: Assessed) -> Illustrated | None:
    return _assessed("psf-weights", assessed, factors.weights, plotted.weights_table)


def psf_profiles(assessed: Assessed) -> Illustrated | None:
    return _assessed("psf-profiles", assessed, factors.profile_grid, plotted.profiles_table)


def calibration(assessed: Assessed) -> Illustrated | None:
    return _assessed("calibration-line", assessed, calibration_chart, plotted.calibration_table)


def scale_terms(assessed: Assessed) -> Illustrated | None:
    table = partial(plotted.fuzzy_table, "The words of the scale", figures.scale_terms(assessed))
    return _illustrated(
        _id("scale-terms", assessed), partial(membership.scale_terms, assessed), table
    )


def type2_weights(assessed: Assessed) -> Illustrated | None:
    """The experts' words averaged: as type-2 trapezoids, or as triangles where those were used."""
    table = partial(plotted.fuzzy_table, "Averaged importance", figures.averaged_terms(assessed))
    draw = partial(membership.averaged_terms, assessed)
    return _illustrated(_id("averaged-terms", assessed), draw, table)


def fuzzy_weights(assessed: Assessed, task: str | None = None) -> Illustrated | None:
    """By fuzzy AHP: those of a task's conditions, or without a task those of SLIM's factors."""
    if not (weights := figures.fuzzy_weights(assessed, task)):
        return None
    id_ = _id("fuzzy-weights", assessed)
    if task is not None:
        id_ += f"-{assessed.places[task]}"
    draw = partial(membership.fuzzy_weights, assessed, task=task)
    return _illustrated(id_, draw, partial(plotted.fuzzy_table, "Fuzzy weights", weights))


def heat_map(assessed: Assessed) -> Illustrated | None:
    if not (found := assessed.outcome.agreement):
        return None
    draw = partial(heat_map_chart, assessed.subject, found)
    table = partial(agreement.experts_table, assessed.subject, found)
    return _illustrated(_id("heat-map", assessed), draw, table)


def convergence(assessed: Assessed) -> Illustrated | None:
    if not (found := assessed.outcome.agreement):
        return None
    draw, table = partial(convergence_chart, found), partial(agreement.rounds_table, found)
    return _illustrated(_id("convergence", assessed), draw, table)


def comparison(compared: Compared) -> Illustrated | None:
    """The tasks that differ most."""
    return _compared("comparison", compared, comparison_charts.paired, plotted.gaps_table)


def comparison_scatter(compared: Compared) -> Illustrated | None:
    """Every task, where there are too many for ``comparison`` to show all."""
    return _compared("scatter", compared, comparison_charts.scatter, plotted.pairs_table)


def risk_matrix(report: RiskReport) -> Illustrated | None:
    draw, table = partial(matrix_chart, report), partial(plotted.matrix_table, report)
    return _illustrated("risk-matrix", draw, table)


def drivers(report: RiskReport) -> Illustrated | None:
    draw, table = partial(drivers_chart, report), partial(plotted.drivers_table, report)
    return _illustrated("risk-drivers", draw, table)


def importance(solved: faulttree.Solved) -> Illustrated | None:
    draw, table = partial(importance_chart, solved), partial(faulttree.importance_table, solved)
    return _illustrated("event-importance", draw, table)


def fault_tree(solved: faulttree.Solved) -> list[Illustrated]:
    """A picture for each sheet. The first has the key."""
    diagram = Diagram(solved.tree, solved.probabilities, PAGE)
    sheets: list[Illustrated] = []
    for sheet in diagram.sheets.all:
        id_, key = f"fault-tree-{sheet.number}", "" if sheets else KEY
        table = replace(plotted.sheet_table(diagram, sheet), id=f"{id_}-table")
        draw = partial(Fitted, diagram, sheet)
        sheets.append(Illustrated(Picture(id_, diagram.title(sheet), key, draw, table.id), table))
    return sheets


def _assessed(
    name: str,
    assessed: Assessed,
    chart: Callable[[Assessed, int], Chart | None],
    table: Callable[[Assessed], Table],
) -> Illustrated | None:
    id_ = _id(name, assessed)
    return _illustrated(id_, partial(chart, assessed), partial(table, assessed), assessed.id)


def _compared(
    name: str,
    compared: Compared,
    chart: Callable[[Compared, int], Chart | None],
    table: Callable[[Compared], Table],
) -> Illustrated | None:
    first, second = compared.first.assessed, compared.second.assessed
    id_ = _id(name, first, second)
    return _illustrated(id_, partial(chart, compared), partial(table, compared), first.id)


def _illustrated(
    id_: str,
    draw: Callable[[int], Chart | None],
    tabulate: Callable[[], Table],
    assessment: str | None = None,
) -> Illustrated | None:
    """Whether a chart has anything to show does not depend on its width."""
    if (chart := draw(PAGE_WIDTH)) is None:
        return None
    table = replace(tabulate(), id=f"{id_}-table")
    sure = cast("Callable[[int], Chart]", draw)
    return Illustrated(Picture(id_, chart.title, chart.caption, sure, table.id, assessment), table)


def _id(name: str, *assessments: Assessed) -> str:
    places = (list(each.subject.assessments).index(each.id) + 1 for each in assessments)
    return "-".join([name, *map(str, places)])
