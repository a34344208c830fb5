"""Placing the operation and its tasks in the matrix, before and after measures."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from methods.results import (
    AssessmentResult,
    Judged,
    LeverResult,
    Placing,
    Reduced,
    Result,
    RiskResult,
)
from methods.risk import drivers, measures
from methods.risk.matrix import Matrix
from methods.risk.model import Risk
from methods.risk.operation import Operation
from methods.risk.scenarios import Baseline
from methods.tree import Tree
from methods.wording import listed, shown

if TYPE_CHECKING:
    from methods.survey import Survey


def judge(survey: Survey, result: Result) -> RiskResult | None:
    """The risk part of a result. A study without a ``risk`` section still gets its ranking."""
    study = survey.study
    if not (study.risk or study.assessments or study.fault_tree):
        return None
    risk = study.risk or Risk.presumed(has_fault_tree=study.fault_tree is not None)
    chosen = risk.assessment or next(iter(result.assessments), "")
    outcome, matrix = result.assessments.get(chosen), risk.matrix_in_force
    operation = _operation(survey, result, risk, chosen)
    effects = measures.apply(operation, risk.measures)
    reduced = effects.reduced.get(chosen, {})
    return RiskResult(
        figure=risk.figure,
        assessment=chosen if outcome else None,
        matrix=matrix,
        operation=_judged(matrix, risk.severity, operation.figure, effects.figure),
        ceilings=matrix.ceilings(risk.severity) if risk.severity else {},
        tasks=dict(_tasks(risk, survey.tree, outcome, reduced)) if study.risk and outcome else {},
        takeovers=effects.takeovers,
        measures=effects.measures,
        reduced={id_: tasks for id_, tasks in effects.reduced.items() if tasks},
        levers=_levers(operation),
        drivers=drivers.rank(operation),
        drivers_after=drivers.rank(operation, effects.taken) if effects.taken else None,
        warnings=list(dict.fromkeys(_warnings(survey, risk, operation, outcome))),
    )


def _operation(survey: Survey, result: Result, risk: Risk, chosen: str) -> Operation:
    if risk.figure == "top-event":
        tree, figure = survey.study.fault_tree, result.fault_tree.top if result.fault_tree else None
    else:
        outcome = result.assessments.get(chosen)
        tree, figure = None, outcome.total if outcome else None
    involved = {chosen, *(event.assessment for event in (tree.events if tree else ()))}
    baselines = {
        id_: Baseline(survey.tree, outcome, survey.methods[id_].levers(outcome))
        for id_, outcome in result.assessments.items()
        if id_ in involved
    }
    return Operation(baselines, figure, tree)


def _tasks(
    risk: Risk, tree: Tree, outcome: AssessmentResult, reduced: Mapping[str, Reduced]
) -> Iterator[tuple[str, Judged]]:
    """A task without a severity takes its parent's, and a top task that of the operation."""
    own = {each.task: each.severity for each in risk.task_severities}
    severities: dict[str | None, str | None] = {None: risk.severity}
    for task in tree.ordered:
        severity = severities[task.id] = own.get(task.id, severities[task.parent])
        before = outcome.tasks[task.id].hep
        after = reduced[task.id].hep if task.id in reduced else before
        yield task.id, _judged(risk.matrix_in_force, severity, before, after)


def _judged(
    matrix: Matrix, severity: str | None, before: float | None, after: float | None
) -> Judged:
    def placed(probability: float | None) -> Placing:
        band = None if probability is None else matrix.band(probability)
        verdict = None
        if band is not None and severity is not None:
            verdict = matrix.bands[band].verdicts[matrix.column(severity)]
        return Placing(probability=probability, band=band, verdict=verdict)

    return Judged(severity=severity, before=placed(before), after=placed(after))


def _levers(operation: Operation) -> list[LeverResult]:
    found = {
        key: LeverResult(kind=each.kind, item=each.item, title=each.title, choices=each.choices)
        for baseline in operation.baselines.values()
        for key, each in baseline.levers.items()
    }
    return list(found.values())


def _warnings(
    survey: Survey, risk: Risk, operation: Operation, outcome: AssessmentResult | None
) -> Iterator[str]:
    if outcome is None and risk.assessment:
        yield f"The study has no assessment {shown(risk.assessment)} to judge. Choose another."
    if risk.figure == "top-event" and survey.study.fault_tree is None:
        yield "The top event is to stand for the operation, but the study has no fault tree."
    elif risk.figure == "top-event" and operation.figure is None:
        yield "The top event has no probability yet. The fault tree's result says why."
    elif outcome and operation.figure is None:
        yield (
            "The assessment has no total yet. It needs one top task, a rule for every task that "
            "has subtasks, and an HEP for all the others."
        )
    for baseline in operation.baselines.values():
        tasks = baseline.outcome.tasks
        if any(task.provisional for task in tasks.values()):
            yield "This is provisional: some HEPs rest on votes that the panel has not confirmed."
        reached = {id_ for lever in baseline.levers.values() for id_ in lever.settings}
        leaves = (task.id for task in survey.tree.leaves)
        if fixed := [id_ for id_ in leaves if tasks[id_].hep is not None and id_ not in reached]:
            yield (
                f"No measure can lower {'tasks' if fixed[1:] else 'task'} {listed(fixed, most=5)}: "
                "a figure was given outright, with no conditions or ratings behind it."
            )
