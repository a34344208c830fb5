"""From the cells of a matrix, or of either triangle, to one comparison for each pair."""

from collections.abc import Sequence
from itertools import combinations
from math import isclose
from typing import Any

from elicitation.sheets.answers.findings import Findings, Part
from elicitation.sheets.answers.values import ratios_in
from methods.errors import AnswerError
from methods.pairwise.steps import in_words
from methods.questions import Choice, Question

_AGREEMENT = 0.02  # between a cell and its opposite, as a share of either


def comparisons(
    question: Question, parts: Sequence[Part], findings: Findings, *, by_columns: bool
) -> list[dict[str, Any]] | None:
    """The pairs that are given, or None if a cell is wrong or in doubt."""
    cells: dict[frozenset[str | None], list[tuple[Part, tuple[float, ...]]]] = {}
    sound = True
    for part in parts:
        try:
            ratios = _ratios(part)
        except AnswerError as error:
            findings.refuse(part.cell, str(error))
            sound = False
        else:
            cells.setdefault(frozenset((part.item, part.other)), []).append((part, ratios))
    given = (cells.get(frozenset(pair)) for pair in combinations(question.item_ids, 2))
    answer = [_pair(question, each, findings, by_columns) for each in given if each]
    return [each for each in answer if each] if sound and all(answer) else None


def _ratios(part: Part) -> tuple[float, ...]:
    if part.other is None:
        raise AnswerError("A comparison needs two items.")
    ratios = ratios_in(part.cell)
    if part.item == part.other and ratios != (1,):
        raise AnswerError(f"This compares {part.item} with itself, so it must be 1, EI or blank.")
    return ratios


def _pair(
    question: Question,
    given: Sequence[tuple[Part, tuple[float, ...]]],
    findings: Findings,
    by_columns: bool,
) -> dict[str, Any] | None:
    """What all the cells on one pair agree on."""
    first, possible = given[0]
    for part, ratios in given[1:]:
        opposite = part.item != first.item
        theirs = [1 / ratio if opposite else ratio for ratio in ratios]
        possible = tuple(
            p for p in possible if any(isclose(p, t, rel_tol=_AGREEMENT) for t in theirs)
        )
        if not possible:
            cause = f"{part.cell.text} contradicts {first.cell.text} in {first.cell.place}."
            rule = "Opposite cells must be like 3 and 1/3." if opposite else "Give each pair once."
            findings.refuse(part.cell, f"{cause} {rule}")
            return None
    row, column = first.item or "", first.other or ""
    if by_columns and first.in_matrix:
        row, column = column, row
    readings = [_comparison(row, column, ratio) for ratio in possible]
    if len(readings) == 1:
        return readings[0]
    titles = {item.id: item.title for item in question.items}
    options = [Choice(str(r["times"]), f"{r['times']}: {in_words(r, titles)}") for r in readings]
    prompt = f"“{first.cell.text}” names four different values. Which is meant?"
    reply = findings.ask(f"strength {first.cell.place}", first.cell, prompt, options)
    return next((each for each in readings if str(each["times"]) == reply), None)


def _comparison(row: str, column: str, ratio: float) -> dict[str, Any]:
    more, less, times = (row, column, ratio) if ratio >= 1 else (column, row, 1 / ratio)
    return {
        "more": more,
        "less": less,
        "times": round(times) if isclose(times, round(times)) else times,
    }
