"""People who sign in. Experts have no account."""

from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone

from elicitation import tokens
from elicitation.models.jobs import Job


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").strip().lower())


class User(AbstractBaseUser):
    """An account. Being an administrator opens no study.

    The key of its second factor follows from a nonce and the secret key, so a copy of the database
    alone yields no codes.
    """

    email = models.EmailField(unique=True)  # in lower case
    name = models.CharField(max_length=200, blank=True)
    is_active = models.BooleanField(default=True)
    is_administrator = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    factor_nonce = models.CharField(max_length=32, blank=True)
    factor_step = models.PositiveBigIntegerField(default=0)  # of the last code, which is used up

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    @property
    def has_second_factor(self) -> bool:
        return bool(self.factor_nonce)

    def get_session_auth_hash(self) -> str:
        """A change of second factor ends the account's sessions, as a change of password does."""
        return tokens.derive("session", super().get_session_auth_hash() + self.factor_nonce)


class RecoveryCode(models.Model):
    """Stands in for the second factor once. Only its digest is kept."""

    user = models.ForeignKey(User, models.PROTECT, related_name="recovery_codes")
    digest = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return f"Recovery code {self.pk}"


class ApiToken(models.Model):
    """A bearer token, of which only the digest is kept."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=200, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4, blank=True)  # by which its holder can tell it
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name or f"Token {self.pk}"


class AccountMail(Job):
    """A mail to an account. Its text is made when it is sent, as it holds a link."""

    class Kind(models.TextChoices):
        COLLEAGUE = "colleague", "Invitation"
        RESET = "reset", "Password reset"

    task = "elicitation.tasks.send_account_mail"
    queue = "mail"

    kind = models.CharField(max_length=16, choices=Kind)
    # None if a reset was asked for an address that has no account.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="mails")
    sender = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    origin = models.CharField(max_length=300, help_text="Used unless HEPWISE_URL is set.")

    def __str__(self) -> str:
        return f"Account mail {self.pk}"


class Tally(models.Model):
    """The attempts that count towards one rate limit. It names no address or account."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"{self.count} attempts"
