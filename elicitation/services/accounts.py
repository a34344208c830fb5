"""Accounts and their API tokens."""

import secrets

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from elicitation import tokens
from elicitation.addresses import clean_address, clean_name
from elicitation.errors import NotFound, Refused
from elicitation.models import ApiToken, User
from elicitation.services.audit import record_account_change


def setup_token() -> str | None:
    """The token that creates the first account, or None once there is an administrator."""
    if User.objects.filter(is_administrator=True).exists():
        return None
    return tokens.derive("setup", "first account")


def check_setup_token(token: str) -> None:
    expected = setup_token()
    if expected is None or not constant_time_compare(token, expected):
        raise NotFound("This link has been used, or is not the one that the server printed.")


@transaction.atomic
def create_first_account(token: str, *, name: str, email: str, password: str) -> User:
    """Create the administrator. An account that ``create_token`` made for them is taken over."""
    check_setup_token(token)
    user = find_or_create(email)
    user.name, user.is_administrator = clean_name(name), True
    set_password(user, password, "name", "is_administrator")
    record_account_change(user, "account.set_up", user)
    return user


@transaction.atomic
def change_password(actor: User | None, user: User, password: str) -> None:
    set_password(user, password)
    record_account_change(actor, "account.password_changed", user)


@transaction.atomic
def change_own_details(user: User, *, name: str, email: str, password: str) -> User:
    """The account as it now is. Only its holder changes the address, as resets are mailed there."""
    account = User.objects.select_for_update(no_key=True).get(pk=user.pk)
    if not account.check_password(password):
        raise Refused("This is not your password.")
    if (email := clean_address(email)) != account.email:
        account.set_password(password)  # its new salt ends every session and link, for good
    set_details(account, account, name, email)
    return account


@transaction.atomic
def create_token(email: str) -> str:
    """Return a new API token, creating the account if need be. It cannot be shown again."""
    return _issue_token(None, find_or_create(email), "Made on the server")


@transaction.atomic
def create_own_token(user: User, name: str) -> str:
    return _issue_token(user, user, clean_name(name))


@transaction.atomic
def revoke_token(user: User, pk: int) -> None:
    token = user.tokens.select_for_update().filter(pk=pk).first()
    if token is None:
        raise NotFound("There is no such token.")
    if token.revoked_at is None:
        token.revoked_at = timezone.now()
        token.save(update_fields=["revoked_at"])
        record_account_change(user, "token.revoked", user, _described(token))


def find_or_create(email: str, actor: User | None = None) -> User:
    user, created = User.objects.get_or_create(email=clean_address(email))
    if created:
        user.set_unusable_password()
        user.save()
        record_account_change(actor, "account.created", user)
    return user


def set_password(user: User, password: str, *fields: str) -> None:
    """Store a password that is good enough, and with it the other ``fields``."""
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refused(*error.messages) from error
    user.set_password(password)
    user.save(update_fields=["password", *fields])


def set_details(actor: User, account: User, name: str, email: str) -> None:
    """Store them in a locked account. The entry is how a review still finds its signer's name."""
    before = {"name": account.name, "email": account.email}
    after = {"name": clean_name(name), "email": email}
    if not after["name"]:
        raise Refused("Give a name.")
    if after != before:
        account.name, account.email = after["name"], email
        try:
            account.save(update_fields=["name", "email", "password"])
        except IntegrityError:
            raise Refused(f"{email} already has an account.") from None
        record_account_change(actor, "account.details_changed", account, after, before=before)


def _issue_token(actor: User | None, user: User, name: str) -> str:
    if not user.is_active:
        raise Refused(f"The account {user.email} is deactivated.")
    secret = f"hw_{secrets.token_hex(24)}"
    token = user.tokens.create(name=name, digest=tokens.digest(secret), ending=secret[-4:])
    record_account_change(actor, "token.created", user, _described(token))
    return secret


def _described(token: ApiToken) -> dict[str, object]:
    return {"token": token.pk, "name": token.name}
