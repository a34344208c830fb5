"""``Authorization: Bearer TOKEN``."""

from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from elicitation.models import User
from elicitation.selectors.accounts import user_for_token


class BearerAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, None]:
        if user := user_for_token(key):
            return user, None
        raise AuthenticationFailed("This token is not valid. `hepwise createtoken` makes one.")
