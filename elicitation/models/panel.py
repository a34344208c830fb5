"""The experts, and how they are reached."""

from datetime import UTC, date, timedelta

from django.db import models
from django.utils import timezone

from elicitation.addresses import Person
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
    excluded = models.BooleanField(default=False)
    reason = models.TextField(blank=True, help_text="Why this weight, or why excluded.")
    simulated = models.BooleanField(default=False)
    removed_at = models.DateTimeField(null=True)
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
        name = self.name or self.email or self.code
        return f"{name} (simulated)" if self.simulated and "simulated" not in name.lower() else name

    @property
    def subject(self) -> str:
        """Their name in the audit trail."""
        return f"expert {self.code}"

    @property
    def identity(self) -> str:
        return Person(self.name, self.email).identity

    @property
    def has_consented(self) -> bool:
        return self.consented_at is not None and self.declined_at is None

    @property
    def is_approachable(self) -> bool:
        """Whether there is a person here whom the study may still write to."""
        return not (self.declined_at or self.excluded or self.simulated or self.removed_at)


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
    expires_at = models.DateTimeField(null=True, help_text="The first instant that is too late.")
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["expert"], condition=models.Q(revoked_at=None), name="one_live_link"
            )
        ]

    def __str__(self) -> str:
        return f"Link {self.pk}"

    @property
    def is_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()

    @property
    def works(self) -> bool:
        return self.revoked_at is None and not self.is_expired

    @property
    def last_day(self) -> date | None:
        """A link works to the end of this day in UTC."""
        return self.expires_at and (self.expires_at - timedelta(days=1)).astimezone(UTC).date()


class Mail(models.Model):
    """A mail to an expert. Its text is made when it is sent, as it holds the link."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        SENT = "sent"
        FAILED = "failed"
        DROPPED = "dropped"  # there was no longer a reason to send it

    class Kind(models.TextChoices):
        INVITATION = "invitation"
        ROUND = "round", "New round"
        REMINDER = "reminder"
        QUERY = "query", "Answer sent back"

    link = models.ForeignKey(Link, models.PROTECT, related_name="mails")
    kind = models.CharField(max_length=16, choices=Kind)
    round = models.ForeignKey("Round", models.PROTECT, related_name="mails")
    query = models.ForeignKey("Query", models.PROTECT, null=True, related_name="mails")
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
