"""The building blocks of the study document: its base class and its text and number types."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Annotated, Protocol, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StringConstraints

from methods.questions import ANY_ITEM, CANNOT_JUDGE, EITHER, WITHDRAWN

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")
_WEB_ADDRESS = re.compile(r"https?://[^\s/?#]\S*", re.IGNORECASE)


class Part(BaseModel):
    """A part of a study document. It is immutable, and an unknown field is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


def _printable(text: str) -> str:
    if found := _UNPRINTABLE.search(text):
        raise ValueError(f"holds the control character U+{ord(found.group()):04X}")
    return text


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("must not be blank")
    return text


@lru_cache(maxsize=4096)  # judgements name the same few again and again
def _fit_for_an_id(text: str) -> str:
    if _printable(text) != " ".join(text.split()):
        raise ValueError("must not start or end with a space, or hold tabs or line breaks")
    return text


def _not_reserved(text: str) -> str:
    if EITHER in text:
        raise ValueError(f'must not hold "{EITHER}", which joins ids in an answer')
    if text in (ANY_ITEM, CANNOT_JUDGE, WITHDRAWN):
        raise ValueError(f'must not be "{text}", which has its own meaning in an answer')
    return text


def _web_address(text: str) -> str:
    if text and not _WEB_ADDRESS.fullmatch(text):
        raise ValueError("must be a web address that starts with https:// or http://")
    return text


class _Identified(Protocol):
    @property
    def id(self) -> str: ...


_Entries = TypeVar("_Entries", bound=Sequence[_Identified])


def repeated(ids: Iterable[str]) -> list[str]:
    """The ids that occur more than once."""
    return [id_ for id_, count in Counter(ids).items() if count > 1]


def distinct_ids(entries: _Entries) -> _Entries:
    """A validator for a list whose entries must differ in their ids."""
    if twice := repeated(entry.id for entry in entries):
        raise ValueError(f"uses the id {', '.join(twice)} more than once")
    return entries


def check_bounds(name: str, p05: float | None, value: float, p95: float | None) -> None:
    """For a validator: a probability must lie within whichever of its bounds are given."""
    if not (p05 or value) <= value <= (p95 or value):
        raise ValueError(f"{name} must lie between p05 and p95")


Text = Annotated[str, StringConstraints(max_length=20_000), AfterValidator(_printable)]
Line = Annotated[str, StringConstraints(max_length=500), AfterValidator(_printable)]
Title = Annotated[Line, AfterValidator(_not_blank)]
WebAddress = Annotated[Text, AfterValidator(_web_address)]
Id = Annotated[str, StringConstraints(min_length=1, max_length=64), AfterValidator(_fit_for_an_id)]
ItemId = Annotated[Id, AfterValidator(_not_reserved)]
Number = Annotated[float, Field(strict=True)]
Count = Annotated[int, Field(strict=True, ge=1, le=10_000)]
Probability = Annotated[Number, Field(gt=0, le=1)]
