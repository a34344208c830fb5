"""Rate limits. They are counted in the database, which all processes share, and need no Redis.

Count outside any transaction that a refusal would roll back.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from math import ceil

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from elicitation import tokens
from elicitation.errors import TooManyAttempts
from elicitation.models import Tally
from elicitation.selectors.links import is_issued_link


@dataclass(frozen=True)
class Limit:
    """So many attempts, in a window that opens with the first of them."""

    name: str
    attempts: int
    minutes: int
    cause: str

    def of(self, *subject: object) -> "Allowance":
        return Allowance(self, tokens.derive("tally", repr((self.name, *subject))))


@dataclass(frozen=True)
class Allowance:
    """A limit as it applies to one account, one client, or the two together."""

    limit: Limit
    key: str

    def check(self, tally: Tally | None) -> None:
        if tally and tally.count >= self.limit.attempts:
            seconds = ceil((tally.expires_at - timezone.now()).total_seconds())
            if seconds > 0:
                raise TooManyAttempts(self.limit.cause, seconds)


_PASSWORDS = "A wrong password has been given too often."
_RESETS = "A new password has been asked for too often."

# The first is the one that a guesser meets, and it leaves the account open to its holder.
PASSWORD_BY_PAIR = Limit("password by account and client", 10, 15, _PASSWORDS)
PASSWORD_BY_ACCOUNT = Limit("password by account", 50, 15, _PASSWORDS)
PASSWORD_BY_CLIENT = Limit("password by client", 100, 15, _PASSWORDS)
CONFIRMATION = Limit("confirmation", 10, 15, _PASSWORDS)
CODE = Limit("code", 5, 15, "A wrong code has been given too often.")
RESET_BY_ACCOUNT = Limit("reset by account", 3, 60, _RESETS)
RESET_BY_CLIENT = Limit("reset by client", 20, 60, _RESETS)
LINK = Limit("link", 30, 15, "Too many links that do not work have been opened from your network.")
API_TOKEN = Limit("API token", 30, 15, "Too many tokens that are not valid have been sent.")


def spend(*allowances: Allowance) -> None:
    """Count an attempt, or raise ``TooManyAttempts``. A caller past a limit causes no write."""
    tallies = Tally.objects.in_bulk([allowance.key for allowance in allowances])
    for allowance in allowances:
        allowance.check(tallies.get(allowance.key))
    for allowance in allowances:
        _count(allowance)


@contextmanager
def counting_failure(*allowances: Allowance) -> Iterator[None]:
    """Count an attempt if the block raises.

    It is counted first and given back later, so that attempts made at once cannot pass the limit.
    """
    spend(*allowances)
    yield
    for allowance in allowances:
        Tally.objects.filter(key=allowance.key, count__gt=0).update(count=F("count") - 1)


def count_bad_link(token: str, client: str) -> None:
    """Count a link that opened nothing, unless it is an expert's: their old tab may still retry."""
    if not is_issued_link(token):
        spend(LINK.of(client))


def forgive(*allowances: Allowance) -> None:
    for allowance in allowances:
        Tally.objects.filter(key=allowance.key).delete()


def forget_expired() -> None:
    Tally.objects.filter(expires_at__lt=timezone.now()).delete()


@transaction.atomic
def _count(allowance: Allowance) -> None:
    tally, _ = Tally.objects.select_for_update().get_or_create(key=allowance.key)
    allowance.check(tally)
    now = timezone.now()
    if not tally.count or tally.expires_at <= now:
        tally.count, tally.expires_at = 0, now + timedelta(minutes=allowance.limit.minutes)
    tally.count += 1
    tally.save()
