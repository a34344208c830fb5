"""The audit trail."""

from django.db import models
from django.utils import timezone

from elicitation.audit.canonical import instant
from elicitation.audit.chain import Entry
from elicitation.models.accounts import User
from elicitation.models.panel import Expert
from elicitation.models.permanence import Permanent
from elicitation.models.studies import Study


class AuditEntry(Permanent):
    """Who changed what, when and why. With neither user nor expert, the system acted.

    An entry names experts by code and never holds their personal details. Those of a study
    form a hash chain; those about accounts and the library belong to no study and to no chain.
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

    sequence = models.PositiveBigIntegerField(null=True, help_text="From 1, in each study.")
    seals = models.JSONField(default=dict, help_text="Fingerprints of records, by name.")
    previous = models.CharField(max_length=64, blank=True, help_text="The last entry's hash.")
    hash = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["study", "sequence"], name="one_chain"),
            models.CheckConstraint(
                condition=models.Q(study=None) | models.Q(sequence__isnull=False), name="chained"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.action} {self.subject}".strip()

    def as_entry(self) -> Entry:
        return Entry.model_construct(
            study=str(self.study_id),
            sequence=self.sequence or 0,
            at=instant(self.at) or "",
            account=self.user_id,
            expert=self.expert.code if self.expert else None,
            action=self.action,
            subject=self.subject,
            before=self.before,
            after=self.after,
            reason=self.reason,
            seals=self.seals,
            previous=self.previous,
            hash=self.hash,
        )
