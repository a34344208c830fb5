"""Lowering a CREAM figure: improve a condition."""

from collections.abc import Iterator, Mapping

from methods.arrays import floats
from methods.cream.formula import probability_by_index
from methods.cream.model import FAILURES, Condition, CreamAssessment, Level
from methods.results import AssessmentResult, TaskResult
from methods.risk.levers import Lever, Shift
from methods.risk.model import ImproveCondition

_RULES = {
    "index": "For a condition, the ratio is 10^(k × change of its index).",
    "weights": "For a condition, the ratio is its new weight over the old.",
}


def levers(assessment: CreamAssessment, outcome: AssessmentResult) -> Iterator[Lever]:
    """A task whose CII the panel gave has no conditions to improve."""
    if judged := {id_: t for id_, t in outcome.tasks.items() if t.conditions and t.hep is not None}:
        yield from (_condition(assessment, each, judged) for each in assessment.conditions)


def _condition(
    assessment: CreamAssessment, condition: Condition, tasks: Mapping[str, TaskResult]
) -> Lever:
    levels = {level.id: level for level in condition.levels}
    present = {id_: levels[t.conditions[condition.id]] for id_, t in tasks.items() if t.conditions}
    functions = [FAILURES[task.failure].function for task in tasks.values() if task.failure]

    def shift(effect: ImproveCondition) -> Shift | None:
        goal: Level | None = levels.get(effect.to)
        if goal is None:
            return None
        if assessment.variant == "index":
            gains = [goal.index - level.index for level in present.values()]
            ratios = probability_by_index(1, gains, assessment.k)
        else:
            pairs = zip(present.values(), functions, strict=True)
            ratios = floats([goal.weights[f] / level.weights[f] for level, f in pairs])
        return Shift([goal.title] * len(present), ratios)

    return Lever(
        "condition",
        condition.id,
        condition.title,
        _RULES[assessment.variant],
        {id_: level.title for id_, level in present.items()},
        shift,
        ImproveCondition(kind="condition", item=condition.id, to=condition.levels[0].id),
        {level.id: level.title for level in condition.levels[:-1]},
    )
