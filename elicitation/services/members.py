"""Sharing a study with colleagues."""

from django.db import transaction

from elicitation.addresses import clean_address
from elicitation.errors import Refused
from elicitation.models import Role, Study, User
from elicitation.services.audit import acting


def set_role(user: User, study: Study, email: str, role: Role | None) -> None:
    """Give a colleague a role, or with None take it away. A study always keeps an owner."""
    with acting(user, study, Role.OWNER, archived=True) as trail:
        colleague = User.objects.filter(email=clean_address(email)).first()
        if colleague is None or (role and not colleague.is_active):
            raise Refused(f"{email} has no account. An administrator can invite them.")
        members = trail.study.memberships
        before = members.filter(user=colleague).values_list("role", flat=True).first()
        if role is None:
            members.filter(user=colleague).delete()
        elif role != before:
            members.update_or_create(user=colleague, defaults={"role": role})
        if not members.filter(role=Role.OWNER, user__is_active=True).exists():
            raise Refused("A study needs an owner. Make someone else an owner first.")
        subject = f"account {colleague.pk}"
        trail.record_changes("study.shared", subject, {"role": before}, {"role": role})


@transaction.atomic
def hand_over(user: User, study: Study, email: str) -> None:
    """Make a colleague the owner in the user's place. The user stays on as an analyst."""
    if clean_address(email) == user.email:
        raise Refused("Choose a colleague to hand the study to.")
    set_role(user, study, email, Role.OWNER)
    set_role(user, study, user.email, Role.ANALYST)
