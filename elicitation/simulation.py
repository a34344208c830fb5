"""Made-up answers for the practice study. They show how a panel behaves and mean nothing."""

import math
from itertools import combinations
from random import Random
from typing import Any

from methods.questions import Kind, Question

KINDS = frozenset({Kind.PAIRWISE, Kind.SHARES})
"""The kinds of question that a simulated expert answers."""

REASON = "Simulated answer, made up by a program for practice."


def simulated_answer(question: Question, expert: str, round_number: int) -> Any:
    """A view that the panel shares, plus the expert's own leaning, which shrinks each round."""
    task = question.key.task
    spread = Random(f"spread {task}").uniform(0.4, 2) / round_number
    views = {
        item: _draw(f"{task} {item}") + spread * _draw(f"{task} {item} {expert}")
        for item in question.item_ids
    }
    if question.kind is Kind.SHARES:
        return {item: round(1 / (1 + math.exp(-view)), 1) for item, view in views.items()}
    ranked = sorted(views, key=views.__getitem__, reverse=True)
    return [
        {"more": more, "less": less, "times": _on_scale(math.exp(views[more] - views[less]))}
        for more, less in combinations(ranked, 2)
    ]


def _draw(seed: str) -> float:
    return Random(seed).uniform(-1, 1)


def _on_scale(ratio: float) -> int:
    return min((1, 3, 5, 7, 9), key=lambda times: abs(math.log(times / ratio)))
