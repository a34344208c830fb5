"""Runs and their results."""

from dataclasses import dataclass
from datetime import timedelta
from uuid import UUID

from django.db.models import QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone

from elicitation.access import authorise
from elicitation.errors import NotFound
from elicitation.models import Analysis, Run, Study, User
from elicitation.models.jobs import Job
from elicitation.selectors.studies import get_study

PATIENCE = timedelta(seconds=30)
"""A run that is unfinished after this long suggests that no worker is running."""


@dataclass(frozen=True)
class Standing:
    """Where a study's results stand."""

    shown: Run | None  # the latest that is done
    newer: Run | None  # the latest after it, which is queued, running or failed
    overdue: bool = False  # ``newer`` has waited longer than a working installation would need


def list_runs(viewer: User, study: Study) -> QuerySet[Run]:
    """The latest first. Snapshots and results are large, and are read only when asked for."""
    authorise(viewer, study)
    return study.runs.defer("snapshot", "result").order_by("-number")


def get_run(viewer: User, run_id: UUID) -> Run:
    runs = Run.objects.filter(study__memberships__user=viewer).select_related("study")
    if run := runs.filter(pk=run_id).first():
        return run
    raise NotFound("There is no such run.")


def get_numbered_run(viewer: User, study: Study, number: int) -> Run:
    if run := list_runs(viewer, study).filter(number=number).first():
        return run
    raise NotFound("There is no such run.")


def get_analysis(viewer: User, run: Run) -> Analysis | None:
    """The run's uncertainty analysis, in whatever state. Its result is read only when asked for."""
    visible = Analysis.objects.filter(run__study__memberships__user=viewer)
    return visible.filter(run=run).defer("result").first()


def is_overdue(job: Job) -> bool:
    """Whether a job has gone without a sign of life for longer than it should."""
    since = job.reported_at or job.started_at or job.created_at
    return not job.finished_at and since < timezone.now() - PATIENCE


def get_standing(viewer: User, study: Study | UUID) -> Standing:
    """Open pages ask this every second, so for a study with runs it is one small query."""
    study_id = study if isinstance(study, UUID) else study.pk
    runs = Run.objects.filter(study=study_id).order_by("-number")
    last_done = Subquery(runs.filter(status=Run.Status.DONE).values("number")[:1])
    visible = runs.filter(study__memberships__user=viewer, study__memberships__user__is_active=True)
    recent = list(visible.filter(number__gte=Coalesce(last_done, 0)).defer("snapshot", "result"))
    if not recent:
        get_study(viewer, study_id)  # refuses a stranger
        return Standing(None, None)
    shown = recent.pop() if recent[-1].status == Run.Status.DONE else None
    if not recent:
        return Standing(shown, None)
    return Standing(shown, recent[0], any(map(is_overdue, recent)))


def get_expert_names(viewer: User, study: Study) -> dict[str, str]:
    """What to call each expert of a run. Snapshots hold no names, so that a name can be erased."""
    authorise(viewer, study)
    names = {}
    for expert in study.experts.all():
        if (expert.name or expert.email) and not study.is_pseudonymous:
            names[expert.code] = f"{expert} ({expert.code})"  # warnings use codes
        elif expert.simulated:
            names[expert.code] = f"{expert.code} (simulated)"
    return names
