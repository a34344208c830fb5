"""``Authorization: Bearer TOKEN``."""

from django.contrib.auth.models import AnonymousUser
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from elicitation.errors import NotFound
from elicitation.models import Link, User
from elicitation.selectors.accounts import user_for_token
from elicitation.selectors.questionnaire import live_link


class BearerAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, None]:
        if user := user_for_token(key):
            return user, None
        raise AuthenticationFailed("This token is not valid. `hepwise createtoken` makes one.")


class LinkAuthentication(TokenAuthentication):
    """An expert has no account. Their token is the last part of their personal link."""

    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[AnonymousUser, Link]:
        try:
            return AnonymousUser(), live_link(key)
        except NotFound:
            raise AuthenticationFailed("This is not the token of a working link.") from None
