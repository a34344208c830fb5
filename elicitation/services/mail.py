"""Queuing mails to experts, and sending them."""

import smtplib
from collections.abc import Sequence
from datetime import datetime, timedelta

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import F, Q, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import Truncator

from elicitation.effort import minutes_for
from elicitation.errors import Refused
from elicitation.links import link_url
from elicitation.models import Expert, Link, Mail, Privacy, Query, Round, Study, User
from elicitation.questionnaire import State
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.selectors.rounds import current_round
from elicitation.services.audit import Trail, acting
from elicitation.services.queue import enqueue
from methods.questions import Question

WAITS = tuple(timedelta(minutes=minutes) for minutes in (1, 5, 15, 60, 240))
"""The wait after each attempt. The first outlasts a send, so that two workers never overlap."""

_SUBJECTS: dict[str, str] = {
    Mail.Kind.INVITATION: "Your judgement is asked for",
    Mail.Kind.ROUND: "A new round has opened",
    Mail.Kind.REMINDER: "Reminder",
    Mail.Kind.QUERY: "Please look at one answer again",
}


def post(
    trail: Trail, link: Link, kind: Mail.Kind, round_: Round, query: Query | None = None
) -> Mail | None:
    """Queue a mail, if this server sends any and the expert can be written to."""
    expert = link.expert
    if not (settings.MAIL_ENABLED and _can_go(link)):
        return None
    mail = link.mails.create(kind=kind, round=round_, query=query)
    trail.record("mail.queued", expert.subject, after={"mail": mail.pk, "kind": kind})
    _dispatch(mail.pk)
    return mail


def mailed_since(round_: Round, since: datetime, *kinds: Mail.Kind) -> set[int]:
    """The experts, by primary key, with a mail on its way, or one of these kinds sent since."""
    sent = Q(sent_at__gt=since, kind__in=kinds or Mail.Kind.values)
    mails = round_.mails.filter(sent | Q(status=Mail.Status.QUEUED), link__revoked_at=None)
    return set(mails.values_list("link__expert", flat=True))


def retry(user: User, study: Study, experts: Sequence[Expert]) -> list[Mail]:
    """Queue again each expert's latest mail of the open round, if it failed."""
    with acting(user, study) as trail:
        round_ = current_round(trail.study)
        if not round_.is_open:
            raise Refused("Mail goes out only while a round is open.")
        mails = round_.mails.filter(link__expert__in=experts).exclude(status=Mail.Status.DROPPED)
        latest = {m.link.expert_id: m for m in mails.select_related("link__expert", "query")}
        failed = [mail for mail in latest.values() if mail.status == Mail.Status.FAILED]
        again = (post(trail, m.link, Mail.Kind(m.kind), round_, m.query) for m in failed)
        return [mail for mail in again if mail]


def send(mail_id: int) -> None:
    """Try to send a mail that is due. If the mail server is away, the sweep tries again."""
    mail = Mail.objects.select_related("link__expert__study", "link__issued_by").get(pk=mail_id)
    if not _claim(mail):
        return
    url, questions = link_url(mail.link), _unsubmitted(mail.link.expert)
    wanted = _can_go(mail.link) and mail.round.is_open
    if not (url and wanted) or (mail.kind == Mail.Kind.REMINDER and not questions):
        _finish(mail, Mail.Status.DROPPED)
        return
    try:
        _message(mail, url, questions).send()
    except (OSError, ValueError) as error:
        cause = f"The mail server did not take it: {error}"
        if _is_final(error) or mail.attempts > len(WAITS):
            _finish(mail, Mail.Status.FAILED, cause)
        else:
            _if_queued(mail).update(error=cause)
    else:
        _finish(mail, Mail.Status.SENT)


def requeue_due() -> None:
    due = Mail.objects.filter(status=Mail.Status.QUEUED, due_at__lte=timezone.now())
    for mail_id in due.values_list("pk", flat=True):
        _dispatch(mail_id)


def _dispatch(mail_id: int) -> None:
    enqueue("elicitation.tasks.send_mail", mail_id, "mail")


def _claim(mail: Mail) -> bool:
    now = timezone.now()
    wait = WAITS[min(mail.attempts, len(WAITS) - 1)]
    mail.attempts += 1
    due = _if_queued(mail).filter(due_at__lte=now)
    return bool(due.update(attempts=F("attempts") + 1, due_at=now + wait))


def _if_queued(mail: Mail) -> QuerySet[Mail]:
    """An erasure may drop a mail during its sending, and no error may then quote the address."""
    return Mail.objects.filter(pk=mail.pk, status=Mail.Status.QUEUED)


def _can_go(link: Link) -> bool:
    return bool(link.expert.email) and link.expert.is_approachable and link.works


def _unsubmitted(expert: Expert) -> list[Question]:
    slots = get_questionnaire(expert).slots
    return [slot.question for slot in slots if slot.state is not State.SUBMITTED]


def _message(mail: Mail, url: str, questions: Sequence[Question]) -> EmailMessage:
    expert, study = mail.link.expert, mail.link.expert.study
    analyst = mail.query.raised_by if mail.query else mail.link.issued_by
    context = {
        "expert": expert,
        "study": study,
        "analyst": analyst,
        "link": mail.link,
        "url": url,
        "round": mail.round,
        "query": mail.query,
        "questions": len(questions),
        "minutes": minutes_for(questions),
        "promise": Privacy(study.privacy).promise,
    }
    title = "".join(c if c.isprintable() else " " for c in study.title)
    return EmailMessage(
        subject=f"{_SUBJECTS[mail.kind]}: {Truncator(' '.join(title.split())).chars(120)}",
        body=render_to_string(f"elicitation/mail/{mail.kind}.txt", context),
        to=[expert.email],
        reply_to=[analyst.email],
    )


def _is_final(error: Exception) -> bool:
    """A reply in the 500s will be the same next time."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code >= 500
    return not isinstance(error, OSError)


def _finish(mail: Mail, status: Mail.Status, error: str = "") -> None:
    expert = mail.link.expert
    with acting(None, expert.study) as trail:
        sent_at = timezone.now() if status == Mail.Status.SENT else None
        _if_queued(mail).update(error=error)
        Mail.objects.filter(pk=mail.pk).update(status=status, sent_at=sent_at)
        trail.record(f"mail.{status}", expert.subject, after={"mail": mail.pk})
