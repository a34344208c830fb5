"""A run beside an earlier one, or two of its assessments side by side."""

from datetime import datetime
from typing import Any
from uuid import UUID

from elicitation.api.calls import RunCall
from elicitation.api.operations import operation
from elicitation.api.shapes import In, Out, Page, Paging
from elicitation.errors import Refused
from elicitation.models import Run
from elicitation.selectors.comparison import list_finished_runs
from methods.comparison.inputs import Revision
from methods.comparison.pairs import Pair
from methods.fields import Id
from reports.changes import BetweenRuns
from reports.comparison import Compared, Row, assessments_compared
from reports.stored import between, subject_for


class Sides(In):
    earlier: UUID | None = None
    """The id of an earlier run of the study, to compare this one with."""
    first: Id = ""
    """Or an assessment of this run, to compare with `second`."""
    second: Id = ""


class PagedSides(Paging, Sides):
    pass


class Figures(Out):
    first: float | None
    second: float | None
    ratio: float | None
    """The second over the first, where both are above 0."""


class TaskFigures(Figures):
    first_id: str | None
    """Null on the side that lacks the task. A renumbered task is followed."""
    second_id: str | None
    is_leaf: bool
    remarks: list[str]


class SideBySide(Out):
    first: str
    """The id of the assessment on that side."""
    second: str
    findings: list[str]
    cautions: list[str]
    total: Figures
    median_ratio: float | None
    rank_correlation: float | None
    """Spearman's, over the assessed tasks that have an HEP on both sides."""
    tasks: list[TaskFigures]


class ChangedAnswer(Out):
    assessment: str
    task: str | None
    question: str
    by: str
    """An expert's id, or "panel"."""
    before: Any
    after: Any
    reason: str
    at: datetime | None


class RunChanges(Out):
    findings: list[str]
    top_event: Figures
    set_up: dict[str, list[str]]
    """In sentences, under the part of the study that they are about."""
    answers: Page[ChangedAnswer]


class ComparisonDetails(Out):
    assessments: list[SideBySide]
    """The two that were named or, between runs, each that both have, with the earlier first."""
    changes: RunChanges | None
    """Null within one run."""


@operation()
def compare(call: RunCall, query: PagedSides) -> ComparisonDetails:
    """Compare a run with an earlier one, or two of its assessments. Pages are of the answers."""
    pairs, interval = compared(call, query)
    changes = _changes(call, interval, query) if interval else None
    return ComparisonDetails(assessments=[*map(_side_by_side, pairs)], changes=changes)


def finished(run: Run) -> Run:
    if run.status != Run.Status.DONE:
        raise Refused(f"{run} has no result.")
    return run


def compared(call: RunCall, sides: Sides) -> tuple[list[Compared], BetweenRuns | None]:
    run, named = finished(call.run), sides.given("first", "second")
    if len(named) != (0 if sides.earlier else 2):
        raise Refused("Give either earlier, or both first and second.")
    if sides.earlier:
        before = list_finished_runs(call.user, run.study).filter(number__lt=run.number)
        if not (earlier := before.filter(pk=sides.earlier).first()):
            raise Refused("field earlier: must be an earlier run of this study that has a result")
        interval = between(call.user, earlier, run)
        return [*interval.compared.values()], interval
    found = subject_for(call.user, run).assessments
    if unknown := [(side, id_) for side, id_ in named.items() if id_ not in found]:
        raise Refused(*(f"field {side}: the run has no assessment {id_}" for side, id_ in unknown))
    if sides.first == sides.second:
        raise Refused("field second: must differ from first")
    return [assessments_compared(found[sides.first], found[sides.second])], None


def _changes(call: RunCall, interval: BetweenRuns, paging: Paging) -> RunChanges:
    trees = (run.result.fault_tree for run in (interval.earlier, interval.later))
    return RunChanges(
        findings=[interval.headline, *interval.findings],
        top_event=Figures.of(Pair(*(tree.top if tree else None for tree in trees))),
        set_up=interval.sections,
        answers=call.page(interval.revisions, paging, _answer),
    )


def _side_by_side(pair: Compared) -> SideBySide:
    return SideBySide(
        first=pair.first.assessed.id,
        second=pair.second.assessed.id,
        findings=[pair.headline, *pair.findings],
        cautions=[*pair.cautions],
        total=Figures.of(pair.figures.total),
        median_ratio=pair.figures.median_ratio,
        rank_correlation=pair.figures.correlation.rho,
        tasks=[*map(_task, pair.rows)],
    )


def _task(row: Row) -> TaskFigures:
    return TaskFigures.of(row.pair, remarks=row.remarks)


def _answer(revision: Revision) -> ChangedAnswer:
    before, after = revision.before, revision.after
    return ChangedAnswer.of(
        revision,
        **revision.key._asdict(),
        before=before and before.answer,
        after=after and after.answer,
        at=after and after.at,
    )
