"""Taking snapshots and computing their results."""

import logging
from datetime import timedelta
from uuid import UUID

from django.db.models import Max, Q
from django.utils import timezone

import methods
from elicitation.documents import Contents
from elicitation.models import Run, Study, User
from elicitation.services.audit import acting
from elicitation.services.queue import enqueue
from elicitation.tokens import digest
from methods.files import write_result

logger = logging.getLogger(__name__)

LEASE = timedelta(seconds=90)
"""After this long, a run's worker is taken to be dead and another may start it."""

ATTEMPTS = 4


def refresh(study: Study) -> Run:
    """See that a run is waiting. The caller holds the study's lock.

    Its snapshot is taken when a worker starts on it, so a burst of submissions makes one run.
    """
    if waiting := study.runs.filter(input_hash="", finished_at=None).first():
        return waiting
    last = study.runs.aggregate(last=Max("number", default=0))["last"]
    run = Run.objects.create(study=study, number=last + 1)
    enqueue("compute_run", run.pk)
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
    if not _claim(run):
        return
    if run.attempts > ATTEMPTS:
        _finish(run, error="The worker stopped each time it tried this run. See the server's log.")
        return
    try:
        result = write_result(methods.evaluate(methods.read_study(run.snapshot)))
    except Exception as error:
        logger.exception("Run %s failed.", run.pk)
        _finish(run, error=f"The result could not be computed: {error}")
    else:
        _finish(run, result=result)


def requeue_unfinished() -> None:
    for run_id in Run.objects.filter(_claimable()).values_list("pk", flat=True):
        enqueue("compute_run", run_id)


def _claimable() -> Q:
    abandoned = Q(status=Run.Status.RUNNING, started_at__lt=timezone.now() - LEASE)
    return Q(status=Run.Status.QUEUED) | abandoned


def _claim(run: Run) -> bool:
    with acting(None, run.study) as trail:
        if not Run.objects.filter(_claimable(), pk=run.pk).exists():
            return False
        run.refresh_from_db(fields=["attempts", "input_hash", "snapshot"])
        if not run.input_hash:
            _take_snapshot(run, trail.study)
        run.status, run.started_at = Run.Status.RUNNING, timezone.now()
        run.attempts += 1
        run.save(update_fields=["status", "started_at", "attempts"])
    return True


def _take_snapshot(run: Run, study: Study) -> None:
    run.snapshot = methods.write_study(Contents(study).document())
    run.input_hash = digest(run.snapshot)
    run.save(update_fields=["snapshot", "input_hash"])


def _finish(run: Run, *, result: str = "", error: str = "") -> None:
    status = Run.Status.FAILED if error else Run.Status.DONE
    with acting(None, run.study) as trail:
        unfinished = Run.objects.filter(pk=run.pk, finished_at=None)
        if unfinished.update(status=status, result=result, error=error, finished_at=timezone.now()):
            hashes = {"input": run.input_hash, "result": digest(result) if result else None}
            trail.record(f"run.{status}", f"run {run.number}", after=hashes, reason=error)
