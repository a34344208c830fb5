"""What a study asks about, and who may work on it."""

import uuid
from typing import Any, Self

from django.db import models
from django.utils import timezone

from elicitation.models.accounts import User
from methods.weighting import WeightRule


class Privacy(models.TextChoices):
    """What experts are promised about reports and exports."""

    NAMED = "named", "By name"
    PSEUDONYMOUS = "pseudonymous", "By code only"

    @property
    def promise(self) -> str:
        """What an expert is told before they agree to take part."""
        seen = (
            "The other experts never see your name. The analysts who run the study see who you "
            "are and what you submit."
        )
        if self is Privacy.NAMED:
            return (
                f"{seen} Reports and exports may show your name and background with your answers."
            )
        return (
            f"{seen} Reports and exports show a code in place of your name, address and "
            "background. They quote your reasons as written, so leave out what would identify you."
        )


class Study(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    title = models.CharField(max_length=500)
    source = models.TextField(blank=True)
    scenario = models.TextField(blank=True)
    sections = models.JSONField(
        default=dict, help_text="The parts of the study document that have no table of their own."
    )
    privacy = models.CharField(max_length=16, choices=Privacy, default=Privacy.NAMED)
    archived_at = models.DateTimeField(null=True)
    created_at = models.DateTimeField(default=timezone.now)
    changed_at = models.DateTimeField(default=timezone.now)
    entry_count = models.PositiveBigIntegerField(
        default=0, help_text="The length of its audit trail, so that a lost end is noticed."
    )

    def __str__(self) -> str:
        return self.title

    @property
    def is_pseudonymous(self) -> bool:
        return self.privacy == Privacy.PSEUDONYMOUS

    @property
    def weight_rule(self) -> WeightRule | None:
        rule = self.sections.get("weight_rule")
        return WeightRule.model_validate(rule) if rule else None


class Role(models.TextChoices):
    """From the least to the most: each role can do what those before it can."""

    REVIEWER = "reviewer"
    ANALYST = "analyst"
    OWNER = "owner"

    def covers(self, other: "Role") -> bool:
        return list(Role).index(self) >= list(Role).index(other)


class Membership(models.Model):
    study = models.ForeignKey(Study, models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=16, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["study", "user"], name="one_role_each")]

    def __str__(self) -> str:
        return f"{self.user} as {self.role}"


class Task(models.Model):
    """A task. Judgements point at the row, so they follow it when it is moved or renumbered."""

    study = models.ForeignKey(Study, models.PROTECT, related_name="tasks")
    code = models.CharField(max_length=64, help_text="Its id in the study document.")
    title = models.CharField(max_length=500)
    parent = models.ForeignKey("self", models.PROTECT, null=True, related_name="children")
    position = models.PositiveIntegerField()
    structure = models.CharField(max_length=16, blank=True)
    dependency = models.CharField(max_length=16, blank=True)
    removed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return f"{self.code} {self.title}"


class Assessment(models.Model):
    study = models.ForeignKey(Study, models.PROTECT, related_name="assessments")
    code = models.CharField(max_length=64, help_text="Its id in the study document.")
    title = models.CharField(max_length=500)
    method = models.CharField(max_length=32)
    options = models.JSONField(default=dict, help_text="The method's part of the document.")
    removed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["study", "code"], name="unique_assessment_code")
        ]

    def __str__(self) -> str:
        return self.title

    def as_document(self) -> dict[str, Any]:
        return {**self.options, "id": self.code, "title": self.title, "method": self.method}

    def set_from_document(self, fields: dict[str, Any]) -> Self:
        self.options = dict(fields)
        self.code, self.title, self.method = map(self.options.pop, ("id", "title", "method"))
        return self
