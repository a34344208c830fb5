"""Phrases that errors and warnings are built from."""

import json
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

_LONGEST_QUOTE = 70


def listed(words: Iterable[str], conjunction: str = "and", most: int = 12) -> str:
    """Join words as a sentence would.

    >>> listed(["E1", "E2", "E3"])
    'E1, E2 and E3'
    >>> listed("ABCDE", most=2)
    'A, B and 3 more'
    """
    parts = list(words)
    if len(parts) > most + 1:
        parts[most:] = [f"{len(parts) - most} more"]
    return f"{', '.join(parts[:-1])} {conjunction} {parts[-1]}" if parts[1:] else "".join(parts)


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "task"), counted(1200, "task")
    ('1 task', '1,200 tasks')
    """
    return f"{count:,} {noun}{'s' * (count != 1)}"


def capital(text: str) -> str:
    """Unlike ``str.capitalize``, this leaves the other letters alone.

    >>> capital("the total HEP")
    'The total HEP'
    """
    return text[:1].upper() + text[1:]


def shown(value: object) -> str:
    """A value from a document, short and safe to print, however odd it is.

    >>> shown("EPC2"), shown(True), shown([1, 2]), shown(float("nan"))
    ('"EPC2"', 'true', 'a list', 'NaN')
    """
    if isinstance(value, str):
        return f'"{printable(value)}"'
    if isinstance(value, Mapping):
        return "an object"
    if isinstance(value, int | float) and abs(value) >= 1e16:
        return "an infinite or enormous number"
    if value is None or isinstance(value, int | float):
        return json.dumps(value)
    return "a list" if isinstance(value, list) else f"a {type(value).__name__}"


def printable(text: str) -> str:
    """Text cut to a readable length, with anything invisible spelled out."""
    start = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:_LONGEST_QUOTE])
    return start + "…" * (len(text) > _LONGEST_QUOTE)


def suggestion(slip: str, names: Iterable[str]) -> str:
    """A question that offers the nearest name, if there is one.

    >>> suggestion("wieght", ["id", "weight"])
    '. Did you mean "weight"?'
    """
    by_folded = {name.casefold(): name for name in names}
    near = get_close_matches(slip[:_LONGEST_QUOTE].casefold(), by_folded, n=1, cutoff=0.7)
    return f'. Did you mean "{by_folded[near[0]]}"?' if near else ""


def over_limit(count: int, things: str, limit: int) -> str:
    """
    >>> over_limit(2001, "tasks", 2000)
    'there are 2,001 tasks, and the limit is 2,000'
    """
    return f"there are {count:,} {things}, and the limit is {limit:,}"
