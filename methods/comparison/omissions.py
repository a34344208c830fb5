"""A common slip in a worked HEART table: one condition is left out of the product."""

from methods.comparison.pairs import ROUNDING, Pair
from methods.heart.formula import assessed_effects, error_probability
from methods.results import TaskResult


def omitted_conditions(task: TaskResult, other: TaskResult) -> dict[str, float]:
    """The effect of each condition without which ``task`` would have the other's HEP.

    Only a figure that was given outright can hide such a slip; a computed one shows its working.
    """
    given = [basis.question for basis in other.basis] == ["hep"]
    if not (given and task.gep and task.apoa and task.multipliers):
        return {}
    if not Pair(task.hep, other.hep).differs(ROUNDING):
        return {}
    effects = assessed_effects([task.multipliers[id_] for id_ in task.apoa], [*task.apoa.values()])
    whole = float(error_probability(task.gep, effects))
    return {
        id_: effect
        for id_, effect in zip(task.apoa, effects.tolist(), strict=True)
        if not Pair(whole / effect, other.hep).differs(ROUNDING)
    }
