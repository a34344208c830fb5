"""``worker`` and ``mailbox`` behave as the real things do."""

from celery import shared_task
from django.core.mail import send_mail
from django.db import transaction


@shared_task
def greet():
    send_mail("Hello", "", None, ["ann@example.org"])


def test_a_task_runs_on_commit_and_its_mail_arrives_after_a_restart(worker, mailbox):
    mailbox.stop()
    mailbox.start()
    with transaction.atomic():
        transaction.on_commit(greet.delay)
        assert mailbox.messages == []
    assert mailbox.wait_for(1)[0]["Subject"] == "Hello"
