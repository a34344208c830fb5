"""The risk matrix: a band of probability and a class of severity pick a verdict."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Annotated, Literal, Self, get_args

from pydantic import AfterValidator, Field, model_validator

from methods import limits
from methods.fields import Id, Line, Number, Part, Title, distinct_ids
from methods.tables import read_table

Verdict = Literal["acceptable", "tolerable", "intolerable"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)  # from the best to the worst

_EDGE_NOISE = 1e-12  # a product that rounding leaves just short of an edge is on it


class Severity(Part):
    """How bad the consequence of a failure is."""

    id: Id
    title: Title
    description: Line = ""


class Band(Part):
    """Probabilities from ``at_least`` up to, and not including, that of the next band."""

    title: Title
    at_least: Annotated[Number, Field(ge=0, le=1)]
    verdicts: list[Verdict] = Field(description="One for each class of severity, in their order.")


class Matrix(Part):
    """Severities run from the mildest to the worst, and bands from the least likely up."""

    title: Title
    severities: Annotated[
        list[Severity],
        Field(min_length=1, max_length=limits.SEVERITIES),
        AfterValidator(distinct_ids),
    ]
    bands: list[Band] = Field(min_length=2, max_length=limits.BANDS)

    @model_validator(mode="after")
    def _worse_is_never_rated_better(self) -> Self:
        if causes := list(self._band_faults()) or list(self._cell_faults()):
            raise ValueError("; ".join(causes))
        return self

    def band(self, probability: float) -> int:
        """The index of the band. A probability on an edge belongs to the higher one.

        >>> [starting_matrix().band(p) for p in (0, 0.0999, 0.1, 1)]
        [0, 3, 4, 4]
        """
        edges = [band.at_least for band in self.bands]
        return bisect_right(edges, probability * (1 + _EDGE_NOISE)) - 1

    def column(self, severity: str) -> int:
        return [each.id for each in self.severities].index(severity)

    def ceilings(self, severity: str) -> dict[Verdict, float]:
        """What a probability must stay below to earn each verdict that has such a limit.

        >>> starting_matrix().ceilings("major")
        {'acceptable': 0.0001, 'tolerable': 0.01}
        """
        column = self.column(severity)
        return {
            lower.verdicts[column]: higher.at_least
            for lower, higher in pairwise(self.bands)
            if lower.verdicts[column] != higher.verdicts[column]
        }

    def _band_faults(self) -> Iterator[str]:
        if self.bands[0].at_least:
            yield f"the lowest band, “{self.bands[0].title}”, must start at 0"
        for lower, higher in pairwise(self.bands):
            if higher.at_least <= lower.at_least:
                yield f"the band “{higher.title}” must start above “{lower.title}”"
        for band in self.bands:
            if len(band.verdicts) != len(self.severities):
                count = len(self.severities)
                yield f"the band “{band.title}” needs {count} verdicts, one for each severity"

    def _cell_faults(self) -> Iterator[str]:
        for row, band in enumerate(self.bands):
            for column, verdict in enumerate(band.verdicts):
                for r, c, lesser in ((row - 1, column, "likely"), (row, column - 1, "severe")):
                    if min(r, c) < 0:
                        continue
                    other = self.bands[r].verdicts[c]
                    if VERDICTS.index(other) > VERDICTS.index(verdict):
                        yield (
                            f"the cell {self._cell(row, column)} is {verdict}, although the less "
                            f"{lesser} {self._cell(r, c)} is {other}"
                        )
                        break

    def _cell(self, row: int, column: int) -> str:
        return f"“{self.bands[row].title}, {self.severities[column].title}”"


@cache
def starting_matrix() -> Matrix:
    """Ours, for an organisation that has not yet entered its own. It follows no standard."""
    return Matrix.model_validate(read_table("risk_matrix"))
