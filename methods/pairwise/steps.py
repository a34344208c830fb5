"""From the experts' comparisons to weights, with the working."""

from collections.abc import Mapping, Sequence
from itertools import combinations, repeat
from typing import Any

import numpy as np

from methods.arrays import Floats, arithmetic_mean, geometric_mean, normalise
from methods.evidence import Poll
from methods.pairwise import ahp, fuzzy
from methods.pairwise.options import Average, Priority
from methods.results import Cell
from methods.wording import listed
from methods.working import Working, column

STRENGTHS = {
    2: "slightly",
    3: "moderately",
    4: "moderately to strongly",
    5: "strongly",
    6: "strongly to very strongly",
    7: "very strongly",
    8: "very strongly to extremely",
    9: "extremely",
}
_CONSISTENCY = tuple(map(column, ("λmax", "CI", "RI", "CR")))
_PRIORITIES = {
    "column-mean": "Each column is scaled to sum to 1, and each row is then averaged: "
    "wᵢ = meanⱼ (aᵢⱼ / Σₖ aₖⱼ).",
    "eigenvector": "The weights are the principal eigenvector of the pooled comparisons, scaled to "
    "sum to 1: A w = λmax w.",
}


def crisp_weights(poll: Poll, priority: Priority, working: Working) -> Floats:
    """The items' weights by AHP."""
    matrices = _matrices(poll, working)
    pooled = geometric_mean(matrices, poll.weights)
    explanation = "Each cell is the weighted geometric mean of the answers: aᵢⱼ = ∏ answer^weight."
    _matrix_step(poll, pooled, explanation, working)
    _check_consistency(poll, matrices, pooled, "the pooled comparisons", working)
    weights = ahp.column_mean(pooled) if priority == "column-mean" else ahp.eigenvector(pooled)
    working.step(
        "priorities",
        f"Weights by {priority.replace('-', ' ')}",
        _PRIORITIES[priority],
        [column("Item", "text"), column("Weight", "share")],
        zip([item.title for item in poll.question.items], weights.tolist(), strict=True),
    )
    return weights


def fuzzy_weights(poll: Poll, average: Average, working: Working) -> Floats:
    """The items' weights by Buckley's fuzzy AHP."""
    matrices = _matrices(poll, working)
    mean = arithmetic_mean if average == "arithmetic" else geometric_mean
    pooled = mean(fuzzy.fuzzify(matrices), poll.weights)
    explanation = (
        "An answer k becomes the triangle (k − 1, k, k + 1), except that 1 and 9 stay crisp, and "
        f"the opposite cell gets (1/u, 1/m, 1/l). Each cell is the weighted {average} mean."
    )
    _matrix_step(poll, pooled, explanation, working)
    if average == "arithmetic":
        basis = "the centroids of the pooled cells, so it also grows with disagreement"
        _check_consistency(poll, matrices, fuzzy.centroid(pooled), basis, working)
    else:
        basis = "the middle values of the pooled cells"
        _check_consistency(poll, matrices, pooled[..., 1], basis, working)

    means = fuzzy.row_means(pooled)
    triangles = fuzzy.fuzzy_weights(means)
    crisp = fuzzy.centroid(triangles)
    weights = normalise(crisp)
    figures = (array.tolist() for array in (means, triangles, crisp, weights))
    working.step(
        "fuzzy-weights",
        "Fuzzy weights",
        "r is the geometric mean of a row, and its fuzzy weight is (l/Σu, m/Σm, u/Σl). The crisp "
        "weight is (l + m + u) / 3, which is then scaled to sum to 1.",
        [
            column("Item", "text"),
            *map(column, ("Row mean r", "Fuzzy weight", "Crisp weight")),
            column("Weight", "share"),
        ],
        zip([item.title for item in poll.question.items], *figures, strict=True),
    )
    return weights


def in_words(comparison: Mapping[str, Any], titles: Mapping[str, str]) -> str:
    """One comparison as a sentence, which shows if it was entered the wrong way round.

    >>> in_words({"more": "b", "less": "a", "times": 3}, {"a": "Noise", "b": "Haste"})
    'Haste matters moderately more than Noise'
    """
    more, less, times = titles[comparison["more"]], titles[comparison["less"]], comparison["times"]
    if times == 1:
        return f"{more} and {less} matter equally"
    strength = STRENGTHS.get(times) or STRENGTHS[max(round(times), 2)]
    return f"{more} matters {strength} more than {less}"


def _matrices(poll: Poll, working: Working) -> Floats:
    ids = poll.question.item_ids
    titles = {item.id: item.title for item in poll.question.items}
    ranks = {(a, b): rank for rank, (a, b) in enumerate(combinations(ids, 2))}
    ranks |= {(b, a): rank for (a, b), rank in ranks.items()}
    rows: list[list[Sequence[Cell]]] = [[()] * len(answer) for answer in poll.answers]
    for own, answer in zip(rows, poll.answers, strict=True):
        for each in answer:
            own[ranks[each["more"], each["less"]]] = in_words(each, titles), float(each["times"])
    explanation = "Each pair was compared once, from 1 (equal) to 9 (extremely more)."
    working.answers_step(poll, explanation, [column("Comparison", "text"), column("Times")], rows)
    return ahp.comparison_matrices(poll.answers, ids)


def _matrix_step(poll: Poll, pooled: Floats, explanation: str, working: Working) -> None:
    titles = [item.title for item in poll.question.items]
    working.step(
        "pooled-matrix",
        "Pooled comparisons",
        f"A cell says how many times its row outweighs its column. {explanation}",
        [column("Item", "text"), *map(column, titles)],
        [[title, *row] for title, row in zip(titles, pooled.tolist(), strict=True)],
    )


def _check_consistency(
    poll: Poll, matrices: Floats, pooled: Floats, basis: str, working: Working
) -> None:
    n = len(pooled)
    experts = [] if poll.decided else poll.authors
    if n not in ahp.RANDOM_INDEX:
        working.figures["expert_cr"] = dict.fromkeys(experts)
        explanation = "Not applicable: a single comparison cannot contradict itself."
        working.step("consistency", "Consistency", explanation, [], [])
        return

    eigenvalues = ahp.principal_eigenvalue(np.concatenate([matrices[: len(experts)], [pooled]]))
    indices = ahp.consistency_index(eigenvalues, n).tolist()
    ratios = ahp.consistency_ratio(eigenvalues, n).tolist()
    rows = list(zip(eigenvalues.tolist(), indices, repeat(ahp.RANDOM_INDEX[n]), ratios))
    formula = "CI = (λmax − n) / (n − 1) and CR = CI / RI. Up to 0.10 is acceptable."
    if experts:
        working.step(
            "expert-consistency",
            "Consistency of each expert",
            f"How far each expert's own comparisons contradict one another. {formula}",
            [column("Expert", "expert"), *_CONSISTENCY],
            [[by, *row] for by, row in zip(experts, rows, strict=False)],
        )
    explanation = f"The panel's ratio comes from {basis}. {formula}"
    working.step("consistency", "Consistency of the panel", explanation, _CONSISTENCY, rows[-1:])
    expert_cr = dict(zip(experts, ratios, strict=False))
    working.figures.update(cr=ratios[-1], expert_cr=expert_cr)
    _warn_of_inconsistency(ratios[-1], expert_cr, working)


def _warn_of_inconsistency(cr: float, expert_cr: Mapping[str, float], working: Working) -> None:
    limit = ahp.ACCEPTABLE_CR
    if cr > limit:
        working.warn(
            f"The panel's consistency ratio is {cr:.3f}, above {limit:.2f}. Have the comparisons "
            "discussed and revised."
        )
    if over := [f"{by} ({ratio:.3f})" for by, ratio in expert_cr.items() if ratio > limit]:
        working.warn(
            f"The consistency ratio is above {limit:.2f} for {listed(over)}. Ask them to revise "
            "the comparisons that contradict one another."
        )
