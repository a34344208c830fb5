"""The organisation's own tables, which belong to no study."""

from typing import Any

from django.db import models
from django.utils import timezone

from elicitation.models.accounts import User


class LibraryEntry(models.Model):
    """A table that studies copy. Nothing in a study points back at it."""

    class Kind(models.TextChoices):
        EPCS = "epcs", "Table of conditions"
        TYPES = "types", "Table of task types"
        PSFS = "psfs", "Set of factors"
        TERMS = "terms", "Scale of importance"

    kind = models.CharField(max_length=16, choices=Kind, help_text="Also the name of its rows.")
    content = models.JSONField(help_text="Title, source and rows, as in the study document.")
    version = models.PositiveIntegerField(default=1)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    changed_at = models.DateTimeField(default=timezone.now)
    retired_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.content["title"])

    @property
    def rows(self) -> list[dict[str, Any]]:
        return list(self.content[self.kind])

    @property
    def subject(self) -> str:
        """Its name in the audit trail."""
        return f"library entry {self.pk}"

    def is_kept_by(self, user: User) -> bool:
        """Whether the user may change or retire it."""
        return user.is_active and (user.is_administrator or user.pk == self.author_id)
