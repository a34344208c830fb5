"""Approving or rejecting a run."""

from elicitation.access import authorise
from elicitation.errors import Refused
from elicitation.models import Review, Role, Run, User
from elicitation.services.audit import acting
from elicitation.services.judgements import clean_text


def review_run(user: User, run: Run, *, approved: bool, comment: str) -> Review:
    """Any member may, so that a small office can sign its own work. The record says who did."""
    with acting(user, run.study, Role.REVIEWER) as trail:
        if trail.study.archived_at:
            raise Refused("This study is archived. Its owner can restore it.")
        if run.status != Run.Status.DONE:
            raise Refused(f"{run} has no result to review.")
        if not (comment := clean_text(comment, "The comment").strip()):
            raise Refused("Say what you checked, or what has to change.")
        role = authorise(user, trail.study)
        action = "run.approved" if approved else "run.rejected"
        after = {"input": run.input_hash, "role": role}
        trail.record(action, f"run {run.number}", after=after, reason=comment)
        review = run.reviews.create(reviewer=user, role=role, approved=approved, comment=comment)
        trail.seal(review)
    return review
