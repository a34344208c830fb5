"""An assessment's warnings, each said once, with the tasks that it concerns."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from reports.subject import Assessed, TaskView

_NO_RULE = "The outline does not say how the tasks under it combine, so it has no HEP."


@dataclass(frozen=True)
class Concern:
    text: str
    tasks: Sequence[TaskView] = ()  # none, if it is about the whole assessment or study


@dataclass(frozen=True)
class Warnings:
    """Waiting for answers is the normal state of a young study, so it is kept apart."""

    cautions: Sequence[Concern]
    waiting: Sequence[TaskView]
    reasons_for_waiting: Sequence[Concern]


def grouped_warnings(assessed: Assessed) -> Warnings:
    """That a parent lacks an HEP because a task under it does is left unsaid."""
    tasks = assessed.tasks.values()
    general = [*assessed.subject.result.warnings, *assessed.outcome.warnings]
    cautions = [Concern(text) for text in general]
    cautions += _grouped(task for task in tasks if task.hep is not None)
    if loose := [task for task in tasks if task.lacks_rule]:
        cautions.append(Concern(_NO_RULE, loose))
    waiting = [task for task in assessed.leaves if task.hep is None]
    return Warnings(cautions, waiting, _grouped(waiting))


def _grouped(tasks: Iterable[TaskView]) -> list[Concern]:
    concerned = defaultdict(list)
    for task in tasks:
        for text in task.outcome.warnings:
            concerned[text].append(task)
    return [Concern(text, each) for text, each in concerned.items()]
