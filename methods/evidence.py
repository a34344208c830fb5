"""Which judgements count: the latest of each author, if it is about the question as it stands."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, NamedTuple

from methods.arrays import Floats, normalise
from methods.notation import natural_key
from methods.questions import CANNOT_JUDGE, PANEL, WITHDRAWN, Form, Item, Key, Question
from methods.records import Judgement
from methods.staleness import Staleness, staleness
from methods.tree import Tree


@dataclass(frozen=True)
class Answers:
    """Each author's latest word on one question. Lists are in the order of the authors' ids."""

    decision: Judgement | None = None
    experts: list[Judgement] = field(default_factory=list)
    cannot_judge: list[Judgement] = field(default_factory=list)
    stale: list[Judgement] = field(default_factory=list)  # the panel's too
    counted: dict[str, Any] = field(default_factory=dict)  # what ``experts`` with a weight said


_NO_ANSWERS = Answers()


class Poll(NamedTuple):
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
    """What one assessment has to go on. The judgements must be well formed.

    The arithmetic, the agreement and the samplers all ask the same questions, so each is put, and
    its answers are sifted, only once.
    """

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
        self._counting = frozenset(by for by, weight in weights.items() if weight > 0)
        self._ranks = {by: n for n, by in enumerate(sorted([*weights, PANEL], key=natural_key))}
        self._judgements = sorted(judgements, key=attrgetter("round", "revision"))
        self._latest: dict[tuple[str | None, str], dict[str, Judgement]] = defaultdict(dict)
        for judgement in self._judgements:
            self._latest[judgement.task, judgement.question][judgement.by] = judgement
        self._asked: dict[object, Question] = {}
        self._sifted: dict[Key, tuple[Question, Answers]] = {}
        self._stalenesses: dict[object, Staleness] = {}
        self._shares: dict[tuple[str, ...], Floats] = {(PANEL,): normalise([1])}

    def ask(
        self,
        form: Form,
        task: str | None = None,
        items: tuple[Item, ...] | None = None,
        *,
        needed: bool = True,
    ) -> Question:
        """Put a form about a task, and about ``items`` if not all of its own."""
        put = form, task, None if items is None else tuple([item.id for item in items]), needed
        if (question := self._asked.get(put)) is None:
            about = form.items if items is None else items
            question = self._asked[put] = self._put(form, task, about, needed)
        return question

    def versions(self) -> list[Judgement]:
        """All that the experts who count have said, the earliest first."""
        return [judgement for judgement in self._judgements if judgement.by in self._counting]

    def latest(self, task: str | None, question: str) -> list[Judgement]:
        """Each author's last judgement, unless it is a withdrawal."""
        by_author = self._latest.get((task, question), {})
        ordered = [by_author[by] for by in sorted(by_author, key=self._ranks.__getitem__)]
        return [judgement for judgement in ordered if judgement.answer != WITHDRAWN]

    def decision(self, question: Question) -> Judgement | None:
        return self.answers(question).decision

    def answers(self, question: Question) -> Answers:
        sifted = self._sifted.get(question.key)
        if sifted is None or sifted[0] is not question:
            sifted = self._sifted[question.key] = question, self._sift(question)
        return sifted[1]

    def poll(self, question: Question, answers: Answers | None = None) -> Poll | None:
        """What counts of the ``answers`` to a question, or None if nothing does."""
        answers = answers or self.answers(question)
        if answers.decision:
            return Poll(question, [PANEL], [answers.decision.answer], self._shares_of((PANEL,)))
        if not (counted := answers.counted):
            return None
        return Poll(question, [*counted], [*counted.values()], self._shares_of(tuple(counted)))

    def staleness(self, question: Question) -> Staleness:
        """Tells how a judgement differs from the question as it stands."""
        alike = question.key.question, question.kind, question.item_ids
        if alike not in self._stalenesses:
            self._stalenesses[alike] = staleness(question)
        return self._stalenesses[alike]

    def _put(self, form: Form, task: str | None, items: tuple[Item, ...], needed: bool) -> Question:
        key, words = Key(self.assessment, task, form.name), (form.label, form.prompt, form.hint)
        fields = key, form.kind, form.stage, *words, items, form.choices, form.bounds
        ruled_on = PANEL in self._latest.get((task, form.name), ())
        if ruled_on and self.answers(settled := Question(*fields, needed=False)).decision:
            return settled
        return Question(*fields, needed=needed)

    def _sift(self, question: Question) -> Answers:
        if question.key[1:] not in self._latest:
            return _NO_ANSWERS
        decision, experts, cannot_judge, stale, counted = None, [], [], [], {}
        differs = self.staleness(question)
        for judgement in self.latest(question.key.task, question.key.question):
            if differs(judgement):
                stale.append(judgement)
            elif (by := judgement.by) == PANEL:
                decision = judgement
            elif (answer := judgement.answer) == CANNOT_JUDGE:
                cannot_judge.append(judgement)
            else:
                experts.append(judgement)
                if by in self._counting:
                    counted[by] = answer
        return Answers(decision, experts, cannot_judge, stale, counted)

    def _shares_of(self, authors: tuple[str, ...]) -> Floats:
        if authors not in self._shares:
            self._shares[authors] = normalise([self._weights[by] for by in authors])
        return self._shares[authors]
