"""What all work for the background has in common."""

import uuid
from typing import ClassVar

from django.db import models
from django.utils import timezone


class Job(models.Model):
    """The row is the truth about a job. ``elicitation.services.jobs`` moves it along."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        SKIPPED = "skipped"  # it was no longer wanted when its turn came

    task: ClassVar[str]  # the Celery task that carries it out
    queue: ClassVar[str] = "default"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    progress = models.FloatField(default=0)  # the share that is done
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True)
    reported_at = models.DateTimeField(null=True)  # when its worker last gave its progress
    finished_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True
