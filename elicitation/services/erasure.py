"""Erasing who an expert is. What they said stays on record under their code."""

from django.utils import timezone

from elicitation.errors import NotFound
from elicitation.models import Expert, Original, ReportFile, Role, Study, User
from elicitation.selectors.erasure import Holdings, get_holdings
from elicitation.services import jobs
from elicitation.services.audit import acting
from elicitation.services.experts import erase_seat
from elicitation.services.invitations import withdraw_link
from elicitation.services.weights import nameless_reason

_STOPPED = "An expert's details were erased while this report was being made. Make it again."


def erase_expert(user: User, study: Study, expert: Expert, *, reason: str) -> None:
    """The owner may, even in an archived study. No weight changes, and so no result does."""
    with acting(user, study, Role.OWNER, archived=True) as trail:
        if expert.study_id != study.pk:
            raise NotFound("There is no such expert.")
        reason = nameless_reason(trail, reason, "erasing the details")
        withdraw_link(trail, expert)
        erase_seat(expert)
        erased = _erase_files(trail.study, get_holdings(user, trail.study, expert))
        trail.record("expert.erased", expert.subject, after=erased, reason=reason)
    expert.refresh_from_db()


def _erase_files(study: Study, held: Holdings) -> dict[str, object]:
    originals, reports = [each.pk for each in held.originals], [each.pk for each in held.reports]
    Original.objects.filter(pk__in=originals).update(name="", content=b"", erased_at=timezone.now())
    study.uploads.exclude(kind=Original.Kind.TASKS).delete()
    ReportFile.objects.filter(pk__in=reports).delete()
    for unfinished in ReportFile.objects.filter(run__study=study, finished_at=None):
        jobs.finish(unfinished, status=ReportFile.Status.FAILED, error=_STOPPED)
    return {"originals": originals, "reports": len(reports)}
