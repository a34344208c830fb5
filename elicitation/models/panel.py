"""The experts, and how they are reached."""

from django.db import models
from django.utils import timezone

from elicitation.models.accounts import User
from elicitation.models.studies import Study


class Expert(models.Model):
    """A seat on the panel. Personal details live here alone; all else knows only the code."""

    study = models.ForeignKey(Study, models.PROTECT, related_name="experts")
    code = models.CharField(max_length=64, help_text="The expert's id in the study document.")
    name = models.CharField(max_length=200, blank=True)
    email = models.EmailField(blank=True)  # in lower case
    position = models.CharField(max_length=500, blank=True)
    years = models.FloatField(null=True)
    education = models.CharField(max_length=500, blank=True)
    weight = models.FloatField(default=1)
    consented_at = models.DateTimeField(null=True)
    declined_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["study", "code"], name="unique_expert_code"),
            models.UniqueConstraint(
                fields=["study", "email"], condition=~models.Q(email=""), name="one_seat_each"
            ),
        ]

    def __str__(self) -> str:
        return self.name or self.email or self.code


class Link(models.Model):
    """An expert's personal link.

    Its token follows from the nonce and the secret key, so it can be shown again, while a copy
    of the database alone yields nothing that works.
    """

    expert = models.ForeignKey(Expert, models.PROTECT, related_name="links")
    nonce = models.CharField(max_length=32)
    digest = models.CharField(max_length=64, unique=True)
    origin = models.CharField(max_length=300, help_text="Used unless HEPWISE_URL is set.")
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    issued_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["expert"], condition=models.Q(revoked_at=None), name="one_live_link"
            )
        ]

    def __str__(self) -> str:
        return f"Link {self.pk}"


class Mail(models.Model):
    """A mail to an expert. Its text is made when it is sent, as it holds the link."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        SENT = "sent"
        FAILED = "failed"

    link = models.ForeignKey(Link, models.PROTECT, related_name="mails")
    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["status", "due_at"])]

    def __str__(self) -> str:
        return f"Mail {self.pk}"
