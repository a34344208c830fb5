"""The answers to each question as they stood at the end of each round."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter
from typing import Any

from methods import limits
from methods.agreement.measures import Sample
from methods.evidence import Evidence
from methods.grouping import grouped
from methods.method import Method
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Kind, Question, Stage
from methods.records import Judgement
from methods.staleness import Staleness

_Rounds = dict[int, list[Judgement]]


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


def histories(method: Method[Any]) -> Iterator[History]:
    """Each question that an expert who counts has answered."""
    evidence, said = method.evidence, _by_round(method.evidence.versions())
    for question in method.asked:
        measurable = question.stage is not Stage.DECISION and question.kind is not Kind.PROPOSALS
        if measurable and (rounds := said.get(question.key[1:])):
            yield _history(question, rounds, evidence)


def _by_round(versions: Sequence[Judgement]) -> dict[tuple[str | None, str], _Rounds]:
    """By task and question. Rounds past the limit are merged into the first that is kept."""
    rounds = {number: list(given) for number, given in groupby(versions, attrgetter("round"))}
    first = min([*rounds][-limits.COMPARED_ROUNDS :], default=1)
    said: defaultdict[tuple[str | None, str], _Rounds] = defaultdict(dict)
    for number, given in rounds.items():
        for subject, alike in grouped(given, attrgetter("task", "question")).items():
            said[subject].setdefault(max(number, first), []).extend(alike)
    return said


def _history(question: Question, rounds: _Rounds, evidence: Evidence) -> History:
    history, answers, earlier, last = History(question), dict[str, Any](), None, max(rounds)
    for number, given in rounds.items():
        if number == last:  # the evidence has sifted these already
            answers = evidence.answers(question).counted
        else:
            _revise(answers, given, evidence.staleness(question))
        now = _sample(question, answers, answers) if _measurable(question, answers) else None
        if earlier and now:
            common = earlier.answers.keys() & now.answers.keys()
            if len(common) > 1 and any(judgement.by in common for judgement in given):
                history.repeats[number] = _among(earlier, common), _among(now, common)
        history.standing[number] = earlier = now
    return history


def _revise(answers: dict[str, Any], given: Iterable[Judgement], differs: Staleness) -> None:
    for judgement in given:
        if judgement.answer in (CANNOT_JUDGE, WITHDRAWN) or differs(judgement):
            answers.pop(judgement.by, None)
        else:
            answers[judgement.by] = judgement.answer


def _measurable(question: Question, answers: Mapping[str, Any]) -> bool:
    if question.kind is Kind.MASS and len(set().union(*answers.values())) > limits.FOCAL_SETS:
        return False  # the task's result says that these are too many
    return len(answers) > 1


def _among(sample: Sample, authors: set[str]) -> Sample:
    if len(authors) == len(sample.answers):
        return sample
    return _sample(sample.question, sample.answers, authors)


def _sample(question: Question, answers: Mapping[str, Any], authors: Iterable[str]) -> Sample:
    return Sample(question, {by: answers[by] for by in sorted(authors)})
