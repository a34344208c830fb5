"""The address of an expert's personal link."""

from django.conf import settings

from elicitation import tokens
from elicitation.models import Link


def link_token(nonce: str) -> str:
    return tokens.derive("link", nonce)


def link_url(link: Link) -> str | None:
    """None if the secret key has changed: the link still works, but cannot be shown again."""
    token = link_token(link.nonce)
    if tokens.digest(token) != link.digest:
        return None
    return f"{settings.HEPWISE_URL or link.origin}/e/{token}/"
