"""Accounts, and who is a member of a study."""

from django.db.models import QuerySet

from elicitation.access import authorise, authorise_administrator
from elicitation.models import Membership, Role, Study, User
from elicitation.tokens import digest


def user_for_token(token: str) -> User | None:
    return User.objects.filter(tokens__digest=digest(token), is_active=True).first()


def list_accounts(viewer: User) -> QuerySet[User]:
    authorise_administrator(viewer)
    return User.objects.order_by("-is_active", "email")


def list_members(viewer: User, study: Study) -> QuerySet[Membership]:
    authorise(viewer, study)
    return study.memberships.select_related("user").order_by("pk")


def list_outsiders(viewer: User, study: Study) -> QuerySet[User]:
    """The colleagues with whom an owner could share the study."""
    authorise(viewer, study, Role.OWNER)
    return User.objects.filter(is_active=True).exclude(memberships__study=study).order_by("email")
