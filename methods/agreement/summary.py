"""From an assessment's answers to the agreement that its result records."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter
from statistics import fmean
from typing import Any

import numpy as np

from methods.agreement.history import History, histories
from methods.agreement.measures import Pairs, Sample, measure
from methods.agreement.statistics import fleiss_kappa
from methods.grouping import grouped
from methods.kinds import PICKS
from methods.method import Method
from methods.notation import natural_key
from methods.questions import Kind
from methods.results import (
    Agreement,
    Movement,
    QuestionAgreement,
    RoundAgreement,
    Statistic,
    TopicAgreement,
)

DISPUTED = 0.5
"""The disagreement from which a question is disputed."""

NOTICEABLE = 0.02
"""The least change of disagreement that counts as a movement."""

_FLOAT_NOISE = 1e-9
_UNDEFINED: dict[Statistic, str] = {
    "kendall_w": "No expert put any item above another.",
    "fleiss_kappa": "Only one answer was ever given, so chance alone would agree as well.",
}


def agreement(method: Method[Any]) -> Agreement | None:
    """Among the experts who count, or None if no question has two answers."""
    found = list(histories(method))
    latest = {history.latest: history for history in found if history.latest}
    if not latest:
        return None
    experts = sorted({by for sample in latest for by in sample.answers}, key=natural_key)
    measure(list(latest), pairs := Pairs(experts))
    measure([sample for history in found for sample in history.samples if sample not in latest])
    questions = [_question(sample, history) for sample, history in latest.items()]
    return Agreement(
        threshold=DISPUTED,
        questions=sorted(questions, key=lambda question: -round(question.disagreement, 9)),
        rounds=list(_rounds(found)),
        experts=experts,
        between=_between(pairs),
    )


def _is_disputed(sample: Sample) -> bool:
    return sample.disagreement >= DISPUTED - _FLOAT_NOISE


def _question(sample: Sample, history: History) -> QuestionAgreement:
    question = sample.question
    earlier = {number: each.disagreement for number, each in history.standing.items() if each}
    return QuestionAgreement(
        task=question.key.task,
        question=question.key.question,
        kind=question.kind,
        stage=question.stage,
        answers=len(sample.answers),
        disagreement=sample.disagreement,
        disputed=_is_disputed(sample),
        settled=not question.needed,
        by_round=earlier if len(earlier) > 1 else {},
        **_defined(sample.statistics),
    )


def _defined(figures: Mapping[Statistic, float]) -> dict[str, Any]:
    undefined = {name: _UNDEFINED[name] for name, value in figures.items() if math.isnan(value)}
    return {"statistics": {**figures, **dict.fromkeys(undefined)}, "undefined": undefined}


def _rounds(found: Sequence[History]) -> Iterator[RoundAgreement]:
    standing: dict[int, Sample | None] = dict.fromkeys(range(len(found)))
    for number in sorted({number for history in found for number in history.standing}):
        standing |= {n: h.standing[number] for n, h in enumerate(found) if number in h.standing}
        if samples := [sample for sample in standing.values() if sample]:
            topics = grouped(samples, attrgetter("question.key.question"))
            yield RoundAgreement(
                round=number,
                questions=len(samples),
                disputed=sum(map(_is_disputed, samples)),
                disagreement=fmean(sample.disagreement for sample in samples),
                topics={name: _topic(alike) for name, alike in topics.items()},
                movement=_movement([h.repeats[number] for h in found if number in h.repeats]),
            )


def _topic(samples: Sequence[Sample]) -> TopicAgreement:
    """Kappa is pooled over the tasks. Each other figure is the mean of those that are defined."""
    columns: defaultdict[Statistic, list[float]] = defaultdict(list)
    for sample in samples:
        for name, value in sample.statistics.items():
            columns[name] += [] if math.isnan(value) else [value]
    figures = {name: fmean(values) if values else math.nan for name, values in columns.items()}
    question = samples[0].question
    if question.kind in PICKS and (len(samples) > 1 or question.kind is Kind.SELECTION):
        prevalence = np.mean([sample.prevalence for sample in samples], axis=0)
        figures["fleiss_kappa"] = float(fleiss_kappa(fmean(s.agreed for s in samples), prevalence))
    return TopicAgreement(
        label=question.label,
        kind=question.kind,
        questions=len(samples),
        disagreement=fmean(sample.disagreement for sample in samples),
        **_defined(figures),
    )


def _movement(repeats: Sequence[tuple[Sample, Sample]]) -> Movement | None:
    if not repeats:
        return None
    before, after = (fmean(s.disagreement for s in side) for side in zip(*repeats, strict=True))
    moved = abs(after - before) >= NOTICEABLE - _FLOAT_NOISE
    return Movement(
        questions=len(repeats),
        before=before,
        after=after,
        verdict="steady" if not moved else "converging" if after < before else "diverging",
    )


def _between(pairs: Pairs) -> list[list[float | None]]:
    means = (pairs.totals / np.maximum(pairs.counts, 1)).clip(0, 1).tolist()
    met = (pairs.counts > 0).tolist()
    return [[means[a][b] if met[a][b] else None for b in range(a)] for a in range(len(means))]
