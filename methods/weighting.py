"""Scoring an expert's weight from their position, education and years of experience."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from methods.fields import Number, Part, Title, repeated
from methods.kinds import plain

Points = Annotated[Number, Field(gt=0, le=1000)]


class ScoredOption(Part):
    """A position or a level of education that an expert can choose."""

    label: Title
    points: Points


class YearsBand(Part):
    """It runs from ``years`` up to the start of the next band."""

    years: Annotated[Number, Field(ge=0, le=100)]
    points: Points


def _distinct(options: list[ScoredOption]) -> list[ScoredOption]:
    if twice := repeated(plain(option.label) for option in options):
        raise ValueError(f"lists {', '.join(twice)} more than once")
    return options


def _rising(bands: list[YearsBand]) -> list[YearsBand]:
    if bands and bands[0].years != 0:
        raise ValueError("must start with a band from 0 years")
    if any(low.years >= high.years for low, high in pairwise(bands)):
        raise ValueError("must list each band once, from the fewest years to the most")
    return bands


@dataclass(frozen=True)
class Score:
    """An expert's weight by a rule."""

    weight: float
    missing: list[str]  # the parts of the profile that were blank, or not among the options

    @property
    def remark(self) -> str:
        """It names the gaps, and never what the profile holds."""
        if not self.missing:
            return ""
        return f"Lowest points for {', '.join(self.missing)}: not given, or not in the rule."


class WeightRule(Part):
    """How the experts' weights were scored. A part that is left empty is not scored."""

    position: Annotated[list[ScoredOption], Field(max_length=50), AfterValidator(_distinct)] = []
    education: Annotated[list[ScoredOption], Field(max_length=50), AfterValidator(_distinct)] = []
    years: Annotated[list[YearsBand], Field(max_length=50), AfterValidator(_rising)] = []

    @model_validator(mode="after")
    def _scores_something(self) -> Self:
        if not (self.position or self.education or self.years):
            raise ValueError("must give points for position, education or years")
        return self

    def score(self, *, position: str, education: str, years: float | None) -> Score:
        """The sum of the points. A missing part earns its lowest points, which are never 0.

        >>> STARTING_RULE.score(position="Supervisor", education="", years=12)
        Score(weight=6.0, missing=['education'])
        """
        reached = [band for band in self.years if years is not None and years >= band.years]
        parts: dict[str, tuple[Sequence[ScoredOption | YearsBand], ...]] = {
            "position": (self.position, _matching(self.position, position)),
            "education": (self.education, _matching(self.education, education)),
            "years": (self.years, reached[-1:]),
        }
        scored = {name: part for name, part in parts.items() if part[0]}
        return Score(
            sum(min(each.points for each in met or offered) for offered, met in scored.values()),
            [name for name, (_, met) in scored.items() if not met],
        )


def _matching(options: list[ScoredOption], text: str) -> list[ScoredOption]:
    return [option for option in options if plain(option.label) == plain(text)]


def shares(weights: Sequence[float]) -> list[float | None]:
    """Each weight over their sum. There are no shares if nobody counts.

    >>> shares([3, 1, 0]), shares([0])
    ([0.75, 0.25, 0.0], [None])
    """
    total = sum(weights)
    return [weight / total if total else None for weight in weights]


def _ranked(*labels: str) -> list[ScoredOption]:
    return [ScoredOption(label=label, points=rank) for rank, label in enumerate(labels, 1)]


STARTING_RULE = WeightRule(
    position=_ranked("Operator or crew", "Supervisor", "Senior officer or manager"),
    education=_ranked("School or vocational", "Degree or licence", "Postgraduate degree"),
    years=[YearsBand(years=years, points=rank) for rank, years in enumerate((0, 5, 10, 20), 1)],
)
"""Only something to edit. It comes from no publication."""
