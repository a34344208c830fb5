"""Hands rows to the workers. The row is the truth about a job, and the message only a nudge."""

import logging
from functools import partial
from time import monotonic
from uuid import UUID

from celery import current_app
from django.db import transaction
from kombu.exceptions import OperationalError

logger = logging.getLogger(__name__)

_REST = 10
"""A broker that fails is left alone for so many times as long as it took to fail.

One that hangs thus delays a request once, and not once for each of 200 invitations.
"""

_resting_until = 0.0


def enqueue(task: str, row: int | UUID, queue: str = "default") -> None:
    """Queue a task, by its full name, once the row is committed. The sweep makes up for failure."""
    transaction.on_commit(partial(_publish, task, row, queue))


def _publish(task: str, row: int | UUID, queue: str) -> None:
    global _resting_until
    if (began := monotonic()) < _resting_until:
        return
    try:
        current_app.signature(task, args=[str(row)]).apply_async(queue=queue)
    except OperationalError as error:
        _resting_until = monotonic() + _REST * (monotonic() - began)
        logger.warning("The broker is away (%s); %s waits for the next sweep.", error, task)
