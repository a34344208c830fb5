"""The answers to each question as they stood at the end of each round."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter
from typing import Any

from methods import limits
from methods.agreement.measures import Sample
from methods.evidence import Answers, is_stale
from methods.method import Method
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


def histories(method: Method[Any], judgements: Sequence[Judgement]) -> Iterator[History]:
    """``judgements`` are those of one assessment's counted experts."""
    first = sorted({j.round for j in judgements})[-limits.COMPARED_ROUNDS :][0]
    said: defaultdict[tuple[str | None, str], list[Judgement]] = defaultdict(list)
    for judgement in judgements:
        said[judgement.task, judgement.question].append(judgement)
    for question in method.questions():
        measurable = question.stage is not Stage.DECISION and question.kind is not Kind.PROPOSALS
        if measurable and (versions := said.get(question.key[1:])):
            versions.sort(key=attrgetter("round", "revision"))
            yield _history(question, versions, method.evidence.answers(question), first)


def _history(
    question: Question, versions: Sequence[Judgement], last: Answers, first: int
) -> History:
    history, answers, earlier = History(question), dict[str, Any](), None
    usable = set(map(id, last.experts))  # the evidence has sifted these already
    for number, given in groupby(versions, lambda j: j.round if j.round > first else first):
        said = {judgement.by: judgement for judgement in given}
        for by, judgement in said.items():
            if id(judgement) in usable or _is_usable(question, judgement):
                answers[by] = judgement.answer
            else:
                answers.pop(by, None)
        now = (
            Sample(question, dict(sorted(answers.items())))
            if _measurable(question, answers)
            else None
        )
        if earlier and now:
            common = earlier.answers.keys() & now.answers.keys()
            if len(common) > 1 and common & said.keys():
                history.repeats[number] = _among(earlier, common), _among(now, common)
        history.standing[number] = earlier = now
    return history


def _measurable(question: Question, answers: Mapping[str, Any]) -> bool:
    if question.kind is Kind.MASS and len(set().union(*answers.values())) > limits.FOCAL_SETS:
        return False  # the task's result says that these are too many
    return len(answers) > 1


def _is_usable(question: Question, judgement: Judgement) -> bool:
    return judgement.answer not in (CANNOT_JUDGE, WITHDRAWN) and not is_stale(question, judgement)


def _among(sample: Sample, authors: set[str]) -> Sample:
    if len(authors) == len(sample.answers):
        return sample
    return Sample(sample.question, {by: sample.answers[by] for by in sorted(authors)})
