"""Reminding the experts who still have answers to submit.

Who is due is decided under the study's lock, so two clicks or two sweeps send one mail.
"""

from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings
from django.utils import timezone

from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Expert, Mail, Round, Study, User
from elicitation.questionnaire import State
from elicitation.selectors.links import latest_links
from elicitation.selectors.questionnaire import questionnaires
from elicitation.selectors.rounds import current_round
from elicitation.services.audit import Trail, acting
from elicitation.services.mail import mailed_since, post

QUIET = timedelta(hours=20)
"""The least time between two reminders. It is short of a day, so that daily ones get through."""


def remind(user: User, study: Study, experts: Sequence[Expert] | None = None) -> list[Mail]:
    """Remind these experts, or all, unless they are done, have declined or were just reminded."""
    with acting(user, study) as trail:
        round_ = current_round(trail.study)
        if not round_.is_open:
            raise Refused("Reminders go out only while a round is open.")
        spared = mailed_since(round_, timezone.now() - QUIET, Mail.Kind.REMINDER)
        if experts is not None:
            others = study.experts.exclude(pk__in=[expert.pk for expert in experts])
            spared.update(others.values_list("pk", flat=True))
        return _remind(trail, round_, spared)


def remind_on_schedule() -> None:
    """Serve each open round whose interval has passed. Anyone just written to is left in peace."""
    if not settings.MAIL_ENABLED:
        return
    scheduled = Round.objects.filter(closed_at=None, study__archived_at=None)
    for round_ in filter(_is_due, scheduled.exclude(remind_every=None).select_related("study")):
        with acting(None, round_.study) as trail:
            round_.refresh_from_db()
            if _is_due(round_):
                round_.reminded_at = timezone.now()
                round_.save(update_fields=["reminded_at"])
                _remind(trail, round_, mailed_since(round_, timezone.now() - QUIET))


def _is_due(round_: Round) -> bool:
    since = round_.reminded_at or round_.opened_at
    if not (round_.is_open and since and round_.remind_every):
        return False
    return since + timedelta(days=round_.remind_every) <= timezone.now()


def _remind(trail: Trail, round_: Round, spared: set[int]) -> list[Mail]:
    contents, links = Contents(trail.study), latest_links(trail.study)
    experts = [e for e in contents.experts.values() if e.pk in links and e.pk not in spared]
    mails = (
        post(trail, links[sheet.expert.pk], Mail.Kind.REMINDER, round_)
        for sheet in questionnaires(contents, experts)
        if sheet.count(State.SUBMITTED) < len(sheet.slots)
    )
    return [mail for mail in mails if mail]
