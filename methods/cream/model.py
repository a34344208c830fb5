"""A CREAM assessment as the study document holds it, and the published tables."""

from typing import Annotated, Literal

from pydantic import Field

from methods.fields import Id, Line, Number, Part
from methods.method import BaseAssessment
from methods.tables import read_table

PUBLISHED_K = 0.26
LARGEST_INDEX = 10

Function = Literal["observation", "interpretation", "planning", "execution"]
Index = Annotated[Number, Field(ge=-LARGEST_INDEX, le=LARGEST_INDEX)]


class Level(Part):
    """How good a condition is. An index above 0, or a weight above 1, makes failure likelier."""

    id: str
    title: str
    description: str
    index: float
    weights: dict[Function, float]


class Condition(Part):
    """A common performance condition. Its levels run from the best to the worst."""

    id: str
    title: str
    term: str  # its name in the literature
    description: str
    levels: list[Level]


class Failure(Part):
    """A way in which a cognitive function fails, and its nominal probability."""

    id: str
    title: str
    term: str  # its name in the literature
    function: Function
    cfp0: float
    description: str
    example: str


CONDITION_TABLE = read_table("cream_conditions")
FAILURE_TABLE = read_table("cream_failures")
CONDITIONS = {row["id"]: Condition(**row) for row in CONDITION_TABLE["conditions"]}
FAILURES = {row["id"]: Failure(**row) for row in FAILURE_TABLE["failures"]}


class CreamAssessment(BaseAssessment):
    """Each task's HEP is that of its likeliest failure, adjusted for nine conditions."""

    method: Literal["cream"]
    variant: Literal["index", "weights"] = "index"
    k: Annotated[Number, Field(gt=0, le=1)] = PUBLISHED_K
    indices: dict[Id, dict[Id, Index]] = Field(
        default={}, description="The study's own indices, by condition and then by level."
    )
    source: Line = Field(default="", description="Of the study's own k and indices.")

    @property
    def conditions(self) -> list[Condition]:
        """The conditions in force, with the study's own indices in place."""
        return [self._as_entered(condition) for condition in CONDITIONS.values()]

    def _as_entered(self, condition: Condition) -> Condition:
        own = self.indices.get(condition.id, {})
        levels = [
            level.model_copy(update={"index": own.get(level.id, level.index)})
            for level in condition.levels
        ]
        return condition.model_copy(update={"levels": levels})
