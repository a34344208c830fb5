"""What measures do to the risk, and what further ones could do, in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from methods.results import Driver, MeasureResult, RiskResult, Takeover
from methods.risk.model import Effect, Measure, RaiseRating, WeakenEpc
from methods.tree import Tree
from methods.wording import counted, listed
from reports.subject import Subject
from reports.tables import percentage, show

_UTMOST = {"epc": "removed", "rating": "rated 9", "condition": "at its best level"}


@dataclass(frozen=True)
class Prospect:
    """A driver, with what would come of the most that can be done about it."""

    driver: Driver
    share: str
    sentences: list[str]


@dataclass(frozen=True)
class Planned:
    """A measure. ``outcome`` is None until a run has computed it as it now stands."""

    measure: Measure
    action: str
    outcome: MeasureResult | None
    sentences: list[str]


def plan_measures(subject: Subject, risk: RiskResult, measures: Sequence[Measure]) -> list[Planned]:
    """The measures, which may be newer than the run, with their effects where it has them."""
    section = subject.study.risk
    computed = {measure.id: measure for measure in section.measures} if section else {}
    planned = []
    for measure in measures:
        outcome = risk.measures[measure.id] if computed.get(measure.id) == measure else None
        action = f"{_action(risk, measure.effect)}, {_scope(measure)}"
        planned.append(Planned(measure, action, outcome, _alone(subject.tree, outcome)))
    return planned


def prospect(tree: Tree, driver: Driver) -> Prospect:
    return Prospect(driver, reduction(driver.reduction), _at_its_utmost(tree, driver))


def takeover_sentences(tree: Tree, takeovers: Sequence[Takeover]) -> Iterator[str]:
    for each in takeovers:
        within = f" within task {each.under}" if tree[each.under].parent else ""
        yield (
            f"Task {each.task} ({tree[each.task].title}) takes over from {each.previous} as "
            f"the weakest{within}, at {show(each.hep, 'probability')}."
        )


def reduction(share: float) -> str:
    """A small one keeps a decimal.

    >>> [reduction(share) for share in (0, 0.0004, 0.019, 0.2346, 0.9999, 1)]
    ['0%', 'under 0.1%', '1.9%', '23%', 'over 99%', '100%']
    """
    return percentage(share, 1 if 0 < share < 0.0995 else 0)


def _at_its_utmost(tree: Tree, driver: Driver) -> list[str]:
    change = f"If {_UTMOST[driver.kind]} in {counted(driver.tasks, 'task')}"
    if not driver.reduction:
        relief = f"The tasks’ own HEPs fall by {show(driver.relief, 'probability')} in all."
        return [f"{change}, the figure stays as it is.", *([relief] if driver.relief > 0 else [])]
    figure = show(driver.probability, "probability")
    return [f"{change}, the figure falls to {figure}.", *takeover_sentences(tree, driver.takeovers)]


def _alone(tree: Tree, outcome: MeasureResult | None) -> list[str]:
    if outcome is None or not outcome.tasks:
        return []
    lowers = f"On its own it lowers {counted(outcome.tasks, 'task')}"
    if outcome.reduction is None:
        return [f"{lowers}."]
    if not outcome.reduction:
        return [f"{lowers}, but not the operation’s figure."]
    fall = f"{reduction(outcome.reduction)}, to {show(outcome.probability, 'probability')}"
    return [f"{lowers}, and the figure by {fall}.", *takeover_sentences(tree, outcome.takeovers)]


def _action(risk: RiskResult, effect: Effect) -> str:
    key = (effect.kind, effect.item)
    lever = next((each for each in risk.levers if (each.kind, each.item) == key), None)
    title = lever.title if lever else effect.item
    if isinstance(effect, WeakenEpc):
        weakens = f"Weakens “{title}” by {effect.by * 100:.6g}%"
        return f"Removes “{title}”" if effect.by == 1 else weakens
    if isinstance(effect, RaiseRating):
        return f"Raises the rating of “{title}” to {effect.to:g}"
    if effect.kind == "gtt":
        return f"Changes the task type to {effect.to}"
    level = lever.choices.get(effect.to, effect.to) if lever else effect.to
    return f"Improves “{title}” to “{level}”"


def _scope(measure: Measure) -> str:
    if measure.tasks is None:
        return "in all tasks"
    ids = [each.task for each in measure.tasks]
    return f"in {'tasks' if ids[1:] else 'task'} {listed(ids, most=6)}" if ids else "in no task"
