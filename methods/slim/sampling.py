"""SLIM in every draw. The line is fitted anew in each, to that draw's anchors and SLIs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import TYPE_CHECKING

import numpy as np

from methods.arrays import Floats, arithmetic_mean, floats, geometric_mean, normalise
from methods.evidence import Poll
from methods.pairwise.fuzzy import centroid
from methods.pairwise.weights import sampled_weights
from methods.slim import formula
from methods.slim.calibration import usable
from methods.slim.model import Anchor, SlimAssessment
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled, Trace

if TYPE_CHECKING:
    from methods.slim.method import Slim


def sample_slim(method: Slim, draws: Draws) -> Iterator[tuple[str, Sampled]]:
    """Each leaf with its HEP in every draw."""
    trace = Trace(draws)
    weights = trace.conclude(_weights(method, trace))
    slis = {t.id: _sli(method, t.id, weights, Trace(draws)) for t in method.evidence.tree.leaves}
    line = _line(method.assessment, slis, Trace(draws))
    for task in list(slis):
        trace = Trace(draws)
        a, b = trace.use(line).T
        yield task, trace.conclude(formula.error_probability(trace.use(slis.pop(task)), a, b))


def _weights(method: Slim, trace: Trace) -> Floats:
    options, size = method.assessment, len(method.assessment.psfs)
    given, weighing = method.weight_questions()
    if size == 1:
        return np.ones((trace.draws.count, 1))
    poll = method.evidence.poll(weighing if given.needed else given) if size else None
    if poll is None:
        return trace.nothing(size)
    if options.weighting == "points" or not given.needed:
        points = normalise(poll.by_item())
        return trace.pool(poll, lambda weights: arithmetic_mean(points, weights), size)
    if rule := options.pairwise_rule:
        return sampled_weights(poll, rule, trace)
    return _by_terms(poll, options, trace)


def _by_terms(poll: Poll, options: SlimAssessment, trace: Trace) -> Floats:
    scale = {term.id: [term.upper, term.lower] for term in options.term_scale.terms}
    numbers = floats([[scale[id_] for id_ in row] for row in poll.by_item()])

    def crisp(weights: Floats) -> Floats:
        if options.weighting == "it2":
            return formula.type2_crisp(formula.type2_mean(numbers, weights))
        return centroid(arithmetic_mean(formula.upper_triangle(numbers), weights))

    return normalise(trace.pool(poll, crisp, len(options.psfs)))


def _sli(method: Slim, task: str, weights: Sampled, trace: Trace) -> Sampled:
    given, rating = method.task_questions(task)
    if not given.needed and (decision := method.evidence.poll(given)):
        return trace.conclude(trace.pool(decision, lambda _: decision.answers))
    poll = method.evidence.poll(rating) if rating.items else None
    if poll is None:
        return trace.conclude(trace.nothing())
    answers = poll.by_item()
    ratings = trace.pool(poll, lambda experts: geometric_mean(answers, experts), len(rating.items))
    return trace.conclude(formula.success_index(ratings, trace.use(weights)))


def _line(assessment: SlimAssessment, slis: Mapping[str, Sampled], trace: Trace) -> Sampled:
    """a and b, in the rows where the anchors allow a line."""
    line, anchors = trace.nothing(2), assessment.anchors
    if anchors:
        places = floats([_place(anchor, slis, trace) for anchor in anchors]).T
        heps = floats(
            [
                trace.bounded("anchors", [assessment.id, str(index)], a.p05, a.hep, a.p95)
                for index, a in enumerate(anchors)
            ]
        ).T
        rows = usable(places, heps)
        line[rows] = np.stack(formula.calibrate(places[rows], heps[rows]), axis=-1)
    return trace.conclude(line)


def _place(anchor: Anchor, slis: Mapping[str, Sampled], trace: Trace) -> Floats:
    if anchor.sli is not None:
        return np.full(trace.draws.count, anchor.sli)
    if anchor.task is not None:
        return trace.use(slis[anchor.task])
    further = np.fmin if anchor.extreme == "lowest" else np.fmax  # these pass over NaN
    return reduce(further, map(trace.use, slis.values()), trace.nothing())
