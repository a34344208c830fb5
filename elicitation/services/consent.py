"""An expert's agreement to take part, which they can give, take back and give again."""

from django.utils import timezone

from elicitation.models import Expert, Privacy
from elicitation.services.audit import acting


def consent(expert: Expert) -> None:
    """The audit entry holds the promise under which they agreed."""
    with acting(expert, expert.study) as trail:
        expert.refresh_from_db()
        if not expert.has_consented:
            expert.consented_at, expert.declined_at = timezone.now(), None
            expert.save(update_fields=["consented_at", "declined_at"])
            terms = {"promise": Privacy(trail.study.privacy).promise}
            trail.record("expert.consented", expert.subject, after=terms)


def decline(expert: Expert) -> None:
    """Their drafts are kept, and what they have submitted stays on record."""
    with acting(expert, expert.study) as trail:
        expert.refresh_from_db()
        if expert.declined_at is None:
            expert.declined_at = timezone.now()
            expert.save(update_fields=["declined_at"])
            trail.record("expert.declined", expert.subject)
