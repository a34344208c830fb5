"""Celery tasks. Each takes the id of a row, and is safe to run twice."""

from uuid import UUID

from celery import shared_task

from elicitation.models import AccountMail, Analysis, ReportFile, Run
from elicitation.services import (
    account_mail,
    analyses,
    jobs,
    mail,
    reminders,
    runs,
    throttle,
    uploads,
)


@shared_task
def compute_run(run_id: str) -> None:
    runs.compute(UUID(run_id))


@shared_task
def analyse_run(analysis_id: str) -> None:
    analyses.compute(UUID(analysis_id))


@shared_task
def send_mail(mail_id: str) -> None:
    mail.send(int(mail_id))


@shared_task
def send_account_mail(mail_id: str) -> None:
    account_mail.send(UUID(mail_id))


@shared_task
def sweep() -> None:
    """Queue every unfinished row again, so that a lost broker or worker loses nothing."""
    for kind in (Run, Analysis, ReportFile, AccountMail):
        jobs.requeue(kind)
    mail.requeue_due()
    throttle.forget_expired()
    uploads.discard_lapsed()
    reminders.remind_on_schedule()
