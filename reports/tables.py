"""Tables for any format. A cell keeps its exact value, and ``show`` alone rounds it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from methods import notation, results

Style = results.Style | Literal["reliability"]
Tone = Literal["plain", "info", "good", "warn", "bad"]

MISSING = "–"
_FIGURES = ("number", "share", "probability", "reliability")


@dataclass(frozen=True)
class Mark:
    """A word that qualifies a figure or an answer."""

    label: str
    meaning: str
    tone: Tone = "plain"

    @property
    def is_caution(self) -> bool:
        return self.tone == "warn"


@dataclass(frozen=True)
class Cell:
    """``name`` stands in for a value that is an id."""

    value: results.Cell
    style: Style = "text"
    name: str = ""

    @property
    def text(self) -> str:
        return self.name or show(self.value, self.style)

    @property
    def is_figure(self) -> bool:
        return self.style in _FIGURES


@dataclass(frozen=True)
class Column:
    title: str
    style: Style = "text"

    @property
    def is_figure(self) -> bool:
        return self.style in _FIGURES


TASK, HEP = Column("Task", "task"), Column("HEP", "probability")


@dataclass(frozen=True)
class Table:
    """The first cell of a row names it. A step of the working may be words alone, with no rows."""

    id: str
    title: str
    explanation: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]

    @property
    def is_brief(self) -> bool:
        """It holds results, and neither each expert's answers nor a matrix."""
        return len(self.columns) <= 4 and all(column.style != "expert" for column in self.columns)


def show(value: results.Cell, style: Style) -> str:
    """A value as people read it.

    >>> show(0.0098, "probability"), show([0.5, 1.0, 1.5], "number"), show(None, "share")
    ('9.80E-03', '(0.5, 1, 1.5)', '–')
    """
    if value is None:
        return MISSING
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        return f"({', '.join(show(part, style) for part in value)})"
    if style == "probability":
        return notation.scientific(value)
    if style in {"share", "reliability"}:
        return _fraction(value)
    return f"{value:,.0f}" if 1e5 <= abs(value) < 1e15 else _minus(f"{value + 0.0:.5G}")


def percentage(share: float, decimals: int = 0) -> str:
    """A share that reads as none or all only when it is.

    >>> [percentage(share) for share in (0, 0.001, 0.426, 0.999, 1)]
    ['0%', 'under 1%', '43%', 'over 99%', '100%']
    >>> [percentage(share, 1) for share in (1e-6, 0.1234, 0.99999)]
    ['under 0.1%', '12.3%', 'over 99.9%']
    """
    step = 1 / 10 ** (decimals + 2)
    if 0 < share < step:
        return f"under {step:.{decimals}%}"
    if 1 - step < share < 1:
        return f"over {1 - step:.{decimals}%}"
    return f"{share:.{decimals}%}"


def describe_probability(probability: float | None) -> str:
    return (
        MISSING
        if probability is None
        else f"{show(probability, 'probability')}, {odds(probability)}"
    )


def odds(probability: float | None) -> str:
    return "" if probability is None else notation.odds(probability)


def reliability(outcome: results.TaskResult) -> Cell:
    """Below an HEP of about 1e-16, 1 − HEP is exactly 1 as a float, and must not read so."""
    if outcome.hep and outcome.hep < 1e-9:
        return Cell(outcome.reliability, "reliability", f"1 − {show(outcome.hep, 'probability')}")
    return Cell(outcome.reliability, "reliability")


def _fraction(value: float) -> str:
    """Four decimals, and more where two digits of the gap to 0 or 1 need them."""
    if 0 < abs(value) < 1e-3:
        return _minus(f"{value:.2E}")
    gap = 1 - value
    if not 1e-15 < gap < 1e-3:  # any less is the rounding of a sum that is 1
        return _minus(f"{value + 0.0:.4f}")
    exponent = int(f"{gap:.1E}".partition("E")[2])
    return f"{value:.{1 - exponent}f}".rstrip("0")


def _minus(text: str) -> str:
    return f"−{text[1:]}" if text.startswith("-") else text
