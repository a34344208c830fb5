"""Taking snapshots and computing their results."""

from typing import Any
from uuid import UUID

from django.db.models import Max

import methods
from elicitation.documents import Contents
from elicitation.models import Run, Study, User
from elicitation.services import analyses, jobs
from elicitation.services.audit import acting
from elicitation.tokens import digest
from methods.collector import collector_paused
from methods.files import write_result


def refresh(study: Study) -> Run:
    """See that a run is waiting. The caller holds the study's lock.

    Its snapshot is taken when a worker starts on it, so a burst of submissions makes one run.
    """
    if waiting := study.runs.filter(input_hash="", finished_at=None).first():
        return waiting
    last = study.runs.aggregate(last=Max("number", default=0))["last"]
    run = Run.objects.create(study=study, number=last + 1)
    jobs.dispatch(run)
    return run


def request_run(user: User, study: Study) -> Run:
    """Compute the study exactly as it stands now."""
    with acting(user, study) as trail:
        run = refresh(trail.study)
        _take_snapshot(run, trail.study)
        trail.record("run.requested", f"run {run.number}", after={"input": run.input_hash})
    return run


def compute(run_id: UUID) -> None:
    """Carry out a run. Calling it again, or from two workers, does no harm."""
    run = Run.objects.select_related("study").defer("snapshot", "result").get(pk=run_id)
    if not jobs.claim(run):
        return
    outcome = jobs.attempt(run, lambda: _evaluated(run), "The result could not be computed")
    with acting(None, run.study) as trail:
        if jobs.finish(run, **outcome):
            result = outcome.get("result")
            hashes = {"input": run.input_hash, "result": digest(result) if result else None}
            trail.record(f"run.{run.status}", f"run {run.number}", after=hashes, reason=run.error)
            trail.seal(Run.objects.get(pk=run.pk))
            if result:
                analyses.follow(run)


def _take_snapshot(run: Run, study: Study) -> None:
    run.snapshot = methods.write_study(Contents(study).document())
    run.input_hash = digest(run.snapshot)
    run.last_entry = study.audit_entries.aggregate(last=Max("pk", default=0))["last"]
    run.save(update_fields=["snapshot", "input_hash", "last_entry"])


@collector_paused()
def _evaluated(run: Run) -> dict[str, Any]:
    """The snapshot is part of the attempt, so that a run whose snapshot fails does not wait on."""
    with acting(None, run.study) as trail:
        run.refresh_from_db(fields=["input_hash", "snapshot"])
        if not run.input_hash:
            _take_snapshot(run, trail.study)
    return {"result": write_result(methods.evaluate(run.read_snapshot()))}
