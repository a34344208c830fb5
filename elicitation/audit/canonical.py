"""One spelling for each JSON value, so that its hash does not depend on where it was kept."""

import hashlib
import json
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any


def canonical(value: Any) -> bytes:
    """PostgreSQL reorders keys and respells numbers, so neither may make a difference.

    >>> canonical({"b": [1.0, -0.0, 1e-13], "a": "é"}).decode()
    '{"a":"\\\\u00e9","b":[1,0,1e-13]}'
    """
    plain = _DECODER.decode(json.dumps(value))
    return _ENCODER.encode(plain).encode("ascii")


def fingerprint(value: Any) -> str:
    return sha256(canonical(value))


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def instant(at: datetime | None) -> str | None:
    """To the millisecond, which is as much as every way of copying a database keeps."""
    return at.astimezone(UTC).isoformat(timespec="milliseconds") if at else None


def _number(text: str) -> int | float:
    number = float(text)
    return int(Decimal(repr(number))) if number.is_integer() else number


_DECODER = json.JSONDecoder(parse_float=_number)
_ENCODER = json.JSONEncoder(sort_keys=True, separators=(",", ":"))
