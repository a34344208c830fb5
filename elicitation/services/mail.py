"""Sending the mails that are queued."""

import smtplib
from datetime import timedelta

from django.core.mail import EmailMessage
from django.db.models import F
from django.template.loader import render_to_string
from django.utils import timezone

from elicitation.links import link_url
from elicitation.models import Mail
from elicitation.services.audit import acting
from elicitation.services.queue import enqueue

WAITS = tuple(timedelta(minutes=minutes) for minutes in (1, 5, 15, 60, 240))
"""The wait after each attempt. The first outlasts a send, so that two workers never overlap."""


def send(mail_id: int) -> None:
    """Try to send a mail that is due. If the mail server is away, the sweep tries again."""
    mail = Mail.objects.select_related("link__expert__study", "link__issued_by").get(pk=mail_id)
    if not _claim(mail):
        return
    url = link_url(mail.link)
    if url is None or mail.link.revoked_at or not mail.link.expert.email:
        _finish(mail, "The link or the address changed before the mail was sent.")
        return
    try:
        _message(mail, url).send()
    except (OSError, ValueError) as error:
        cause = f"The mail server did not take it: {error}"
        if _is_final(error) or mail.attempts > len(WAITS):
            _finish(mail, cause)
        else:
            Mail.objects.filter(pk=mail.pk).update(error=cause)
    else:
        _finish(mail)


def requeue_due() -> None:
    due = Mail.objects.filter(status=Mail.Status.QUEUED, due_at__lte=timezone.now())
    for mail_id in due.values_list("pk", flat=True):
        enqueue("send_mail", mail_id)


def _claim(mail: Mail) -> bool:
    now = timezone.now()
    wait = WAITS[min(mail.attempts, len(WAITS) - 1)]
    mail.attempts += 1
    due = Mail.objects.filter(pk=mail.pk, status=Mail.Status.QUEUED, due_at__lte=now)
    return bool(due.update(attempts=F("attempts") + 1, due_at=now + wait))


def _message(mail: Mail, url: str) -> EmailMessage:
    expert, analyst = mail.link.expert, mail.link.issued_by
    context = {"expert": expert, "study": expert.study, "analyst": analyst, "url": url}
    return EmailMessage(
        subject=" ".join(f"Your judgement is asked for: {expert.study.title}".split()),
        body=render_to_string("elicitation/invitation.txt", context),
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


def _finish(mail: Mail, error: str = "") -> None:
    expert = mail.link.expert
    status = Mail.Status.FAILED if error else Mail.Status.SENT
    with acting(None, expert.study) as trail:
        sent_at = None if error else timezone.now()
        Mail.objects.filter(pk=mail.pk).update(status=status, error=error, sent_at=sent_at)
        trail.record(f"mail.{status}", f"expert {expert.code}", after={"mail": mail.pk})
