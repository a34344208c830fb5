"""The second factor: an authenticator app, and recovery codes for when it is lost."""

import secrets
from textwrap import wrap

from django.db import transaction

from elicitation import tokens, totp
from elicitation.errors import Refused
from elicitation.models import RecoveryCode, User
from elicitation.services.audit import record_account_change

RECOVERY_CODES = 10
_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"  # without those that look alike
_LENGTH = 16  # 79 bits, so that a plain digest is safe to keep


def new_nonce() -> str:
    return secrets.token_hex(16)


@transaction.atomic
def add_factor(user: User, nonce: str, code: str) -> list[str]:
    """Switch it on, given a code which shows that the app has the key. Gives the recovery codes."""
    step = totp.step_of(totp.key_for(nonce), _plain(code))
    if step is None:
        raise Refused(
            "That is not the app’s current code. Check that your phone’s clock is right, "
            "and enter the code that it shows now."
        )
    without = User.objects.filter(pk=user.pk, factor_nonce="")
    if not without.update(factor_nonce=nonce, factor_step=step):
        raise Refused("This account already has a second factor.")
    user.refresh_from_db()
    record_account_change(user, "account.factor_added", user)
    return _replace_codes(user)


@transaction.atomic
def renew_recovery_codes(user: User) -> list[str]:
    if not User.objects.select_for_update(no_key=True).get(pk=user.pk).has_second_factor:
        raise Refused("This account has no second factor.")
    record_account_change(user, "account.recovery_codes_renewed", user)
    return _replace_codes(user)


@transaction.atomic
def remove_factor(actor: User | None, user: User) -> None:
    if not User.objects.filter(pk=user.pk).exclude(factor_nonce="").update(factor_nonce=""):
        raise Refused(f"{user.email} has no second factor.")
    user.refresh_from_db()
    user.recovery_codes.all().delete()
    record_account_change(actor, "account.factor_removed", user)


@transaction.atomic
def use_code(user: User, code: str) -> bool:
    """Whether this is the app's code or a recovery code. Either works once."""
    if not user.has_second_factor:
        return False
    if (step := totp.step_of(totp.key_for(user.factor_nonce), _plain(code))) is not None:
        return bool(User.objects.filter(pk=user.pk, factor_step__lt=step).update(factor_step=step))
    used, _ = user.recovery_codes.filter(digest=tokens.digest(_plain(code))).delete()
    if used:
        record_account_change(user, "account.recovery_code_used", user)
    return bool(used)


def _replace_codes(user: User) -> list[str]:
    codes = [
        "".join(secrets.choice(_ALPHABET) for _ in range(_LENGTH)) for _ in range(RECOVERY_CODES)
    ]
    user.recovery_codes.all().delete()
    RecoveryCode.objects.bulk_create(
        RecoveryCode(user=user, digest=tokens.digest(code)) for code in codes
    )
    return ["-".join(wrap(code, 4)) for code in codes]


def _plain(code: str) -> str:
    return "".join(code.lower().replace("-", "").split())
