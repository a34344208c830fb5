"""Computations, each with the document that it was computed from."""

from django.db import models

import methods
from elicitation.models.jobs import Job
from elicitation.models.studies import Study
from methods.document import CHECKED


class Run(Job):
    """A snapshot and its result. A higher number always has the later snapshot.

    Both are kept as text, not as JSON columns, so that they come back byte for byte.
    """

    task = "elicitation.tasks.compute_run"

    study = models.ForeignKey(Study, models.PROTECT, related_name="runs")
    number = models.PositiveIntegerField()
    input_hash = models.CharField(max_length=64, blank=True)  # empty until the snapshot is taken
    last_entry = models.PositiveBigIntegerField(
        default=0, help_text="The id of the latest audit entry when the snapshot was taken."
    )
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

    def read_snapshot(self) -> methods.Study:
        """It was checked in full when it was taken."""
        return methods.Study.model_validate_json(self.snapshot, context=CHECKED)


class Analysis(Job):
    """The ``uncertainty`` part of a run's result. It is kept apart, as a run never changes."""

    task = "elicitation.tasks.analyse_run"
    queue = "long"

    run = models.OneToOneField(Run, models.PROTECT, related_name="analysis")
    requested = models.BooleanField(default=False)  # someone asked, so it is never skipped
    result = models.TextField(blank=True)

    class Meta:
        verbose_name_plural = "analyses"

    def __str__(self) -> str:
        return f"Analysis {self.pk}"
