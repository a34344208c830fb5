"""Which judgements count: the latest of each author, if it is about the question as it stands."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter, contains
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
        self._ranks = {by: n for n, by in enumerate(sorted([*weights, PANEL], key=natural_key))}
        self._latest: dict[tuple[str | None, str], dict[str, Judgement]] = defaultdict(dict)
        for judgement in sorted(judgements, key=attrgetter("round", "revision")):
            self._latest[judgement.task, judgement.question][judgement.by] = judgement
        self._asked: dict[object, Question] = {}
        self._sifted: dict[Key, tuple[Question, Answers]] = {}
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
        if put not in self._asked:
            self._asked[put] = self._put(form, task, form.items if items is None else items, needed)
        return self._asked[put]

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
        counted = {j.by: j.answer for j in answers.experts if self._weights[j.by] > 0}
        if not counted:
            return None
        return Poll(question, [*counted], [*counted.values()], self._shares_of(tuple(counted)))

    def _put(self, form: Form, task: str | None, items: tuple[Item, ...], needed: bool) -> Question:
        def asked(needed: bool) -> Question:
            key, words = Key(self.assessment, task, form.name), (form.label, form.prompt, form.hint)
            return Question(
                key, form.kind, form.stage, *words, items, form.choices, form.bounds, needed
            )

        ruled_on = PANEL in self._latest.get((task, form.name), ())
        if ruled_on and self.answers(settled := asked(needed=False)).decision:
            return settled
        return asked(needed)

    def _sift(self, question: Question) -> Answers:
        decision, experts, cannot_judge, stale = None, [], [], []
        latest = self.latest(question.key.task, question.key.question)
        for judgement, difference in zip(latest, stalenesses(question, latest), strict=True):
            if difference:
                stale.append(judgement)
            elif judgement.by == PANEL:
                decision = judgement
            elif judgement.answer == CANNOT_JUDGE:
                cannot_judge.append(judgement)
            else:
                experts.append(judgement)
        return Answers(decision, experts, cannot_judge, stale)

    def _shares_of(self, authors: tuple[str, ...]) -> Floats:
        if authors not in self._shares:
            self._shares[authors] = normalise([self._weights[by] for by in authors])
        return self._shares[authors]


def is_stale(question: Question, judgement: Judgement) -> bool:
    """Whether a well-formed judgement is about another list or scale than the question now is."""
    return stalenesses(question, [judgement]) != [None]


def stalenesses(question: Question, judgements: Sequence[Judgement]) -> list[str | None]:
    """How each well-formed judgement differs from the question, or None where it does not."""
    kind = question.kind
    if kind in FIGURES or not judgements:
        return [None] * len(judgements)
    if kind in PICKS:
        offered = {choice.id for choice in question.choices}
        gone = [named(kind, judgement.answer) - offered for judgement in judgements]
        return [_difference(ids, set()) if ids else None for ids in gone]
    present, on_scale = set(question.item_ids), _scale_check(question)

    def staleness(judgement: Judgement) -> str | None:
        answer = judgement.answer
        if answer == WITHDRAWN:
            return None
        if (about := subject(kind, judgement, present)) != present:
            return _difference(about - present, present - about)
        if on_scale and answer != CANNOT_JUDGE and not on_scale(answer):
            return "given on another scale"
        return None

    return [staleness(judgement) for judgement in judgements]


def subject(kind: Kind, judgement: Judgement, present: set[str]) -> set[str]:
    """The items that a judgement is about, given those that its question is about now."""
    if judgement.items is not None:
        return set(judgement.items)
    about = named(kind, judgement.answer)
    if about < present and (kind is Kind.MASS or judgement.answer in (CANNOT_JUDGE, WITHDRAWN)):
        return present  # these may leave items out
    return about


def _scale_check(question: Question) -> Callable[[Any], bool] | None:
    """Tells whether an answer on the right items is on their scale, where that can change."""
    if question.kind is Kind.TERMS:
        ids, scales = question.item_ids, [item.places for item in question.items]
        return lambda answer: all(map(contains, scales, map(answer.get, ids)))
    if question.kind is Kind.POINTS:
        return lambda answer: not any(isinstance(value, str) for value in answer.values())
    return None


def _difference(extra: set[str], absent: set[str]) -> str:
    parts = (("with", extra), ("without", absent))
    told = [f"{word} {listed(sorted(ids, key=natural_key))}" for word, ids in parts if ids]
    return f"given for a list {' and '.join(told)}"
