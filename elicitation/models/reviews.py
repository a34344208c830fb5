"""What reviewers made of a run."""

from django.db import models
from django.utils import timezone

from elicitation.models.accounts import User
from elicitation.models.permanence import Permanent
from elicitation.models.runs import Run
from elicitation.models.studies import Role


class Review(Permanent):
    """The approval or rejection of one run. A change of mind is a new row."""

    run = models.ForeignKey(Run, models.PROTECT, related_name="reviews")
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    role = models.CharField(max_length=16, choices=Role, help_text="The reviewer's, at the time.")
    approved = models.BooleanField()
    comment = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Review {self.pk}"

    @property
    def is_independent(self) -> bool:
        """Whether it comes from someone who could not change the study."""
        return self.role == Role.REVIEWER
