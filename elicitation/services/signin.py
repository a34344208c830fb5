"""Checking passwords and codes, within the rate limits. ``client`` is the caller's address."""

from django.contrib.auth import authenticate, login, logout
from django.db import transaction
from django.http import HttpRequest

from elicitation.errors import Refused
from elicitation.models import User
from elicitation.selectors.accounts import find_account
from elicitation.services import second_factor, throttle
from elicitation.services.audit import record_account_change


def check_password(email: str, password: str, client: str) -> User:
    """The account, which may still owe a code. An unknown address fares as a known one does."""
    email = email.strip().lower()
    with throttle.counting_failure(
        throttle.PASSWORD_BY_PAIR.of(email, client),
        throttle.PASSWORD_BY_ACCOUNT.of(email),
        throttle.PASSWORD_BY_CLIENT.of(client),
    ):
        user = authenticate(username=email, password=password)
        if not isinstance(user, User):
            if account := find_account(email):
                record_account_change(None, "account.password_refused", account)
            raise Refused("That email and password do not match an account.")
    return user


def check_code(user: User, code: str) -> None:
    with throttle.counting_failure(throttle.CODE.of(user.pk)):
        if not second_factor.use_code(user, code):
            record_account_change(None, "account.code_refused", user)
            raise Refused("That code is wrong or has been used. Enter the next one from your app.")


def confirm_password(user: User, password: str) -> None:
    """Before a change that someone at an unlocked screen must not make."""
    with throttle.counting_failure(throttle.CONFIRMATION.of(user.pk)):
        if not user.check_password(password):
            raise Refused("This is not your password.")


@transaction.atomic
def open_session(request: HttpRequest, user: User) -> None:
    login(request, user)
    record_account_change(user, "account.signed_in", user)


@transaction.atomic
def close_session(request: HttpRequest) -> None:
    if isinstance(request.user, User):
        record_account_change(request.user, "account.signed_out", request.user)
    logout(request)
