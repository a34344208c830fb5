"""The files that imports come from."""

import uuid

from django.db import models
from django.utils import timezone

from elicitation.models.accounts import User
from elicitation.models.studies import Study


class Original(models.Model):
    """A file as it was imported. It may name experts, so its name and content can be erased."""

    class Kind(models.TextChoices):
        TASKS = "tasks"
        EXPERTS = "experts"
        ANSWERS = "answers"
        QUESTIONNAIRE = "questionnaire"

    study = models.ForeignKey(Study, models.PROTECT, related_name="originals")
    kind = models.CharField(max_length=16, choices=Kind)
    name = models.CharField(max_length=255, blank=True)
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64, help_text="It outlasts an erasure.")
    user = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", help_text="Empty if an expert sent it."
    )
    expert = models.ForeignKey(
        "elicitation.Expert", models.PROTECT, null=True, related_name="+", help_text="Its sender."
    )
    at = models.DateTimeField(default=timezone.now)
    erased_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name or self.sha256


class Upload(models.Model):
    """A file between its preview and its import. It is no part of a study's record."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    study = models.ForeignKey(
        Study,
        models.CASCADE,
        null=True,
        related_name="uploads",
        help_text="Empty until the file has started a new study.",
    )
    kind = models.CharField(max_length=16, choices=Original.Kind)
    name = models.CharField(max_length=255, blank=True, help_text="Empty for pasted cells.")
    content = models.BinaryField()
    at = models.DateTimeField(default=timezone.now)
    imported_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name or "Pasted cells"
