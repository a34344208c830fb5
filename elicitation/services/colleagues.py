"""Accounts that an administrator manages. There is no open sign-up."""

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction

from elicitation.access import authorise_administrator
from elicitation.addresses import clean_name
from elicitation.errors import NotFound, Refused
from elicitation.models import User
from elicitation.services.accounts import find_or_create, set_password
from elicitation.services.audit import record_account_change


@transaction.atomic
def invite_colleague(administrator: User, email: str) -> tuple[User, str]:
    """An account, and the token with which its holder chooses a password.

    An account that is in use gets none, or an administrator could enter its studies.
    """
    authorise_administrator(administrator)
    user = find_or_create(email, administrator)
    if user.has_usable_password() or user.tokens.exists() or not user.is_active:
        raise Refused(f"{user.email} already has an account.")
    record_account_change(administrator, "account.invited", user)
    return user, default_token_generator.make_token(user)


def invited_account(pk: int, token: str) -> User:
    user = User.objects.filter(pk=pk, is_active=True).first()
    if user is None or not default_token_generator.check_token(user, token):
        raise NotFound("This invitation has been used or has expired.")
    return user


@transaction.atomic
def accept_invitation(pk: int, token: str, *, name: str, password: str) -> User:
    user = invited_account(pk, token)
    user.name = clean_name(name)
    set_password(user, password)
    record_account_change(user, "account.set_up", user)
    return user


@transaction.atomic
def set_active(administrator: User, pk: int, active: bool) -> None:
    """A deactivated account cannot sign in or use its tokens. What it did stays on record."""
    authorise_administrator(administrator)
    user = User.objects.filter(pk=pk).first()
    if user is None:
        raise NotFound("There is no such account.")
    if user == administrator:
        raise Refused("You cannot deactivate your own account.")
    if user.is_active != active:
        user.is_active = active
        user.save(update_fields=["is_active"])
        action = "account.activated" if active else "account.deactivated"
        record_account_change(administrator, action, user)
