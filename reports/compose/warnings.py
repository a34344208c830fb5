"""Every warning, said once, with the tasks that it concerns."""

from collections.abc import Iterator

from methods.wording import listed
from reports.compose.assembly import Part, by_assessment, section
from reports.document import Bullets, Section
from reports.subject import Assessed, Subject
from reports.warnings import Concern, grouped_warnings

_TASKS_NAMED, _RATIOS_TOLD = 40, 3
_RATIO = "consistency ratio"
_INCONSISTENT = (
    f"The {_RATIO} of the panel, or of an expert, is above the limit. “Agreement and consistency” "
    "gives the figures, and what they mean."
)


def warnings(subject: Subject) -> Section | None:
    result = subject.result
    parts: list[Part] = [
        Bullets(result.warnings),
        *by_assessment("warnings", subject, _concerns),
    ]
    if result.fault_tree:
        parts.append(section("warnings-tree", "Fault tree", [Bullets(result.fault_tree.warnings)]))
    if result.risk and subject.study.risk:
        parts.append(section("warnings-risk", "Risk and measures", [Bullets(result.risk.warnings)]))
    return section("warnings", "Warnings", parts)


def _concerns(assessed: Assessed) -> Iterator[Part]:
    grouped, general = grouped_warnings(assessed), assessed.subject.result.warnings
    concerns = [*grouped.cautions, *grouped.reasons_for_waiting]
    yield Bullets([_told(each) for each in _merged(concerns) if each.text not in general])


def _merged(concerns: list[Concern]) -> list[Concern]:
    """Warnings of inconsistency differ only in figures that have their table, so many make one."""
    alike = [each for each in concerns if each.tasks and _RATIO in each.text]
    if len(alike) <= _RATIOS_TOLD:
        return concerns
    tasks = {task.id: task for each in alike for task in each.tasks}
    others = [each for each in concerns if not (each.tasks and _RATIO in each.text)]
    return [*others, Concern(_INCONSISTENT, list(tasks.values()))]


def _told(concern: Concern) -> str:
    if not (ids := [task.id for task in concern.tasks]):
        return concern.text
    return f"{'Tasks' if ids[1:] else 'Task'} {listed(ids, most=_TASKS_NAMED)}: {concern.text}"
