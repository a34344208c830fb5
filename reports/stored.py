"""From a stored run to its report. No live input is read, so its figures never change."""

from collections.abc import Mapping
from functools import lru_cache

from django.utils.formats import date_format

from elicitation.models import Analysis, Review, Run, User
from elicitation.selectors.audit import get_head
from elicitation.selectors.comparison import list_renumberings
from elicitation.selectors.reviews import Verdict, get_approval, list_reviews, signer_of
from elicitation.selectors.runs import get_expert_names
from methods import Result, Study
from methods.results import Uncertainty
from reports.changes import BetweenRuns
from reports.compose import compose
from reports.deferred import read_result, read_snapshot
from reports.document import PROVISIONAL, Provenance, Report
from reports.subject import Subject
from reports.tables import Mark

_Names = tuple[tuple[str, str], ...]

_STATUS = {
    Verdict.UNREVIEWED: PROVISIONAL,
    Verdict.APPROVED: Mark("Approved", "A reviewer has approved these results.", "good"),
    Verdict.REJECTED: Mark("Rejected", "A reviewer has rejected these results.", "bad"),
    Verdict.OUT_OF_DATE: Mark(
        "Approval out of date",
        "They were approved, and the study has since changed.",
        "warn",
    ),
}
_WHOLE_UP_TO = 200
"""The most tasks, over all assessments, of a report that is quick to read as one page."""


def subject_of(run: Run, names: Mapping[str, str]) -> Subject:
    """Its result holds the run's uncertainty analysis too, once that is done."""
    return _subject(*_sources(run, names))


def whole_result(run: Run) -> Result:
    """The same result, but fit to be written out."""
    return _analysed(Result.model_validate_json(run.result), _analysis(run))


def subject_for(viewer: User, run: Run) -> Subject:
    return subject_of(run, get_expert_names(viewer, run.study))


def between(viewer: User, earlier: Run, later: Run) -> BetweenRuns:
    names = get_expert_names(viewer, later.study)
    return BetweenRuns(
        subject_of(earlier, names),
        subject_of(later, names),
        (str(earlier), str(later)),
        list_renumberings(viewer, later.study, earlier, later),
    )


def report_of(viewer: User, run: Run) -> Report:
    """To read in the browser. A long one leaves the tasks' working to their own pages."""
    sources = _sources(run, get_expert_names(viewer, run.study))
    return _report(*sources, provenance_of(viewer, run))


def is_long(subject: Subject) -> bool:
    return len(subject.study.tasks) * len(subject.study.assessments) > _WHOLE_UP_TO


def provenance_of(viewer: User, run: Run) -> Provenance:
    """The figures of a run never change. Whether they are approved is said as of now."""
    reviews = [r for r in list_reviews(viewer, run.study) if r.run.input_hash == run.input_hash]
    verdict = get_approval(viewer, run.study, run).verdict
    if verdict is Verdict.OUT_OF_DATE and not reviews:  # it was other inputs that were approved
        verdict = Verdict.UNREVIEWED
    told = tuple(map(_told, reviews))
    head = str(get_head(viewer, run.study))
    return Provenance(run.input_hash, run.number, run.finished_at, _STATUS[verdict], told, head)


def _told(review: Review) -> str:
    who = f"{signer_of(review)}{'' if review.is_independent else ', an author of the study,'}"
    verb = "Approved" if review.approved else "Rejected"
    return f"{verb} by {who} on {date_format(review.at, 'j F Y, H:i e')}: {review.comment}"


def _sources(run: Run, names: Mapping[str, str]) -> tuple[Run, Analysis | None, _Names]:
    """All that a subject follows from. Rows are equal by id, and finished ones never change."""
    if run.status != Run.Status.DONE:
        raise ValueError(f"{run} has no result.")
    return run, _analysis(run), tuple(names.items())


def _analysis(run: Run) -> Analysis | None:
    return Analysis.objects.filter(run=run, status=Analysis.Status.DONE).only("pk").first()


def _analysed(result: Result, analysis: Analysis | None) -> Result:
    if analysis is None:
        return result
    found = Uncertainty.model_validate_json(analysis.result)
    return result.model_copy(update={"uncertainty": found})


@lru_cache(maxsize=4)
def _documents(run: Run) -> tuple[Study, Result]:
    return read_snapshot(run.snapshot), read_result(run.result)


@lru_cache(maxsize=4)
def _subject(run: Run, analysis: Analysis | None, names: _Names) -> Subject:
    study, result = _documents(run)
    return Subject(study, _analysed(result, analysis), dict(names))


@lru_cache(maxsize=2)
def _report(run: Run, analysis: Analysis | None, names: _Names, provenance: Provenance) -> Report:
    subject = _subject(run, analysis, names)
    return compose(subject, provenance, with_working=not is_long(subject))
