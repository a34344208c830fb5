"""The hidden first column, by which a workbook, its questions and their rows are known again.

Marks are no secret and open nothing: whoever uploads a workbook is admitted by a link or a login.
As each row carries its own, rows that have moved are still read as what they are.
"""

import json
from dataclasses import asdict, dataclass
from typing import Any, Literal
from uuid import UUID

from pydantic import TypeAdapter, ValidationError

from elicitation.documents import Address
from elicitation.entries import Entries
from elicitation.questionnaire import Slot
from elicitation.sheets.grid import tidy
from elicitation.sheets.questionnaire.layouts import Field
from elicitation.tokens import digest

MARK, TITLE, ANSWER, CHECK = range(4)
"""The columns."""

AGREE, DECLINE = "I agree to take part", "I would rather not"


@dataclass(frozen=True)
class Stamp:
    """Whose workbook it is. It stands beside the cell in which they agree to take part."""

    study: UUID
    expert: int
    round: int
    privacy: str
    issued: str  # tells one download from another
    format: Literal["hepwise-questionnaire/1"] = "hepwise-questionnaire/1"


@dataclass(frozen=True)
class Heading:
    """Opens a question."""

    address: Address
    asked: str  # a digest of the question
    given: str  # a digest of the answer that was filled in beforehand


@dataclass(frozen=True)
class Line:
    """A row to fill in."""

    address: Address
    field: str


Mark = Stamp | Heading | Line
_MARK: TypeAdapter[Mark] = TypeAdapter(Mark)


@dataclass(frozen=True)
class Given:
    """All that an expert has entered for one question."""

    entries: Entries
    cannot_judge: bool = False
    reason: str = ""

    @classmethod
    def of(cls, slot: Slot) -> "Given":
        return cls(slot.entries, slot.cannot_judge, slot.reason)

    @property
    def digest(self) -> str:
        """Spreadsheet programs are free with white space, so it does not count."""
        parts = sorted((part, tidy(text).split()) for part, text in self.entries.items())
        return _digest(parts, self.cannot_judge, tidy(self.reason).split())


def write_mark(mark: Mark) -> str:
    return json.dumps(asdict(mark), default=str, separators=(",", ":"))


def read_mark(text: str) -> Mark | None:
    try:
        return _MARK.validate_json(text)
    except ValidationError:
        return None


def question_digest(slot: Slot) -> str:
    """It changes with what is asked, but not when tasks are renumbered or explanations reworded."""
    question = slot.question
    return _digest(
        slot.task and slot.task.title,
        question.kind,
        question.bounds,
        [(each.id, each.title) for each in question.choices],
        [(i.id, i.title, [(each.id, each.title) for each in i.choices]) for i in question.items],
    )


def field_digest(field: Field) -> str:
    """It stays the same for as long as the same words in the cell give the same entry."""
    return _digest(field.part, list(field.options.items()))


def _digest(*parts: Any) -> str:
    return digest(json.dumps(parts))[:12]
