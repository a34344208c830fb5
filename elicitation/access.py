"""Who may see and change a study. Every selector and service asks here."""

from elicitation.errors import Forbidden, NotFound
from elicitation.models import Membership, Role, Study, User


def authorise(user: User, study: Study, need: Role = Role.REVIEWER) -> Role:
    """Return the user's role. A stranger is told nothing, not even that the study exists."""
    membership = Membership.objects.filter(study=study, user=user, user__is_active=True).first()
    if membership is None:
        raise NotFound("There is no such study.")
    role = Role(membership.role)
    if not role.covers(need):
        raise Forbidden(f"This needs the role of {need} in the study, and yours is {role}.")
    return role


def authorise_administrator(user: User) -> None:
    if not (user.is_active and user.is_administrator):
        raise Forbidden("Only an administrator manages accounts.")
