"""Hands rows to the workers. The row is the truth about a job, and the message only a nudge."""

import logging
from uuid import UUID

from celery import current_app
from django.db import transaction
from kombu.exceptions import OperationalError

logger = logging.getLogger(__name__)


def enqueue(task: str, row: int | UUID, queue: str = "default") -> None:
    """Queue a task, by its full name, once the row is committed."""

    def publish() -> None:
        try:
            message = current_app.signature(task, args=[str(row)])
            message.apply_async(queue=queue)
        except OperationalError as error:
            logger.warning("The broker is away (%s); %s waits for the next sweep.", error, task)

    transaction.on_commit(publish)
