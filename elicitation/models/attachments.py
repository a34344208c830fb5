"""The pictures and documents that go with a study's scenario."""

from typing import Self

from django.db import models
from django.utils import timezone

from elicitation.models.permanence import Permanent
from elicitation.models.studies import Study


class StoredFile(Permanent):
    """A file's bytes, kept once. In the database, every machine and every backup has them."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256


class AttachmentQuerySet(models.QuerySet["Attachment"]):
    def present(self) -> Self:
        return self.filter(removed_at=None)


class Attachment(models.Model):
    study = models.ForeignKey(Study, models.PROTECT, related_name="attachments")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    name = models.CharField(max_length=255)
    description = models.CharField(max_length=500, blank=True)
    picture_type = models.CharField(max_length=16, blank=True, help_text="Empty for a document.")
    size = models.PositiveIntegerField(help_text="In bytes.")
    added_at = models.DateTimeField(default=timezone.now)
    removed_at = models.DateTimeField(null=True)

    objects = AttachmentQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.description or self.name
