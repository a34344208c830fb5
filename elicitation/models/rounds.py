"""When experts are asked, and who is asked what."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from django.db import models
from django.utils import formats, timezone

from elicitation.models.panel import Expert
from elicitation.models.studies import Study, Task
from methods.questions import Stage


class Round(models.Model):
    """One pass of questions. A study always has at least one; the last is the current one."""

    class State(models.TextChoices):
        PLANNED = "planned"
        OPEN = "open"
        CLOSED = "closed"

    study = models.ForeignKey(Study, models.PROTECT, related_name="rounds")
    number = models.PositiveIntegerField()
    stage = models.CharField(max_length=16, default=Stage.WEIGHING.value)
    only = models.JSONField(null=True, help_text="The addresses of the questions, if not all.")
    message = models.TextField(blank=True, help_text="From the analyst to the experts.")
    deadline = models.DateTimeField(null=True, help_text="The first instant that is too late.")
    time_zone = models.CharField(max_length=64, default="UTC")
    remind_every = models.PositiveSmallIntegerField(null=True, help_text="In days.")
    reminded_at = models.DateTimeField(null=True, help_text="When the schedule last ran.")
    opened_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["study", "number"], name="unique_round")]

    def __str__(self) -> str:
        return f"Round {self.number}"

    @property
    def state(self) -> State:
        """A deadline closes the round by the clock, without waiting for any job."""
        if self.opened_at is None:
            return self.State.PLANNED
        return self.State.CLOSED if self.closed_at or self.is_past_deadline else self.State.OPEN

    @property
    def is_past_deadline(self) -> bool:
        return self.deadline is not None and timezone.now() >= self.deadline

    @property
    def is_open(self) -> bool:
        return self.state is self.State.OPEN

    @property
    def last_minute(self) -> datetime | None:
        """The deadline as it is announced: 23:59 in the round's zone, which counts to its end."""
        if self.deadline is None:
            return None
        return (self.deadline - timedelta(minutes=1)).astimezone(ZoneInfo(self.time_zone))

    @property
    def deadline_text(self) -> str:
        """Such as “1 March 2027, 23:59 (America/New York)”."""
        if (local := self.last_minute) is None:
            return ""
        return f"{formats.date_format(local, 'j F Y, H:i')} ({self.time_zone.replace('_', ' ')})"


class Assignment(models.Model):
    """A task, with those under it, goes only to the experts assigned to it.

    The nearest task above that has any assignment decides. With none, everyone is asked.
    """

    task = models.ForeignKey(Task, models.PROTECT, related_name="assignments")
    expert = models.ForeignKey(Expert, models.PROTECT, related_name="assignments")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["task", "expert"], name="assigned_once")]

    def __str__(self) -> str:
        return f"Assignment {self.pk}"
