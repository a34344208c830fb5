"""Accounts."""

from elicitation.models import User
from elicitation.tokens import digest


def user_for_token(token: str) -> User | None:
    return User.objects.filter(tokens__digest=digest(token), is_active=True).first()
