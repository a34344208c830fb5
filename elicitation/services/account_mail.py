"""Mails to an account: an invitation, a password reset, or word that its address has changed."""

import logging
from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.mail import EmailMessage
from django.template.loader import render_to_string

from elicitation import tokens
from elicitation.models import AccountMail, User
from elicitation.services import jobs

logger = logging.getLogger(__name__)

RESET_LIFE = timedelta(hours=1)

_SUBJECTS: dict[str, str] = {
    AccountMail.Kind.COLLEAGUE: "You are invited to Hepwise",
    AccountMail.Kind.RESET: "Choose a new password for Hepwise",
}


def invitation_url(user: User, origin: str) -> str:
    token = default_token_generator.make_token(user)
    return f"{settings.HEPWISE_URL or origin}/setup/{token}/{user.pk}/"


def reset_token(mail: AccountMail, user: User) -> str:
    """It depends on the password, so the first new one ends every link."""
    return tokens.derive("reset", f"{mail.pk} {user.password}")


def post(
    kind: AccountMail.Kind, user: User | None, origin: str, sender: User | None = None
) -> None:
    """Queue a mail, if this server sends any."""
    if settings.MAIL_ENABLED:
        mail = AccountMail.objects.create(kind=kind, user=user, origin=origin, sender=sender)
        jobs.dispatch(mail)


def send(mail_id: UUID) -> None:
    """If the mail server is away the job stays unfinished, and the sweep starts it again."""
    mail = AccountMail.objects.select_related("user", "sender").get(pk=mail_id)
    if not jobs.claim(mail):
        return
    if mail.user is None or not _is_wanted(mail, mail.user):
        jobs.finish(mail, status=AccountMail.Status.SKIPPED)
        return
    try:
        _message(mail, mail.user).send()
    except (OSError, ValueError) as error:
        logger.warning("The mail to account %s was not taken: %s", mail.user_id, error)
        if mail.attempts >= jobs.ATTEMPTS:
            jobs.finish(mail, status=AccountMail.Status.FAILED, error=str(error))
    else:
        jobs.finish(mail, status=AccountMail.Status.DONE)


def tell_former_address(user: User, former: str) -> bool:
    """Whether the mail server took it. It is sent at once: a queued mail follows the account."""
    body = render_to_string("elicitation/mail/address.txt", {"account": user, "former": former})
    try:
        EmailMessage("Your Hepwise account has a new address", body, to=[former]).send()
    except (OSError, ValueError) as error:
        logger.warning("The former address of account %s was not told: %s", user.pk, error)
        return False
    return True


def _is_wanted(mail: AccountMail, user: User) -> bool:
    has_joined = mail.kind == AccountMail.Kind.COLLEAGUE and user.has_usable_password()
    return user.is_active and not has_joined


def _message(mail: AccountMail, user: User) -> EmailMessage:
    origin = settings.HEPWISE_URL or mail.origin
    if mail.kind == AccountMail.Kind.RESET:
        url = f"{origin}/setup/{reset_token(mail, user)}/{user.pk}/password/"
    else:
        url = invitation_url(user, origin)
    context = {"account": user, "sender": mail.sender, "url": url}
    return EmailMessage(
        subject=_SUBJECTS[mail.kind],
        body=render_to_string(f"elicitation/mail/{mail.kind}.txt", context),
        to=[user.email],
        reply_to=[mail.sender.email] if mail.sender else [],
    )
