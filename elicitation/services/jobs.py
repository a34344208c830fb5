"""Claiming, reporting on and finishing a job of any kind. Each step is one conditional update."""

import logging
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from datetime import timedelta
from threading import Event, Thread
from time import monotonic
from typing import Any

from django.conf import settings
from django.db import Error, InterfaceError, OperationalError, connection
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from elicitation.models.jobs import Job
from elicitation.services.queue import enqueue

logger = logging.getLogger(__name__)

LEASE = timedelta(seconds=settings.JOB_LEASE_SECONDS)
"""After this long without a report, a job's worker is taken to be dead and another may start."""

ATTEMPTS = 4
_LONGEST = timedelta(hours=1)  # after which a job that reports no progress is taken to hang
_SECONDS_BETWEEN_REPORTS = 0.5


def dispatch(job: Job) -> None:
    """Tell the workers of a job, once its row is committed."""
    enqueue(job.task, job.pk, job.queue)


def claim(job: Job) -> bool:
    """Whether the caller may work on the job. Of workers that ask at once, only one may."""
    started = {"status": Job.Status.RUNNING, "started_at": timezone.now(), "reported_at": None}
    if not _row(job).filter(_claimable()).update(attempts=F("attempts") + 1, progress=0, **started):
        return False
    job.refresh_from_db(fields=["attempts", *started])
    return True


def attempt(job: Job, work: Callable[[], dict[str, Any]], failure: str) -> dict[str, Any]:
    """The fields to ``finish`` a claimed job with: those that ``work`` gives, or an error.

    A database that is away is no fault of the job's. That error is raised, and the job is started
    again once its lease has run out.
    """
    if job.attempts > ATTEMPTS:
        error = f"{failure}: the worker stopped each time it tried. See the server's log."
        return {"status": Job.Status.FAILED, "error": error}
    try:
        with _renewing_lease(job):
            return {"status": Job.Status.DONE, "progress": 1, **work()}
    except (InterfaceError, OperationalError):
        raise
    except Exception as cause:
        logger.exception("%s %s failed.", type(job).__name__, job.pk)
        return {"status": Job.Status.FAILED, "error": f"{failure}: {cause}"}


def reporter(job: Job) -> Callable[[float], None]:
    """A function to call often with the share that is done. It also renews the lease."""
    last = -float("inf")

    def report(progress: float) -> None:
        nonlocal last
        if monotonic() - last >= _SECONDS_BETWEEN_REPORTS:
            _row(job).filter(finished_at=None).update(progress=progress, reported_at=timezone.now())
            last = monotonic()

    return report


def finish(job: Job, **fields: Any) -> bool:
    """Whether this call finished the job. The first outcome stands."""
    if not _row(job).filter(finished_at=None).update(finished_at=timezone.now(), **fields):
        return False
    for name, value in fields.items():
        setattr(job, name, value)
    return True


def restart(job: Job) -> bool:
    """Queue a job again if it has failed or been skipped, and say whether it had."""
    times = dict.fromkeys(["started_at", "reported_at", "finished_at"])
    fresh = {"attempts": 0, "progress": 0, "error": "", **times}
    ended = _row(job).filter(status__in=[Job.Status.FAILED, Job.Status.SKIPPED])
    if not ended.update(status=Job.Status.QUEUED, created_at=timezone.now(), **fresh):
        return False
    dispatch(job)
    return True


def requeue(kind: type[Job]) -> None:
    """Queue the jobs that wait, and those whose worker has gone."""
    for job_id in kind._default_manager.filter(_claimable()).values_list("pk", flat=True):
        enqueue(kind.task, job_id, kind.queue)


@contextmanager
def _renewing_lease(job: Job) -> Iterator[None]:
    """Give signs of life from a thread, so that a slow job is not mistaken for a dead one."""
    ended, deadline = Event(), timezone.now() + _LONGEST

    def renew() -> None:
        while not ended.wait(LEASE.total_seconds() / 6) and timezone.now() < deadline:
            with suppress(Error), closing(connection):
                _row(job).filter(finished_at=None).update(reported_at=timezone.now())

    thread = Thread(target=renew, name="lease", daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()


def _row(job: Job) -> QuerySet[Job]:
    return type(job)._default_manager.filter(pk=job.pk)


def _claimable() -> Q:
    expiry = timezone.now() - LEASE
    silent = Q(reported_at__lt=expiry) | Q(reported_at=None, started_at__lt=expiry)
    return Q(status=Job.Status.QUEUED) | Q(silent, status=Job.Status.RUNNING)
