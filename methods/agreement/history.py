"""The answers to each question as they stood at the end of each round."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import Any

from methods import limits
from methods.agreement.measures import Sample
from methods.evidence import is_stale
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Kind, Question, Stage
from methods.records import Judgement


@dataclass
class History:
    """One question. Both mappings hold only the rounds in which it was answered."""

    question: Question
    standing: dict[int, Sample | None] = field(default_factory=dict)  # None for under two answers
    repeats: dict[int, tuple[Sample, Sample]] = field(default_factory=dict)  # the same experts

    @property
    def latest(self) -> Sample | None:
        return next(reversed(self.standing.values()))

    @property
    def samples(self) -> set[Sample]:
        repeated = (sample for pair in self.repeats.values() for sample in pair)
        return {*filter(None, self.standing.values()), *repeated}


def histories(questions: Iterable[Question], judgements: Sequence[Judgement]) -> Iterator[History]:
    """``judgements`` are those of one assessment's counted experts."""
    first = sorted({j.round for j in judgements})[-limits.COMPARED_ROUNDS :][0]
    said: defaultdict[tuple[str | None, str], list[Judgement]] = defaultdict(list)
    for judgement in judgements:
        said[judgement.task, judgement.question].append(judgement)
    for question in questions:
        measurable = question.stage is not Stage.DECISION and question.kind is not Kind.PROPOSALS
        if measurable and (versions := said.get(question.key[1:])):
            yield _history(question, sorted(versions, key=attrgetter("round", "revision")), first)


def _history(question: Question, versions: Sequence[Judgement], first: int) -> History:
    history, answers, earlier = History(question), dict[str, Any](), None
    stale = _staleness(question)
    for number, given in groupby(versions, lambda j: j.round if j.round > first else first):
        authors = set()
        for judgement in given:
            authors.add(judgement.by)
            if judgement.answer in (CANNOT_JUDGE, WITHDRAWN) or stale(judgement):
                answers.pop(judgement.by, None)
            else:
                answers[judgement.by] = judgement.answer
        now = Sample(question, dict(sorted(answers.items()))) if len(answers) > 1 else None
        if earlier and now:
            common = earlier.answers.keys() & now.answers.keys()
            if len(common) > 1 and common & authors:
                history.repeats[number] = _among(earlier, common), _among(now, common)
        history.standing[number] = earlier = now
    return history


def _staleness(question: Question) -> Callable[[Judgement], bool]:
    """``is_stale``, asked once for each list of items where the values cannot matter."""
    known: dict[object, bool] = {}

    def by_items(judgement: Judgement) -> bool:
        answer: Any = judgement.answer
        about = tuple(judgement.items or ()), tuple(answer)
        if about not in known:
            known[about] = is_stale(question, judgement)
        return known[about]

    plain = question.kind in (Kind.RATINGS, Kind.SHARES)
    return by_items if plain else partial(is_stale, question)


def _among(sample: Sample, authors: set[str]) -> Sample:
    if len(authors) == len(sample.answers):
        return sample
    return Sample(sample.question, {by: sample.answers[by] for by in sorted(authors)})
