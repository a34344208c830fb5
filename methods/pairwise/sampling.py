"""Weights from comparisons, in every draw."""

from methods.arrays import Floats, arithmetic_mean, geometric_mean, normalise
from methods.evidence import Poll
from methods.pairwise import ahp, fuzzy
from methods.pairwise.options import Average, Priority
from methods.uncertainty.trace import Trace


def crisp_weights(poll: Poll, priority: Priority, trace: Trace) -> Floats:
    matrices = _matrices(poll)
    weigh = ahp.column_mean if priority == "column-mean" else ahp.eigenvector
    return trace.pool(poll, lambda w: weigh(geometric_mean(matrices, w)), matrices.shape[-1])


def fuzzy_weights(poll: Poll, average: Average, trace: Trace) -> Floats:
    triangles = fuzzy.fuzzify(_matrices(poll))
    mean = arithmetic_mean if average == "arithmetic" else geometric_mean

    def weigh(weights: Floats) -> Floats:
        means = fuzzy.row_means(mean(triangles, weights))
        return normalise(fuzzy.centroid(fuzzy.fuzzy_weights(means)))

    return trace.pool(poll, weigh, len(poll.question.items))


def _matrices(poll: Poll) -> Floats:
    return ahp.comparison_matrices(poll.answers, poll.question.item_ids)
