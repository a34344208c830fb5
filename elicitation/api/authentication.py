"""``Authorization: Bearer TOKEN``."""

from typing import Any

from django.contrib.auth.models import AnonymousUser
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed, Throttled
from rest_framework.request import Request

from elicitation.clients import client_address
from elicitation.errors import NotFound, TooManyAttempts
from elicitation.models import Link, User
from elicitation.selectors.accounts import user_for_token
from elicitation.selectors.links import live_link
from elicitation.services import throttle


class _Bearer(TokenAuthentication):
    """Counts tokens that are not valid. One that is valid passes whatever the count."""

    keyword = "Bearer"

    def authenticate(self, request: Request) -> tuple[Any, Any] | None:
        try:
            return super().authenticate(request)
        except AuthenticationFailed:
            try:
                throttle.spend(throttle.API_TOKEN.of(client_address(request)))
            except TooManyAttempts as refusal:
                raise Throttled(refusal.seconds, str(refusal)) from None
            raise


class BearerAuthentication(_Bearer):
    def authenticate_credentials(self, key: str) -> tuple[User, None]:
        if user := user_for_token(key):
            return user, None
        raise AuthenticationFailed("This token is not valid. Create one on your account’s page.")


class LinkAuthentication(_Bearer):
    """An expert has no account. Their token is the last part of their personal link."""

    def authenticate_credentials(self, key: str) -> tuple[AnonymousUser, Link]:
        try:
            return AnonymousUser(), live_link(key)
        except NotFound:
            raise AuthenticationFailed("This is not the token of a working link.") from None
