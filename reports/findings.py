"""What a task's result, or the total, comes to, or why there is none and what to do."""

from dataclasses import dataclass
from enum import Enum

from methods.wording import listed
from reports.subject import CAPPED, Assessed, TaskView
from reports.tables import odds, show

_RULES = {
    "maximum": "Any one failure is enough and the tasks depend strongly on each other, "
    "so this is the highest HEP of {tasks}",
    "sum": "Any one failure is enough and the tasks hardly depend on each other, "
    "so this is the sum of the HEPs of {tasks}",
    "minimum": "All must fail and the tasks depend strongly on each other, "
    "so this is the lowest HEP of {tasks}",
    "product": "All must fail and the tasks hardly depend on each other, "
    "so this is the product of the HEPs of {tasks}",
}


class Lack(Enum):
    """What stands between a study and a figure."""

    OUTLINE = "outline"  # the tasks, or how they combine
    INPUT = "input"  # answers, or the setting up of the assessment


@dataclass(frozen=True)
class Finding:
    hep: float | None
    sentences: tuple[str, ...]
    lacks: tuple[Lack, ...] = ()
    capped: bool = False

    @property
    def in_words(self) -> str:
        """A figure that ran past 1 shows the method's limit, and no certainty."""
        return "capped at 1" if self.capped else odds(self.hep)


def total_finding(assessed: Assessed) -> Finding:
    tops = assessed.children(None)
    if len(tops) == 1:
        return task_finding(assessed, tops[0])
    if not tops:
        return Finding(None, ("The study has no tasks yet.",), (Lack.OUTLINE,))
    why = (
        f"The outline has {len(tops):,} tasks at its top level, and nothing says how they combine. "
        "For a total, put them under one task."
    )
    return Finding(None, (why,), (Lack.OUTLINE,))


def riskiest_remarks(assessed: Assessed) -> list[str]:
    """What a reader would otherwise wonder about the first of ``assessed.riskiest``."""
    if not assessed.riskiest:
        return []
    first, *tied = assessed.riskiest
    remarks = []
    if tied:
        others = "1 other task has" if len(tied) == 1 else f"{len(tied):,} other tasks have"
        remarks.append(f"{others} the same HEP.")
    total = assessed.outcome.total
    guards = [a for a in assessed.ancestors(first) if a.outcome.rule in {"minimum", "product"}]
    if guards and total is not None and total < (first.hep or 0):
        remarks.append(
            f"The total is lower than this because task {guards[-1].id} fails only if "
            "all the tasks under it do."
        )
    return remarks


def task_finding(assessed: Assessed, task: TaskView) -> Finding:
    if task.hep is None:
        return _no_result(assessed, task)
    outcome, sentences = task.outcome, []
    if outcome.rule:
        sentences.append(_rule(assessed, task, _RULES[outcome.rule]))
    if outcome.raw_hep is not None and outcome.raw_hep > 1:
        sentences.append(
            f"The arithmetic gives {_above_one(outcome.raw_hep)}, which is capped at 1."
        )
    if outcome.union is not None and outcome.union < 1:
        sentences.append(
            "A sum overstates large values: for independent tasks, "
            f"1 − ∏(1 − p) gives {show(outcome.union, 'probability')}."
        )
    if outcome.control_mode and outcome.control_interval:
        low, high = (show(end, "probability") for end in outcome.control_interval)
        sentences.append(f"Control is {outcome.control_mode}, which suggests {low} to {high}.")
    if outcome.provisional:
        sentences.append("It is provisional until the panel confirms the votes behind it.")
    return Finding(task.hep, tuple(sentences), capped=task.hep == 1 and CAPPED in task.marks)


def _above_one(value: float) -> str:
    text = show(value, "number")
    return "just over 1" if text == "1" else text


def _rule(assessed: Assessed, task: TaskView, wording: str) -> str:
    children = assessed.children(task.id)
    if len(children) == 1:
        return f"This is the HEP of task {children[0].id}, the only task one level down."
    sentence = wording.format(tasks=f"the {len(children):,} tasks one level down")
    deciding = [child for child in children if child.hep == task.hep]
    if task.outcome.rule in {"maximum", "minimum"} and len(deciding) == 1:
        return f"{sentence}: that of task {deciding[0].id}."
    return f"{sentence}."


def _no_result(assessed: Assessed, task: TaskView) -> Finding:
    if task.is_leaf:
        return Finding(None, ("There is not yet enough to compute it.",), (Lack.INPUT,))
    below = assessed.under(task)
    leaves = [each for each in below if each.is_leaf]
    loose = [each for each in below if each.lacks_rule]
    causes = {}
    if waiting := sum(leaf.hep is None for leaf in leaves):
        causes[Lack.INPUT] = (
            f"{waiting:,} of {len(leaves):,} {'task' if len(leaves) == 1 else 'tasks'} "
            f"{'has' if waiting == 1 else 'have'} no result yet, "
            "and a missing figure never counts as 0."
        )
    if loose:
        parents = listed((each.id for each in loose), most=4)
        causes[Lack.OUTLINE] = (
            f"The outline does not say how the tasks under {parents} combine: "
            "whether any one failure is enough, or all must fail."
        )
    return Finding(None, tuple(causes.values()), tuple(causes))
