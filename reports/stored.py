"""From a stored run to its report. No live input is read, so its figures never change."""

from collections.abc import Mapping
from functools import lru_cache

from django.utils.formats import date_format

from elicitation.models import Analysis, Review, Run, User
from elicitation.selectors.audit import get_head
from elicitation.selectors.reviews import Verdict, get_approval, list_reviews
from elicitation.selectors.runs import get_expert_names
from methods import Result, Study
from methods.document import CHECKED
from methods.results import Uncertainty
from reports.compose import compose
from reports.document import PROVISIONAL, Provenance, Report
from reports.subject import Subject
from reports.tables import Mark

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


def subject_of(run: Run, names: Mapping[str, str]) -> Subject:
    """Its result holds the run's uncertainty analysis too, once that is done."""
    if run.status != Run.Status.DONE:
        raise ValueError(f"{run} has no result.")
    study, result = _documents(run)
    analyses = Analysis.objects.filter(run=run, status=Analysis.Status.DONE)
    if analysis := analyses.only("pk").first():
        result = result.model_copy(update={"uncertainty": _uncertainty(analysis)})
    return Subject(study, result, names)


def subject_for(viewer: User, run: Run) -> Subject:
    return subject_of(run, get_expert_names(viewer, run.study))


def report_of(viewer: User, run: Run) -> Report:
    return compose(subject_for(viewer, run), provenance_of(viewer, run))


def provenance_of(viewer: User, run: Run) -> Provenance:
    """The figures of a run never change. Whether they are approved is said as of now."""
    reviews = [r for r in list_reviews(viewer, run.study) if r.run.input_hash == run.input_hash]
    verdict = get_approval(viewer, run.study, run).verdict
    if verdict is Verdict.OUT_OF_DATE and not reviews:  # it was other inputs that were approved
        verdict = Verdict.UNREVIEWED
    told = [_told(review) for review in reviews]
    head = str(get_head(viewer, run.study))
    return Provenance(run.input_hash, run.number, run.finished_at, _STATUS[verdict], told, head)


def _told(review: Review) -> str:
    who = f"{review.reviewer}{'' if review.is_independent else ', an author of the study,'}"
    verb = "Approved" if review.approved else "Rejected"
    return f"{verb} by {who} on {date_format(review.at, 'j F Y, H:i e')}: {review.comment}"


@lru_cache(maxsize=4)
def _documents(run: Run) -> tuple[Study, Result]:
    """Runs are equal by id, so a run fetched without its large columns need not read them again."""
    study = Study.model_validate_json(run.snapshot, context=CHECKED)
    return study, Result.model_validate_json(run.result)


@lru_cache(maxsize=4)
def _uncertainty(analysis: Analysis) -> Uncertainty:
    return Uncertainty.model_validate_json(analysis.result)
