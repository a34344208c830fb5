"""Answers of each kind as rows of numbers, and how far apart two rows can be."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from methods.arrays import Floats, floats, normalise
from methods.questions import Kind, Question

_REACH = {
    Kind.SHARES: 0.5,
    Kind.POINTS: 0.5,
    Kind.MASS: 0.5,
    Kind.RATINGS: 4.0,
    Kind.PAIRWISE: 8.0,
    Kind.PROBABILITY: 2.0,  # powers of ten, as the scale has no lower end
}


def reach(question: Question) -> Floats | float:
    """The gap that counts as outright disagreement: half of the scale, or of each item's own."""
    if question.kind is Kind.TERMS:
        return floats([max(len(item.choices) - 1, 1) / 2 for item in question.items])
    if question.bounds:
        return (question.bounds[1] - question.bounds[0]) / 2
    return _REACH.get(question.kind, 1.0)


def share_a_scale(question: Question) -> bool:
    """Whether one item can be ranked against another."""
    return len({item.choices for item in question.items}) == 1


def rows(question: Question, answers: Sequence[Any]) -> Floats:
    """A row for each answer. Masses are left to ``methods.fusion.belief``."""
    ids = question.item_ids
    match question.kind:
        case Kind.CHOICE:
            return _ticks(question, [[answer] for answer in answers])
        case Kind.SELECTION:
            return _ticks(question, answers)
        case Kind.PAIRWISE:
            return _leanings(ids, answers)
        case Kind.TERMS:
            return floats(question.places(answers))
        case Kind.NUMBER:
            return floats(answers)[:, None]
        case Kind.PROBABILITY:
            return floats(np.log10(floats(answers)))[:, None]
    values = floats([[answer[id_] for id_ in ids] for answer in answers])
    return normalise(values) if question.kind is Kind.POINTS else values


def priorities(leanings: Floats, items: int) -> Floats:
    """The logarithm of the product of each row of the comparison matrix, to rank the items by.

    >>> np.exp(priorities(floats([3]), 2)).round(9).tolist()
    [4.0, 0.25]
    """
    first, second = np.triu_indices(items, 1)
    logs = np.sign(leanings) * np.log1p(np.abs(leanings))
    return floats(logs @ (np.eye(items)[first] - np.eye(items)[second]))


def _ticks(question: Question, answers: Sequence[Sequence[str]]) -> Floats:
    places = {choice.id: n for n, choice in enumerate(question.choices)}
    ticks = np.zeros((len(answers), len(places)))
    ticks.put([n * len(places) + places[id_] for n, ids in enumerate(answers) for id_ in ids], 1)
    return ticks


def _leanings(ids: Sequence[str], answers: Sequence[Any]) -> Floats:
    """Each pair on a scale from −8 to 8, where 0 is equal and 8 is all for the first."""
    pairs = [(a, b) for n, a in enumerate(ids) for b in ids[n + 1 :]]
    places = {pair: (n, 1) for n, pair in enumerate(pairs)}
    places |= {(b, a): (n, -1) for n, (a, b) in enumerate(pairs)}
    table = [[0.0] * len(pairs) for _ in answers]
    for row, answer in zip(table, answers, strict=True):
        for comparison in answer:
            place, sign = places[comparison["more"], comparison["less"]]
            row[place] = sign * (comparison["times"] - 1)
    return floats(table)
