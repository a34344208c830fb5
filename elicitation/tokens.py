"""Secrets that are handed out, and the digests under which they are kept."""

import base64
import hashlib

from django.utils.crypto import salted_hmac


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def derive(purpose: str, nonce: str) -> str:
    """A token of 192 bits that only the holder of the secret key can make again."""
    signature = salted_hmac(f"hepwise.{purpose}", nonce, algorithm="sha256").digest()
    return base64.b32encode(signature).decode().lower()[:39]
