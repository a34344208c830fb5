"""The audit trail."""

from django.db import models
from django.utils import timezone

from elicitation.models.accounts import User
from elicitation.models.panel import Expert
from elicitation.models.permanence import Permanent
from elicitation.models.studies import Study


class AuditEntry(Permanent):
    """Who changed what, when and why. With neither user nor expert, the system acted.

    An entry names experts by code and never holds their personal details.
    """

    study = models.ForeignKey(Study, models.PROTECT, null=True, related_name="audit_entries")
    at = models.DateTimeField(default=timezone.now)
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    expert = models.ForeignKey(Expert, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=64)
    subject = models.CharField(max_length=300, blank=True)
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.action} {self.subject}".strip()
