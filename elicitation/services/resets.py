"""A new password for someone who has forgotten theirs. It leaves the second factor in place."""

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from elicitation.addresses import clean_address
from elicitation.errors import NotFound
from elicitation.models import AccountMail, User
from elicitation.selectors.accounts import active_account
from elicitation.services import account_mail, throttle
from elicitation.services.accounts import set_password
from elicitation.services.audit import record_account_change


def request_reset(email: str, client: str, origin: str) -> None:
    """Queue a mail. So that no delay gives an account away, one is queued for any address."""
    email = clean_address(email)
    throttle.spend(throttle.RESET_BY_ACCOUNT.of(email), throttle.RESET_BY_CLIENT.of(client))
    with transaction.atomic():
        user = User.objects.filter(email=email, is_active=True).first()
        account_mail.post(AccountMail.Kind.RESET, user, origin)
        if user:
            record_account_change(None, "account.reset_requested", user)


def resetting_account(pk: int, token: str) -> User:
    if user := active_account(pk):
        since = timezone.now() - account_mail.RESET_LIFE
        for mail in user.mails.filter(kind=AccountMail.Kind.RESET, started_at__gt=since):
            if constant_time_compare(token, account_mail.reset_token(mail, user)):
                return user
    raise NotFound("This link has been used or has expired.")


@transaction.atomic
def reset_password(pk: int, token: str, password: str, client: str) -> None:
    User.objects.select_for_update(no_key=True).filter(pk=pk).first()  # so the link works once
    user = resetting_account(pk, token)
    set_password(user, password)
    record_account_change(user, "account.password_reset", user)
    throttle.forgive(
        throttle.PASSWORD_BY_PAIR.of(user.email, client),
        throttle.PASSWORD_BY_ACCOUNT.of(user.email),
    )
