"""Answers. Drafts change; judgements do not, and a revision is a new row."""

from django.db import models
from django.db.models.functions import Coalesce
from django.utils import timezone

from elicitation.models.accounts import User
from elicitation.models.panel import Expert
from elicitation.models.permanence import Permanent
from elicitation.models.rounds import Round
from elicitation.models.studies import Assessment, Study, Task


class Draft(models.Model):
    """What an expert has entered for one question so far, exactly as they entered it."""

    expert = models.ForeignKey(Expert, models.PROTECT, related_name="drafts")
    round = models.ForeignKey(Round, models.PROTECT, related_name="drafts")
    assessment = models.ForeignKey(Assessment, models.PROTECT, related_name="+")
    task = models.ForeignKey(Task, models.PROTECT, null=True, related_name="+")
    question = models.CharField(max_length=64)
    entries = models.JSONField(default=dict)
    items = models.JSONField(default=list, help_text="The items that the expert was shown.")
    cannot_judge = models.BooleanField(default=False)
    reason = models.TextField(blank=True)
    stamps = models.JSONField(default=dict, help_text="When each part was given, as Unix time.")
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "expert", "round", "assessment", Coalesce("task", 0), "question", name="one_draft"
            )
        ]

    def __str__(self) -> str:
        return f"Draft {self.pk}"


class Submission(Permanent):
    """The moment at which an expert handed in a set of answers."""

    expert = models.ForeignKey(Expert, models.PROTECT, related_name="submissions")
    round = models.ForeignKey(Round, models.PROTECT, related_name="submissions")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Submission {self.pk}"


class Judgement(Permanent):
    """An expert's answer or, with no expert, a decision of the panel."""

    class Channel(models.TextChoices):
        EXPERT = "expert", "given by the expert"
        ANALYST = "analyst", "entered by an analyst"
        FILE = "file", "read from a study file"

    study = models.ForeignKey(Study, models.PROTECT, related_name="judgements")
    assessment = models.ForeignKey(Assessment, models.PROTECT, related_name="judgements")
    task = models.ForeignKey(Task, models.PROTECT, null=True, related_name="judgements")
    question = models.CharField(max_length=64)
    expert = models.ForeignKey(Expert, models.PROTECT, null=True, related_name="judgements")
    round = models.PositiveIntegerField()
    revision = models.PositiveIntegerField()
    answer = models.JSONField()
    items = models.JSONField(null=True, help_text="The items that were asked about.")
    reason = models.TextField(blank=True)
    at = models.DateTimeField(null=True, help_text="When it was given; a file may not say.")
    entered_by = models.TextField(blank=True, help_text="Who entered it on the expert's behalf.")

    channel = models.CharField(max_length=16, choices=Channel)
    submission = models.ForeignKey(Submission, models.PROTECT, null=True, related_name="judgements")
    recorded_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                "assessment",
                Coalesce("task", 0),
                "question",
                Coalesce("expert", 0),
                "round",
                "revision",
                name="unique_judgement_version",
            )
        ]

    def __str__(self) -> str:
        return f"Judgement {self.pk}"


class Query(Permanent):
    """An answer that an analyst sent back with a comment. It counts until it is answered again."""

    judgement = models.ForeignKey(Judgement, models.PROTECT, related_name="queries")
    round = models.ForeignKey(Round, models.PROTECT, related_name="queries")
    comment = models.TextField()
    raised_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    raised_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Query {self.pk}"
