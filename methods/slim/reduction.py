"""Lowering a SLIM figure: raise the rating of a factor."""

from collections.abc import Iterator, Mapping

import numpy as np

from methods.arrays import floats
from methods.results import AssessmentResult
from methods.risk.levers import Lever, Shift
from methods.risk.model import RaiseRating
from methods.slim.formula import error_probability
from methods.slim.model import Psf, SlimAssessment

_RULE = "For a rating, the ratio is 10^(a × weight × rise), with a as it was fitted."
_BEST = 9
_POOLING_NOISE = 1e-12  # a geometric mean of equal ratings can fall just short of them


def levers(assessment: SlimAssessment, outcome: AssessmentResult) -> Iterator[Lever]:
    """A task whose SLI the panel gave has no ratings to raise."""
    rated = {id_: t.ratings for id_, t in outcome.tasks.items() if t.ratings and t.hep is not None}
    if rated and outcome.weights and outcome.a is not None:
        for psf in assessment.psfs:
            ratings = {id_: each[psf.id] for id_, each in rated.items()}
            yield _rating(psf, ratings, outcome.weights[psf.id], outcome.a)


def _rating(psf: Psf, ratings: Mapping[str, float], weight: float, a: float) -> Lever:
    """The line stays as it was fitted: anchors that moved with the task would undo the gain."""
    present = floats(list(ratings.values()))

    def shift(effect: RaiseRating) -> Shift:
        gain = np.where(effect.to - present > _POOLING_NOISE, effect.to - present, 0)
        return Shift([effect.to] * len(ratings), error_probability(weight * gain, a, 0))

    best = RaiseRating(kind="rating", item=psf.id, to=_BEST)
    return Lever("rating", psf.id, psf.title, _RULE, ratings, shift, best)
