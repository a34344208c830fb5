"""The codes of an authenticator app (RFC 6238): six digits, new every thirty seconds."""

import base64

from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from elicitation import tokens

SECONDS = 30


def key_for(nonce: str) -> str:
    """160 bits in base 32, as an app takes them."""
    return tokens.derive("second factor", nonce)[:32].upper()


def app_address(key: str, email: str) -> str:
    """What the QR code holds."""
    return _generator(key).get_provisioning_uri(email, "Hepwise")


def step_of(key: str, code: str) -> int | None:
    """The time step to which a code belongs, allowing for a clock that is one step out."""
    now = int(timezone.now().timestamp()) // SECONDS
    for step in (now + 1, now, now - 1):
        if constant_time_compare(_generator(key).generate(step * SECONDS), code):
            return step
    return None


def _generator(key: str) -> TOTP:
    return TOTP(base64.b32decode(key), 6, SHA1(), SECONDS)
