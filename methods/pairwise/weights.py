"""From comparisons to weights and consistency, for many questions at once or in every draw.

The matrices are tiny, so numpy's time goes on its calls rather than on their cells. Questions on
equally many items therefore share each call.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise, repeat
from typing import NamedTuple

import numpy as np

from methods.arrays import Floats, arithmetic_mean, geometric_mean, normalise
from methods.evidence import Poll
from methods.grouping import batches
from methods.pairwise import ahp, fuzzy
from methods.pairwise.options import FUZZY_RULES, PairwiseRule
from methods.questions import Key
from methods.uncertainty.trace import Trace


class Consistency(NamedTuple):
    """Of one matrix: λmax, CI = (λmax − n) / (n − 1), RI(n) and CR = CI / RI."""

    eigenvalue: float
    ci: float
    ri: float
    cr: float


class Weighing(NamedTuple):
    """One question's weights, and the figures on the way to them."""

    pooled: Floats
    stages: Sequence[Floats]  # under fuzzy AHP: the row means, fuzzy weights and crisp weights
    weights: Floats
    authors: Sequence[Consistency]  # empty for two items, which cannot be inconsistent
    panel: Consistency | None


def weigh(polls: Iterable[Poll], rule: PairwiseRule) -> dict[Key, Weighing]:
    """The weighing of each poll. Its digits do not depend on the other polls."""
    alike = batches(polls, lambda poll: len(poll.question.items))
    return {key: weighing for batch in alike for key, weighing in _weigh_alike(batch, rule)}


def sampled_weights(poll: Poll, rule: PairwiseRule, trace: Trace) -> Floats:
    """The items' weights in every draw."""
    cells = _cells(_matrices(poll), rule)
    size = len(poll.question.items)
    return trace.pool(poll, lambda weights: _stages(_pooled(cells, weights, rule), rule)[-1], size)


def _weigh_alike(polls: Sequence[Poll], rule: PairwiseRule) -> Iterator[tuple[Key, Weighing]]:
    matrices = np.concatenate([_matrices(poll) for poll in polls])
    ends = accumulate((len(poll.authors) for poll in polls), initial=0)
    spans, cells = [slice(*span) for span in pairwise(ends)], _cells(matrices, rule)
    pooled = np.stack(
        [_pooled(cells[span], poll.weights, rule) for span, poll in zip(spans, polls, strict=True)]
    )
    authors, panels = _consistencies(matrices), _consistencies(_crisp(pooled, rule))
    for n, (*stages, weights) in enumerate(zip(*_stages(pooled, rule), strict=True)):
        panel = panels[n] if panels else None
        yield polls[n].question.key, Weighing(pooled[n], stages, weights, authors[spans[n]], panel)


def _matrices(poll: Poll) -> Floats:
    return ahp.comparison_matrices(poll.answers, poll.question.item_ids)


def _cells(matrices: Floats, rule: PairwiseRule) -> Floats:
    return fuzzy.fuzzify(matrices) if rule in FUZZY_RULES else matrices


def _pooled(cells: Floats, weights: Floats, rule: PairwiseRule) -> Floats:
    return (arithmetic_mean if rule == "arithmetic" else geometric_mean)(cells, weights)


def _stages(pooled: Floats, rule: PairwiseRule) -> list[Floats]:
    """The last holds the weights."""
    if rule not in FUZZY_RULES:
        return [ahp.column_mean(pooled) if rule == "column-mean" else ahp.eigenvector(pooled)]
    means = fuzzy.row_means(pooled)
    triangles = fuzzy.fuzzy_weights(means)
    crisp = fuzzy.centroid(triangles)
    return [means, triangles, crisp, normalise(crisp)]


def _crisp(pooled: Floats, rule: PairwiseRule) -> Floats:
    """The matrices that the panel's consistency is read from."""
    if rule == "arithmetic":
        return fuzzy.centroid(pooled)
    return np.ascontiguousarray(pooled[..., 1]) if rule == "geometric" else pooled


def _consistencies(matrices: Floats) -> list[Consistency]:
    n = matrices.shape[-1]
    if n not in ahp.RANDOM_INDEX:
        return []
    eigenvalues = ahp.principal_eigenvalue(matrices)
    indices, ratios = ahp.consistency_index(eigenvalues, n), ahp.consistency_ratio(eigenvalues, n)
    figures = eigenvalues.tolist(), indices.tolist(), repeat(ahp.RANDOM_INDEX[n]), ratios.tolist()
    return list(map(Consistency, *figures))
