"""Computations, each with the document that it was computed from."""

import uuid

from django.db import models
from django.utils import timezone

from elicitation.models.studies import Study


class Run(models.Model):
    """A snapshot and its result. A higher number always has the later snapshot.

    Both are kept as text, not as JSON columns, so that they come back byte for byte.
    """

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    study = models.ForeignKey(Study, models.PROTECT, related_name="runs")
    number = models.PositiveIntegerField()
    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    input_hash = models.CharField(max_length=64, blank=True)  # empty until the snapshot is taken
    created_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    snapshot = models.TextField(blank=True)
    result = models.TextField(blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["study", "number"], name="unique_run_number"),
            models.UniqueConstraint(
                fields=["study"],
                condition=models.Q(input_hash="", finished_at=None),
                name="one_waiting_run",
            ),
        ]

    def __str__(self) -> str:
        return f"Run {self.number}"
