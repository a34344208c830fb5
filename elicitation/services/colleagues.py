"""Accounts that an administrator manages. There is no open sign-up."""

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction

from elicitation.access import authorise_administrator
from elicitation.addresses import clean_name
from elicitation.errors import NotFound, Refused
from elicitation.models import AccountMail, User
from elicitation.services import account_mail, second_factor
from elicitation.services.accounts import find_or_create, set_details, set_password
from elicitation.services.audit import record_account_change


@transaction.atomic
def invite_colleague(administrator: User, email: str, origin: str) -> tuple[User, str]:
    """An account, and the link with which its holder chooses a password. It is mailed as well.

    An account that is in use gets none, or an administrator could enter its studies.
    """
    authorise_administrator(administrator)
    user = find_or_create(email, administrator)
    if user.has_usable_password() or user.tokens.exists() or not user.is_active:
        raise Refused(f"{user.email} already has an account.")
    record_account_change(administrator, "account.invited", user)
    account_mail.post(AccountMail.Kind.COLLEAGUE, user, origin, administrator)
    return user, account_mail.invitation_url(user, origin)


def invited_account(pk: int, token: str) -> User:
    user = User.objects.filter(pk=pk, is_active=True).first()
    if user is None or not default_token_generator.check_token(user, token):
        raise NotFound("This invitation has been used or has expired.")
    return user


@transaction.atomic
def accept_invitation(pk: int, token: str, *, name: str, password: str) -> User:
    User.objects.select_for_update(no_key=True).filter(pk=pk).first()  # so the link works once
    user = invited_account(pk, token)
    user.name = clean_name(name)
    set_password(user, password, "name")
    record_account_change(user, "account.set_up", user)
    return user


@transaction.atomic
def rename(administrator: User, pk: int, name: str) -> None:
    """The address stays: with another, an administrator could have a reset mailed to themselves."""
    user = _colleague(administrator, pk)
    set_details(administrator, user, name, user.email)


@transaction.atomic
def set_active(administrator: User, pk: int, active: bool) -> None:
    """A deactivated account cannot sign in or use its tokens. What it did stays on record."""
    user = _colleague(administrator, pk)
    if user.is_active != active:
        user.is_active = active
        user.save(update_fields=["is_active"])
        action = "account.activated" if active else "account.deactivated"
        record_account_change(administrator, action, user)


@transaction.atomic
def set_administrator(administrator: User, pk: int, appointed: bool) -> None:
    user = _colleague(administrator, pk)
    if user.is_administrator != appointed:
        user.is_administrator = appointed
        user.save(update_fields=["is_administrator"])
        action = "account.promoted" if appointed else "account.demoted"
        record_account_change(administrator, action, user)


@transaction.atomic
def remove_lost_factor(administrator: User, pk: int) -> None:
    second_factor.remove_factor(administrator, _colleague(administrator, pk))


def _colleague(administrator: User, pk: int) -> User:
    """Another's account. Both are locked, so two administrators cannot remove each other."""
    both = User.objects.select_for_update(no_key=True).filter(pk__in=[administrator.pk, pk])
    locked = {user.pk: user for user in both.order_by("pk")}
    authorise_administrator(locked[administrator.pk])
    if pk not in locked:
        raise NotFound("There is no such account.")
    if pk == administrator.pk:
        raise Refused("You cannot do this to your own account. Another administrator can.")
    return locked[pk]
