"""Accounts, and who is a member of a study."""

from django.db.models import QuerySet

from elicitation.access import authorise, authorise_administrator
from elicitation.errors import NotFound
from elicitation.models import ApiToken, AuditEntry, Membership, Role, Study, User
from elicitation.tokens import digest


def user_for_token(token: str) -> User | None:
    holders = User.objects.filter(tokens__digest=digest(token), tokens__revoked_at=None)
    return holders.filter(is_active=True).first()


def find_account(email: str) -> User | None:
    return User.objects.filter(email=email.strip().lower()).first()


def active_account(pk: int) -> User | None:
    return User.objects.filter(pk=pk, is_active=True).first()


def list_tokens(viewer: User) -> QuerySet[ApiToken]:
    return viewer.tokens.filter(revoked_at=None).order_by("-pk")


def count_recovery_codes(viewer: User) -> int:
    return viewer.recovery_codes.count()


def list_accounts(viewer: User) -> QuerySet[User]:
    authorise_administrator(viewer)
    return User.objects.order_by("-is_active", "email")


def get_account(viewer: User, pk: int) -> User:
    if account := list_accounts(viewer).filter(pk=pk).first():
        return account
    raise NotFound("There is no such account.")


def count_sole_ownerships(viewer: User, account: User) -> int:
    """How many studies would be left without an owner if the account were deactivated."""
    authorise_administrator(viewer)
    owners = Membership.objects.filter(role=Role.OWNER)
    others = owners.filter(user__is_active=True).exclude(user=account)
    return owners.filter(user=account).exclude(study__in=others.values("study")).count()


def list_account_entries(viewer: User, account: User | None = None) -> QuerySet[AuditEntry]:
    """What has happened to one account or to all, the latest first. Each reads their own."""
    if account != viewer:
        authorise_administrator(viewer)
    entries = AuditEntry.objects.filter(study=None, subject__startswith="account ")
    if account:
        entries = entries.filter(subject=f"account {account.pk}")
    return entries.select_related("user").order_by("-pk")


def list_members(viewer: User, study: Study) -> QuerySet[Membership]:
    authorise(viewer, study)
    return study.memberships.select_related("user").order_by("pk")


def list_outsiders(viewer: User, study: Study) -> QuerySet[User]:
    """The colleagues with whom an owner could share the study."""
    authorise(viewer, study, Role.OWNER)
    return User.objects.filter(is_active=True).exclude(memberships__study=study).order_by("email")
