"""What a benchmark is given, and what it yields."""

from pathlib import Path
from typing import NamedTuple


class Options(NamedTuple):
    trees: Path | None = None  # a folder of fault trees
    tiny: bool = False  # the least work that shows that a benchmark runs; its figures mean nothing


class Figure(NamedTuple):
    """One row of the table."""

    work: str
    measured: str
    target: str
    holds: bool | None  # None where there is no target, or nothing could be measured

    @classmethod
    def missing(cls, work: str, target: str, why: str) -> "Figure":
        """A figure that needs something which is not there, such as a peer to compare with."""
        return cls(work, f"Not measured: {why}", target, None)


def duration(seconds: float) -> str:
    """Seconds from 1 s, and milliseconds below."""
    figure, unit = (seconds, "s") if seconds >= 0.9995 else (seconds * 1000, "ms")
    return f"{figure:.3g} {unit}" if figure < 999.5 else f"{figure:,.0f} {unit}"
