"""A SLIM assessment as the study document holds it, and its scale of importance."""

from functools import cache
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from methods import limits
from methods.fields import (
    Id,
    ItemId,
    Line,
    Number,
    Part,
    Probability,
    Text,
    Title,
    check_bounds,
    distinct_ids,
)
from methods.method import BaseAssessment
from methods.pairwise.options import Average, PairwiseRule, Priority, pairwise_rule
from methods.tables import read_table


class Psf(Part):
    """A performance shaping factor, with what its worst (1) and best (9) ratings look like."""

    id: ItemId
    title: Title
    description: Text = ""
    worst: Line = ""
    best: Line = ""
    source: Text = ""


class Anchor(Part):
    """A known HEP, placed at an SLI, at a task, or at the lowest or highest SLI of the study."""

    hep: Probability
    p05: Probability | None = Field(default=None, description="The 5th percentile of the HEP.")
    p95: Probability | None = Field(default=None, description="The 95th percentile of the HEP.")
    sli: Annotated[Number, Field(ge=1, le=9)] | None = None
    task: Id | None = None
    extreme: Literal["lowest", "highest"] | None = None
    source: Text = ""

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if [self.sli, self.task, self.extreme].count(None) != 2:
            raise ValueError('needs exactly one of "sli", "task" and "extreme"')
        return self

    @model_validator(mode="after")
    def _bounds_enclose_the_hep(self) -> Self:
        check_bounds("hep", self.p05, self.hep, self.p95)
        return self


def _trapezoid(numbers: list[float]) -> list[float]:
    if len(numbers) != 6:
        raise ValueError("must hold six numbers: the points a1 to a4, then the heights H1 and H2")
    if numbers[:4] != sorted(numbers[:4]) or numbers[3] < 1e-6:
        raise ValueError("its points a1 to a4 must not fall, and a4 must be above 0")
    if not all(0 < height <= 1 for height in numbers[4:]):
        raise ValueError("its heights must be above 0 and at most 1")
    return numbers


Trapezoid = Annotated[list[Annotated[Number, Field(ge=0, le=100)]], AfterValidator(_trapezoid)]


class Term(Part):
    """A word for importance, as an interval type-2 number. Each side is a1, a2, a3, a4, H1, H2."""

    id: ItemId
    title: Title
    upper: Trapezoid
    lower: Trapezoid

    @model_validator(mode="after")
    def _lower_lies_within_upper(self) -> Self:
        if self.lower[0] < self.upper[0] or self.lower[3] > self.upper[3]:
            raise ValueError("the lower trapezoid must lie within the upper one")
        return self


class Scale(Part):
    """The words to choose from, from the least important to the most."""

    title: Title
    source: Text
    terms: Annotated[
        list[Term],
        Field(min_length=2, max_length=limits.TABLE_ENTRIES),
        AfterValidator(distinct_ids),
    ]


class SlimAssessment(BaseAssessment):
    """Each task's weighted ratings give an index, which known HEPs turn into a probability."""

    method: Literal["slim"]
    psfs: Annotated[list[Psf], Field(max_length=limits.PSFS), AfterValidator(distinct_ids)] = []
    candidates: Annotated[
        list[Psf],
        Field(
            max_length=limits.TABLE_ENTRIES,
            description="The factors that experts may nominate. If empty, the common ones.",
        ),
        AfterValidator(distinct_ids),
    ] = []
    weighting: Literal["it2", "fuzzy", "points", "ahp", "fuzzy-ahp"] = "it2"
    priority: Priority = "column-mean"
    average: Average = "arithmetic"
    scale: Scale | None = None
    anchors: list[Anchor] = Field(default=[], max_length=limits.ANCHORS)

    @property
    def pairwise_rule(self) -> PairwiseRule | None:
        """None unless the factors are compared in pairs."""
        return pairwise_rule(self.weighting, self.priority, self.average)

    @property
    def term_scale(self) -> Scale:
        """The scale of importance in force."""
        return self.scale or _published_scale()


@cache
def _published_scale() -> Scale:
    return Scale.model_validate(read_table("importance_scale"))
