"""What one cell of an answer says."""

import re
from typing import Any

from elicitation.choices import read_choice
from elicitation.sheets.grid import Cell, check_intact, number_in
from methods.errors import AnswerError
from methods.kinds import plain
from methods.notation import parse_probability
from methods.questions import Kind, Question
from methods.wording import printable

INTERMEDIATE = (2, 4, 6, 8)
"""The strengths that all go by “IV”."""

# Uflaz et al. 2022, on ship navigation, table 5.
STRENGTHS = {
    1: ("EI", "Equally important"),
    3: ("MMI", "Moderately more important"),
    5: ("SMI", "Strongly more important"),
    7: ("VSMI", "Very strong more important"),
    9: ("EMI", "Extremely more important"),
}
_BY_NAME = {plain(name): times for times, names in STRENGTHS.items() for name in names}
_VAGUE = ("iv", "intermediate value")
_DASHES = ("-", "–", "—")
_ROUNDING = 0.007  # 1/6 cut to two decimals is 0.16
_RANGES = {Kind.RATINGS: (1, 9), Kind.SHARES: (0, 1), Kind.MASS: (0, 1), Kind.POINTS: (0, 10**9)}


def is_blank(cell: Cell) -> bool:
    return cell.text in _DASHES


def is_abstention(cell: Cell) -> bool:
    return plain(cell.text).replace("-", " ") in ("cannot judge", "can't judge", "can’t judge")


def value_in(cell: Cell, question: Question, item: str | None) -> Any:
    """The rating, term, share, mass or probability in a cell."""
    check_intact(cell)
    if question.kind in (Kind.TERMS, Kind.CHOICE):
        offered = next((each.choices for each in question.items if each.id == item), None)
        return read_choice(cell.text, offered or question.choices)
    if question.kind is Kind.PROBABILITY:
        return parse_probability(cell.text if cell.number is None else f"{cell.number:.16e}")
    low, high = _RANGES[question.kind]
    number = number_in(cell)
    if not low <= number <= high:
        advice = " For a percentage, add the % sign." if high == 1 else ""
        raise AnswerError(f"Give a number from {low} to {high:,}, not {cell.text}.{advice}")
    return int(number) if number == int(number) else number


def ratios_in(cell: Cell) -> tuple[float, ...]:
    """How many times the row outweighs the column: one ratio, or the four that “IV” may be."""
    check_intact(cell)
    text = plain(cell.text)
    inverse, name = re.subn(r"^1 ?/ ?", "", text)[::-1]
    if name in _VAGUE or name in _BY_NAME:
        strengths = INTERMEDIATE if name in _VAGUE else (_BY_NAME[name],)
        return tuple(1 / times if inverse else times for times in strengths)
    try:
        ratio = number_in(cell)
    except AnswerError as error:
        if not any(map(str.isalpha, text)):
            raise
        advice = "Write one value, such as 3, 1/3, 0.333, MMI or 1/MMI."
        raise AnswerError(f"“{printable(cell.text)}” is not a comparison. {advice}") from error
    ratio = next((1 / n for n in _nearest(ratio) if abs(1 / n - ratio) <= _ROUNDING), ratio)
    if not 1 / 9 <= ratio <= 9:
        dated = " It may be a fraction that Excel turned into a date." * (ratio > 30_000)
        raise AnswerError(f"A comparison is from 1/9 to 9, not {cell.text}.{dated}")
    return (ratio,)


def _nearest(ratio: float) -> list[int]:
    return sorted(range(2, 10), key=lambda n: abs(1 / n - ratio))
