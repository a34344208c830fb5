"""Runs and their results."""

from dataclasses import dataclass
from uuid import UUID

from django.db.models import QuerySet

from elicitation.access import authorise
from elicitation.errors import NotFound
from elicitation.models import Run, Study, User


@dataclass(frozen=True)
class Standing:
    """Where a study's results stand."""

    shown: Run | None  # the latest that is done
    newer: Run | None  # a later one that is queued, running or failed


def list_runs(viewer: User, study: Study) -> QuerySet[Run]:
    """The latest first. Snapshots and results are large, and are read only when asked for."""
    authorise(viewer, study)
    return study.runs.defer("snapshot", "result").order_by("-number")


def get_run(viewer: User, run_id: UUID) -> Run:
    runs = Run.objects.filter(study__memberships__user=viewer).select_related("study")
    if run := runs.filter(pk=run_id).first():
        return run
    raise NotFound("There is no such run.")


def get_standing(viewer: User, study: Study) -> Standing:
    runs = list_runs(viewer, study)
    shown = runs.filter(status=Run.Status.DONE).first()
    return Standing(shown, runs.filter(number__gt=shown.number if shown else 0).first())
