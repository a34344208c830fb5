"""A study's entries, each hashed with the one before it, and the records that they seal."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import eq
from typing import Any, Self

from pydantic import BaseModel, ConfigDict

from elicitation.audit.canonical import fingerprint

_PRINTED_DIGITS = 40
_DIGITS_OF_A_SLIP = 36  # nobody can build a trail whose hash has so many in common with another
_HEAD = re.compile(r"([1-9][0-9]{0,11})-((?:-?[0-9a-f]){40,64})")


class Entry(BaseModel):
    """An entry as it is hashed. People appear by number or code, as names can be erased."""

    model_config = ConfigDict(strict=True, frozen=True, extra="forbid")

    study: str
    sequence: int
    at: str
    account: int | None
    expert: str | None
    action: str
    subject: str
    before: Any
    after: Any
    reason: str
    seals: dict[str, str]  # the fingerprints of the records that it vouches for, by name
    previous: str
    hash: str

    def true_hash(self) -> str:
        return fingerprint({name: value for name, value in self if name != "hash"})

    def __str__(self) -> str:
        return f"entry {self.sequence} ({f'{self.action} {self.subject}'.strip()})"


@dataclass(frozen=True)
class Head:
    """An entry's number and hash, which vouch for it and for everything before it.

    >>> print(Head(12, "0123456789abcdef" * 4))
    12-01234567-89abcdef-01234567-89abcdef-01234567
    """

    sequence: int
    hash: str

    def __str__(self) -> str:
        groups = re.findall(".{8}", self.hash[:_PRINTED_DIGITS])
        return "-".join([str(self.sequence), *groups])

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read it as it was printed. Case, spaces and line breaks do not matter."""
        if not (found := _HEAD.fullmatch("".join(text.lower().split()))):
            raise ValueError(
                "That is not a head. A head is a number and five groups of eight digits or "
                "letters from a to f, joined by hyphens."
            )
        return cls(int(found[1]), found[2].replace("-", ""))


def check_chain(entries: Sequence[Entry], study: str, length: int) -> Iterator[str]:
    """Faults in the entries, which are given in their stored order and should number ``length``."""
    numbers = [entry.sequence for entry in entries]
    yield from check_order("entry", numbers)
    yield from _check_gaps(numbers, length)
    hashes = {0: ""} | {entry.sequence: entry.hash for entry in entries}
    for entry in entries:
        if entry.true_hash() != entry.hash:
            yield f"The content of {entry} was altered: it does not match its hash."
        elif entry.study != study:
            yield f"Another study’s {entry} was put into the trail."
        elif entry.previous != hashes.get(entry.sequence - 1, entry.previous):
            yield (
                f"The chain breaks between entry {entry.sequence - 1} and {entry}: "
                "one of them was replaced."
            )


def check_head(entries: Iterable[Entry], head: Head) -> Iterator[str]:
    hashes = {entry.sequence: entry.hash for entry in entries}
    if head.sequence not in hashes:
        yield (
            f"The head {head} is not in the trail, which has no entry {head.sequence}. The trail "
            "was cut short, or was copied before the head was printed, or is another study’s."
        )
    elif not (found := hashes[head.sequence]).startswith(head.hash):
        alike = sum(map(eq, found, head.hash))
        yield f"The head {head} is not in the trail: entry {head.sequence} has another hash. " + (
            "They differ in so few digits that the head must be mistyped. The entry’s is "
            f"{Head(head.sequence, found)}."
            if alike >= _DIGITS_OF_A_SLIP
            else "Unless the head is mistyped or is another study’s, the trail was rebuilt."
        )


def check_seals(entries: Iterable[Entry], found: Mapping[str, str]) -> Iterator[str]:
    """Compare the records that are there, as fingerprints by name, with those that were sealed."""
    unsealed = dict.fromkeys(found)
    for entry in entries:
        for name, seal in entry.seals.items():
            unsealed.pop(name, None)
            if name not in found:
                yield f"{name.capitalize()} is missing: it was sealed by {entry}."
            elif found[name] != seal:
                yield f"{name.capitalize()} was altered after it was sealed by {entry}."
    for name in unsealed:
        yield f"{name.capitalize()} is sealed by no entry: it was added, or its entry removed."


def check_order(kind: str, numbers: Sequence[int]) -> Iterator[str]:
    for earlier, later in pairwise(numbers):
        if later == earlier:
            yield f"{kind.capitalize()} {later} is there twice."
        elif later < earlier:
            yield f"{kind.capitalize()} {later} is out of order: it comes after {kind} {earlier}."


def _check_gaps(numbers: Sequence[int], length: int) -> Iterator[str]:
    for below, above in pairwise(sorted({0, *numbers, max([length, *numbers]) + 1})):
        if above - below == 2:
            yield f"Entry {below + 1} is missing."
        elif above - below > 2:
            yield f"Entries {below + 1} to {above - 1} are missing."
