"""From a study and its point result to intervals, influence and other pooling rules."""

from collections.abc import Callable, Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np

from methods.document import Study
from methods.method import Method
from methods.notation import natural_key
from methods.results import (
    AssessmentResult,
    AssessmentUncertainty,
    Interval,
    Pooling,
    Result,
    Uncertainty,
)
from methods.survey import Survey
from methods.uncertainty import summary
from methods.uncertainty.draws import Draws
from methods.uncertainty.model import Sampling
from methods.uncertainty.top import TopEvent
from methods.uncertainty.trace import Sampled

Progress = Callable[[float], None]
"""Is told the share of the work that is done, after each task."""


def analyse(
    study: Study,
    result: Result,
    sampling: Sampling | None = None,
    progress: Progress = lambda _: None,
) -> Uncertainty:
    """The ``uncertainty`` part of a study's ``result``. The same inputs always give the same."""
    sampling = sampling or study.sampling
    analysis = _Analysis(study, sampling, progress)
    assessments = {
        id_: analysis.assess(method, result.assessments[id_])
        for id_, method in analysis.survey.methods.items()
    }
    return Uncertainty(
        samples=sampling.samples,
        seed=sampling.seed,
        assessments=assessments,
        fault_tree=analysis.top.conclude(result, analysis.step),
    )


class _Analysis:
    """Takes one assessment at a time, and keeps only the samples that the fault tree needs."""

    def __init__(self, study: Study, sampling: Sampling, progress: Progress) -> None:
        self.survey = Survey(study)
        self._tree = self.survey.tree
        experts = sorted(study.experts, key=lambda expert: natural_key(expert.id))
        weights = {e.id: e.counted_weight for e in experts if e.counted_weight > 0}
        self._random = Draws.random(weights, sampling.samples, sampling.seed)
        self._left_out, self._nominal = Draws.leaving_out(weights), Draws.nominal(weights)
        self.top = TopEvent(study.fault_tree, self._random, self._left_out)

        passes = sum(2 + len(method.pooling_rules()) for method in self.survey.methods.values())
        self._steps = passes * len(self._tree.leaves) + self.top.steps
        self._progress, self._done = progress, 0

    def step(self) -> None:
        self._done += 1
        self._progress(self._done / self._steps)

    def assess(self, method: Method[Any], point: AssessmentResult) -> AssessmentUncertainty:
        random, left_out = self._sample(method, self._random), self._sample(method, self._left_out)
        self.top.keep(method.assessment.id, random, left_out)
        intervals = self._intervals(random, point)
        variants = summary.variants(left_out, self._tree, point)
        without = zip(self._left_out.weights, variants, strict=False)
        bases = chain(point.basis, *(task.basis for task in point.tasks.values()))
        heard = {expert for basis in bases for expert in basis.used}
        return AssessmentUncertainty(
            total=intervals[self._tree.roots[0].id] if len(self._tree.roots) == 1 else None,
            tasks=intervals,
            without={expert: variant for expert, variant in without if expert in heard},
            pooling=list(self._poolings(method, point)),
        )

    def _sample(self, method: Method[Any], draws: Draws) -> dict[str, Sampled]:
        leaves = {}
        for task, sampled in method.sample(draws):
            leaves[task] = sampled._replace(values=np.minimum(sampled.values, 1))
            self.step()
        return summary.with_parents(leaves, self._tree, draws)

    def _intervals(
        self, tasks: Mapping[str, Sampled], point: AssessmentResult
    ) -> dict[str, Interval | None]:
        """A task without a point result has no interval, even if a draw would break its tie."""
        known = {id_ for id_, task in point.tasks.items() if task.hep is not None}
        worst = summary.chances_of_being_worst(
            {task.id: tasks[task.id].values for task in self._tree.leaves if task.id in known}
        )
        return {
            id_: summary.interval(tasks[id_], worst.get(id_)) if id_ in known else None
            for id_ in point.tasks
        }

    def _poolings(self, method: Method[Any], point: AssessmentResult) -> Iterator[Pooling]:
        for label, options in method.pooling_rules().items():
            assessment = method.assessment.model_copy(update=options)
            tasks = self._sample(type(method)(assessment, method.evidence), self._nominal)
            for variant in summary.variants(tasks, self._tree, point):
                used = assessment == method.assessment
                yield Pooling(label=label, options=options, used=used, **dict(variant))
