"""The address of an expert's personal link."""

from elicitation import tokens
from elicitation.models import Link


def link_token(nonce: str) -> str:
    return tokens.derive("link", nonce)


def link_url(link: Link) -> str | None:
    """None if the secret key has changed: the link still works, but cannot be shown again."""
    token = link_token(link.nonce)
    return f"{link.origin}/e/{token}/" if tokens.digest(token) == link.digest else None
