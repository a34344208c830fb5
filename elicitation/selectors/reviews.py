"""Whether results are approved."""

from dataclasses import dataclass

from django.db.models import QuerySet, TextChoices

from elicitation.access import authorise
from elicitation.models import AuditEntry, Review, Run, Study, User


class Verdict(TextChoices):
    UNREVIEWED = "unreviewed", "Not reviewed"
    APPROVED = "approved"
    REJECTED = "rejected"
    OUT_OF_DATE = "out-of-date", "Approval out of date"


@dataclass(frozen=True)
class Approval:
    """Where a run stands with its reviewers, and the review that says so."""

    verdict: Verdict
    review: Review | None = None


def list_reviews(viewer: User, study: Study) -> QuerySet[Review]:
    """The latest first."""
    authorise(viewer, study)
    reviews = Review.objects.filter(run__study=study).select_related("run", "reviewer")
    return reviews.defer("run__snapshot", "run__result").order_by("-pk")


def signer_of(review: Review) -> str:
    """The reviewer by the name that they had then, and by their present one if it differs."""
    changes = AuditEntry.objects.filter(
        study=None, action="account.details_changed", subject=f"account {review.reviewer_id}"
    )
    details = changes.filter(at__gt=review.at).values_list("before", flat=True).first()
    now = str(review.reviewer)
    then = str(User(**details)) if details else now
    return now if then == now else f"{then} (now {now})"


def get_approval(viewer: User, study: Study, run: Run) -> Approval:
    """A review holds for every run of the same inputs, and only while they are the study's.

    A rejection stands until the same reviewer approves, whatever others say after it.
    """
    reviews = list(list_reviews(viewer, study))
    last_word = {r.reviewer_id: r for r in reversed(reviews) if r.run.input_hash == run.input_hash}
    standing = sorted(last_word.values(), key=lambda review: (review.approved, -review.pk))
    if standing and not standing[0].approved:
        return Approval(Verdict.REJECTED, standing[0])
    present = study.runs.order_by("-number").values_list("input_hash", flat=True).first()
    if standing:
        unchanged = present == run.input_hash
        return Approval(Verdict.APPROVED if unchanged else Verdict.OUT_OF_DATE, standing[0])
    earlier = next((review for review in reviews if review.run.number < run.number), None)
    if earlier and earlier.approved:
        return Approval(Verdict.OUT_OF_DATE, earlier)
    return Approval(Verdict.UNREVIEWED)
