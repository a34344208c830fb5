"""The figures of many sets of answers. Sets of one shape are computed together."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from methods.agreement import scales, statistics
from methods.arrays import Floats, floats
from methods.fusion import belief
from methods.grouping import grouped
from methods.kinds import PICKS
from methods.questions import Kind, Question
from methods.results import Statistic

_BATCH = 50_000  # pairs of experts at a time, which a processor's cache holds


@dataclass(eq=False)
class Sample:
    """Two or more experts' answers to a question. ``measure`` fills in the rest."""

    question: Question
    answers: Mapping[str, Any]  # by author
    disagreement: float = 0.0
    statistics: dict[Statistic, float] = field(default_factory=dict)  # NaN where undefined
    agreed: float = 0.0  # of picks: the mean of Fleiss' Pᵢ
    prevalence: list[float] = field(default_factory=list)  # of picks: each category's share


class Pairs:
    """How far apart each two experts are, over the questions that both answered."""

    def __init__(self, experts: Sequence[str]) -> None:
        self.places = {expert: place for place, expert in enumerate(experts)}
        self.totals = np.zeros((len(experts), len(experts)))
        self.counts = np.zeros_like(self.totals)

    def add(self, authors: Iterable[str], distances: Floats, questions: int) -> None:
        places = np.array([self.places[author] for author in authors])
        cells = (places[:, None] * len(self.places) + places).ravel()
        self.totals.ravel()[cells] += distances.ravel()
        self.counts.ravel()[cells] += questions


def measure(samples: Sequence[Sample], pairs: Pairs | None = None) -> None:
    """Fill in each sample's figures, and add its distances to ``pairs``."""
    for group in grouped(samples, _shape).values():
        authors = group[0].answers.keys()
        size = max(_BATCH // len(authors) ** 2, 1)
        batches = (group[start : start + size] for start in range(0, len(group), size))
        distances = floats(sum(map(_measure, batches)))
        if pairs:
            pairs.add(authors, distances, len(group))


def _shape(sample: Sample) -> tuple[object, ...]:
    return sample.question.key.question, len(sample.question.items), *sample.answers


def _measure(batch: Sequence[Sample]) -> Floats:
    """Returns each two experts' distance, summed over the batch."""
    question = batch[0].question
    values = _of_masses(batch) if question.kind is Kind.MASS else np.stack([*map(_rows, batch)])
    distances = _distances(question, values)
    scores = statistics.pair_mean(distances).clip(0, 1).tolist()
    for sample, score in zip(batch, scores, strict=True):
        sample.disagreement = score
    figures = _of_picks(batch, values) if question.kind in PICKS else _of_scales(batch, values)
    for name, column in figures.items():
        for sample, value in zip(batch, column.tolist(), strict=True):
            sample.statistics[name] = value
    return floats(distances.sum(axis=0))


def _rows(sample: Sample) -> Floats:
    return scales.rows(sample.question, list(sample.answers.values()))


def _of_masses(batch: Sequence[Sample]) -> Floats:
    """Notes each sample's conflict, and returns its masses spread over single items."""
    conflicts, rows = [], []
    for sample in batch:  # a belief's tables can be large, so one is held at a time
        masses = belief.belief_of([*sample.answers.values()], sample.question.item_ids)
        conflicts.append(belief.conflict(masses))
        rows.append(belief.spread(masses))
    for sample, mean in zip(batch, statistics.pair_mean(np.stack(conflicts)).tolist(), strict=True):
        sample.statistics["conflict"] = mean
    return np.stack(rows)


def _distances(question: Question, values: Floats) -> Floats:
    if question.kind in PICKS:
        return statistics.set_distances(values)
    if question.kind in (Kind.POINTS, Kind.MASS):
        return statistics.share_distances(values, scales.reach(question))
    return statistics.scale_distances(values, scales.reach(question))


def _of_picks(batch: Sequence[Sample], ticks: Floats) -> dict[Statistic, Floats]:
    """A choice is one subject, whose kappa would say nothing. A selection is many: yes or no."""
    raters, counts = ticks.shape[1], ticks.sum(axis=1)
    single = batch[0].question.kind is Kind.CHOICE
    subjects = counts[:, None] if single else np.stack([counts, raters - counts], axis=-1)
    agreed, prevalence = statistics.matching(subjects).mean(axis=1), subjects.mean(axis=1) / raters
    for sample, mean, shares in zip(batch, agreed.tolist(), prevalence.tolist(), strict=True):
        sample.agreed, sample.prevalence = mean, shares
    if single:
        return {"conflict": 1 - agreed}
    return {"fleiss_kappa": statistics.fleiss_kappa(agreed, prevalence)}


def _of_scales(batch: Sequence[Sample], values: Floats) -> dict[Statistic, Floats]:
    question = batch[0].question
    figures: dict[Statistic, Floats] = {"spread": floats(np.ptp(values, axis=1).max(axis=-1))}
    if question.kind is Kind.PAIRWISE:
        figures["conflict"] = statistics.opposition(values)
        values = scales.priorities(values, len(question.items))
    if len(question.items) > 1 and scales.share_a_scale(question):
        figures["kendall_w"] = statistics.kendall_w(values)
    return figures
