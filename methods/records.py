"""The records of a study document that are the same for every method."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import AwareDatetime, BeforeValidator, Field, JsonValue

from methods.fields import Count, Id, Line, Number, Part, Text, Title
from methods.questions import Key


def _not_a_timestamp(value: object) -> object:
    if isinstance(value, datetime) or (isinstance(value, str) and ":" in value):
        return value
    raise ValueError('must be a time with its zone, such as "2025-03-01T14:30:00Z"')


class Expert(Part):
    """A member of the panel. The document holds no names or addresses."""

    id: Id
    position: Line = ""
    years: Annotated[Number, Field(ge=0, le=100)] | None = None
    education: Line = ""
    weight: Annotated[Number, Field(ge=0, le=1e6)] = 1.0
    excluded: Annotated[bool, Field(strict=True)] = False
    reason: Text = Field(default="", description="Why the expert has this weight, or is excluded.")
    simulated: Annotated[bool, Field(strict=True)] = False

    @property
    def counted_weight(self) -> float:
        """What the arithmetic uses."""
        return 0.0 if self.excluded else self.weight


class Task(Part):
    """A node of the task tree. Leaves are assessed; a parent combines its children."""

    id: Id
    title: Title
    parent: Id | None = None
    structure: Literal["serial", "parallel"] | None = None
    dependency: Literal["high", "low"] | None = None


class Judgement(Part):
    """One answer or decision. Of one author's versions, the latest round and revision counts."""

    assessment: Id
    task: Id | None = None
    question: Id
    by: Id
    answer: JsonValue
    round: Count = 1
    revision: Count = 1
    reason: Text = ""
    at: Annotated[AwareDatetime, BeforeValidator(_not_a_timestamp)] | None = None
    items: list[Id] | None = Field(
        default=None,
        description="The EPCs or PSFs that were asked about, where the list has since changed.",
    )
    entered_by: Line = Field(
        default="", description="The analyst who entered the answer on the expert's behalf."
    )

    @property
    def key(self) -> Key:
        return Key(self.assessment, self.task, self.question)
