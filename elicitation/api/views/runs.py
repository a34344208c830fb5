"""Runs, their uncertainty, and their reviews."""

import json
from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

import methods
from elicitation.api.calls import RunCall, StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Download, Flag, In, Out, Page, Paging, described_as
from elicitation.api.views.studies import Created
from elicitation.errors import NotFound
from elicitation.models import Review, Role, Run
from elicitation.models.jobs import Job
from elicitation.selectors import reviews as review_selectors
from elicitation.selectors import runs as selectors
from elicitation.services import analyses, reviews, runs
from elicitation.services.exports import record_export
from methods.faulttree.mef import write_mef
from methods.fields import Text


class JobState(Out):
    status: Job.Status
    progress: float
    """The share that is done."""
    error: str | None


class RunSummary(Out):
    id: UUID
    study: UUID
    number: int
    status: Job.Status
    input_hash: str | None
    """Of the study document that it computes. Null until that is taken."""
    error: str | None
    created_at: datetime
    finished_at: datetime | None


class RunDetails(RunSummary):
    approval: review_selectors.Verdict
    uncertainty: JobState | None
    """Of the analysis that follows the run. Once it is done, the result holds it."""
    result: Annotated[Any, described_as(methods.Result | None)]


class ReviewDetails(Out):
    run: UUID
    reviewer: str
    """Their name at the time, followed by the present one if that differs."""
    role: Role
    """The reviewer's, at the time."""
    approved: bool
    comment: str
    at: datetime


class NewReview(In):
    approved: Flag
    comment: Text


@operation()
def list_runs(call: StudyCall, query: Paging) -> Page[RunSummary]:
    """List a study's runs, the latest first. Every change and every submission brings one."""
    found = selectors.list_runs(call.user, call.study)
    return call.page(found, query, lambda run: RunSummary.of(run, **_summary(run)))


@operation(202)
def request_run(call: StudyCall) -> Created:
    """Compute the study exactly as it stands now."""
    return Created(id=runs.request_run(call.user, call.study).pk)


@operation()
def get_run(call: RunCall) -> RunDetails:
    """Read a run and its result: HEPs, agreement, the fault tree's solution and the risk."""
    run, analysis = call.run, selectors.get_analysis(call.user, call.run)
    result = json.loads(run.result) if run.result else None
    if result and analysis and analysis.status == Job.Status.DONE:
        result["uncertainty"] = json.loads(analysis.result)
    return RunDetails.of(
        run,
        **_summary(run),
        approval=review_selectors.get_approval(call.user, run.study, run).verdict,
        uncertainty=analysis and JobState.of(analysis, error=analysis.error or None),
        result=result,
    )


@operation(202, need=Role.REVIEWER)
def request_uncertainty(call: RunCall) -> Created:
    """Analyse a finished run whose analysis was skipped or has failed."""
    analyses.request_analysis(call.user, call.run)
    return Created(id=call.run.pk)


@operation()
def export_fault_tree(call: RunCall) -> Download:
    """Download the run's fault tree as an Open-PSA file, with the HEPs that it computed."""
    solved = call.run.result and methods.Result.model_validate_json(call.run.result).fault_tree
    if not solved or not (study := methods.read_study(call.run.snapshot)).fault_tree:
        raise NotFound("This run has solved no fault tree.")
    content = write_mef(study.fault_tree, solved.events, study.title)
    record_export(call.user, call.run.study, "fault-tree.xml", content)
    return Download("fault-tree.xml", content, "application/xml")


@operation()
def list_reviews(call: RunCall, query: Paging) -> Page[ReviewDetails]:
    """List a run's reviews, the latest first."""
    found = review_selectors.list_reviews(call.user, call.run.study).filter(run=call.run)
    return call.page(found, query, _review)


@operation(201, need=Role.REVIEWER)
def review_run(call: RunCall, body: NewReview) -> ReviewDetails:
    """Approve or reject a run."""
    return _review(reviews.review_run(call.user, call.run, **dict(body)))


def _summary(run: Run) -> dict[str, Any]:
    return {"study": run.study_id, "input_hash": run.input_hash or None, "error": run.error or None}


def _review(review: Review) -> ReviewDetails:
    return ReviewDetails.of(review, run=review.run_id, reviewer=review_selectors.signer_of(review))
