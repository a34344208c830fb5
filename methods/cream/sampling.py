"""CREAM in every draw. Levels are steps, so an HEP jumps where a median or a vote tips."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from methods.arrays import Floats, floats
from methods.cream import formula
from methods.cream.model import FAILURES
from methods.uncertainty.trace import Sampled, Trace

if TYPE_CHECKING:
    from methods.cream.method import Cream


def sample_task(method: Cream, task: str, trace: Trace) -> Sampled:
    """A task's HEP in every draw."""
    options, evidence = method.assessment, method.evidence
    given, conditions = method.context_questions(task)
    by_index = options.variant == "index"
    decided = by_index and not given.needed
    context = evidence.poll(given if decided else conditions)
    vote = evidence.poll(method.failure_question(task))
    if context is None or vote is None:
        return trace.conclude(trace.nothing())

    def pooled(table: list[list[float]]) -> Floats:
        """Of a figure for each level of each condition, those at the median levels."""
        places = context.question.places(context.answers)

        def at_medians(weights: Floats) -> Floats:
            medians = formula.median_levels(places, weights).T
            return floats([np.take(row, n) for row, n in zip(table, medians, strict=True)]).T

        return trace.pool(context, at_medians, len(table))

    def cfp0(id_: str) -> Floats:
        return trace.bounded("nominal", ["cfp0", id_], None, FAILURES[id_].cfp0, None)

    def by_weights(id_: str) -> Floats:
        function = FAILURES[id_].function
        table = [[level.weights[function] for level in c.levels] for c in method.conditions]
        return formula.probability_by_weights(cfp0(id_), pooled(table))

    if not by_index:
        return trace.conclude(trace.vote(vote, by_weights))
    if decided:
        cii = trace.pool(context, lambda _: context.answers)
    else:
        indices = [[level.index for level in c.levels] for c in method.conditions]
        cii = formula.influence_index(pooled(indices))
    return trace.conclude(formula.probability_by_index(trace.vote(vote, cfp0), cii, options.k))
