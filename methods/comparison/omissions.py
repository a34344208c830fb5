"""A common slip in a worked HEART table: one condition is left out of the product."""

from collections.abc import Mapping

from methods.comparison.pairs import ROUNDING, Comparison, Pair
from methods.heart.formula import assessed_effects, error_probability
from methods.results import TaskResult


def omissions(
    comparison: Comparison, first: Mapping[str, TaskResult], second: Mapping[str, TaskResult]
) -> dict[str, dict[str, float]]:
    """By task, the effect of each condition whose absence would explain the gap.

    Any gap may match an effect by chance. So this looks only where one side reproduces the other:
    its figures were brought in outright, and most of them agree.
    """
    if 2 * len(comparison.differing) >= len(comparison.shared):
        return {}
    ids = (task.second_id for task in comparison.differing if task.second_id)
    found = {i: _omitted(first[i], second[i]) or _omitted(second[i], first[i]) for i in ids}
    return {id_: effects for id_, effects in found.items() if effects}


def _omitted(task: TaskResult, other: TaskResult) -> dict[str, float]:
    given = [(basis.question, basis.decided) for basis in other.basis] == [("hep", True)]
    if not (given and task.gep and task.apoa and task.multipliers):
        return {}
    effects = assessed_effects([task.multipliers[id_] for id_ in task.apoa], [*task.apoa.values()])
    whole = float(error_probability(task.gep, effects))
    return {
        id_: effect
        for id_, effect in zip(task.apoa, effects.tolist(), strict=True)
        if not Pair(whole / effect, other.hep).differs(ROUNDING)
    }
