"""Which judgements count: the latest of each author, if it is about the question as it stands."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from methods.arrays import Floats, normalise
from methods.kinds import FIGURES, PICKS, named
from methods.notation import natural_key
from methods.questions import CANNOT_JUDGE, PANEL, WITHDRAWN, Form, Item, Key, Kind, Question
from methods.records import Judgement
from methods.tree import Tree
from methods.wording import listed


@dataclass(frozen=True)
class Answers:
    """Each author's latest word on one question. Lists are in the order of the authors' ids."""

    decision: Judgement | None = None
    experts: list[Judgement] = field(default_factory=list)
    cannot_judge: list[Judgement] = field(default_factory=list)
    stale: list[Judgement] = field(default_factory=list)  # the panel's too


@dataclass(frozen=True)
class Poll:
    """The answers to be pooled: the panel's decision alone, or those of the counted experts."""

    question: Question
    authors: list[str]
    answers: list[Any]
    weights: Floats  # above 0, and summing to 1

    @property
    def decided(self) -> bool:
        return self.authors == [PANEL]

    def by_item(self) -> list[list[Any]]:
        """Answers that give a value to each item, with a row for each author."""
        ids = self.question.item_ids
        return [[answer[id_] for id_ in ids] for answer in self.answers]


class Evidence:
    """What one assessment has to go on. The judgements must be well formed."""

    def __init__(
        self,
        assessment: str,
        tree: Tree,
        weights: Mapping[str, float],
        judgements: Iterable[Judgement],
    ) -> None:
        self.assessment = assessment
        self.tree = tree
        self._weights = weights
        self._ranks = {by: n for n, by in enumerate(sorted([*weights, PANEL], key=natural_key))}
        self._latest: dict[tuple[str | None, str], dict[str, Judgement]] = defaultdict(dict)
        for judgement in sorted(judgements, key=lambda j: (j.round, j.revision)):
            self._latest[judgement.task, judgement.question][judgement.by] = judgement

    def ask(
        self,
        form: Form,
        task: str | None = None,
        items: tuple[Item, ...] | None = None,
        *,
        needed: bool = True,
    ) -> Question:
        """Put a form about a task, and about ``items`` if not all of its own."""
        question = Question(
            key=Key(self.assessment, task, form.name),
            kind=form.kind,
            stage=form.stage,
            label=form.label,
            prompt=form.prompt,
            hint=form.hint,
            items=form.items if items is None else items,
            choices=form.choices,
            bounds=form.bounds,
            needed=needed,
        )
        return replace(question, needed=False) if self.decision(question) else question

    def latest(self, task: str | None, question: str) -> list[Judgement]:
        """Each author's last judgement, unless it is a withdrawal."""
        by_author = self._latest.get((task, question), {})
        ordered = (by_author[by] for by in sorted(by_author, key=self._ranks.__getitem__))
        return [judgement for judgement in ordered if judgement.answer != WITHDRAWN]

    def decision(self, question: Question) -> Judgement | None:
        _, task, name = question.key
        judgement = self._latest.get((task, name), {}).get(PANEL)
        if judgement is None or judgement.answer == WITHDRAWN or is_stale(question, judgement):
            return None
        return judgement

    def answers(self, question: Question) -> Answers:
        answers = Answers(self.decision(question))
        for judgement in self.latest(question.key.task, question.key.question):
            if judgement is answers.decision:
                continue
            if is_stale(question, judgement):
                answers.stale.append(judgement)
            elif judgement.answer == CANNOT_JUDGE:
                answers.cannot_judge.append(judgement)
            else:
                answers.experts.append(judgement)
        return answers

    def poll(self, question: Question, answers: Answers | None = None) -> Poll | None:
        """What counts of the ``answers`` to a question, or None if nothing does."""
        answers = answers or self.answers(question)
        if answers.decision:
            return Poll(question, [PANEL], [answers.decision.answer], normalise([1]))
        counted = [judgement for judgement in answers.experts if self._weights[judgement.by] > 0]
        if not counted:
            return None
        authors = [judgement.by for judgement in counted]
        weights = normalise([self._weights[by] for by in authors])
        return Poll(question, authors, [judgement.answer for judgement in counted], weights)


def is_stale(question: Question, judgement: Judgement) -> bool:
    """Whether a well-formed judgement is about another list or scale than the question now is."""
    return staleness(question, judgement) is not None


def staleness(question: Question, judgement: Judgement) -> str | None:
    """How a well-formed judgement differs from the question, or None if it does not."""
    kind, answer = question.kind, judgement.answer
    if kind in FIGURES or answer == WITHDRAWN:
        return None
    if kind in PICKS:
        gone = named(kind, answer).difference([choice.id for choice in question.choices])
        return _difference(gone, set()) if gone else None
    present = set(question.item_ids)
    about = subject(kind, judgement, present)
    if about != present:
        return _difference(about - present, present - about)
    return None if _on_scale(question, answer) else "given on another scale"


def subject(kind: Kind, judgement: Judgement, present: set[str]) -> set[str]:
    """The items that a judgement is about, given those that its question is about now."""
    if judgement.items is not None:
        return set(judgement.items)
    about = named(kind, judgement.answer)
    may_omit = kind is Kind.MASS or judgement.answer in (CANNOT_JUDGE, WITHDRAWN)
    return present if may_omit and about <= present else about


def _on_scale(question: Question, answer: Any) -> bool:
    if answer == CANNOT_JUDGE:
        return True
    if question.kind is Kind.TERMS:
        return all(answer[item.id] in [c.id for c in item.choices] for item in question.items)
    if question.kind is Kind.POINTS:
        return not any(isinstance(value, str) for value in answer.values())
    return True


def _difference(extra: set[str], absent: set[str]) -> str:
    parts = (("with", extra), ("without", absent))
    told = [f"{word} {listed(sorted(ids, key=natural_key))}" for word, ids in parts if ids]
    return f"given for a list {' and '.join(told)}"
