"""A study as a questionnaire: what it asks now, and what has been said."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from methods.evidence import Answers, Evidence
from methods.grouping import grouped
from methods.kinds import FIGURES, PICKS, named
from methods.method import Method
from methods.notation import natural_key
from methods.questions import Key, Question, Stage
from methods.records import Judgement
from methods.registry import METHODS
from methods.staleness import is_stale, subject
from methods.tree import Tree
from methods.wording import listed

if TYPE_CHECKING:  # a study checks itself by means of a survey
    from methods.document import Study

__all__ = ["NOMINATIONS", "Answers", "Survey", "is_stale", "items_to_keep", "pinned", "tidy"]

NOMINATIONS: frozenset[str] = frozenset().union(*(m.nominations for m in METHODS.values()))
"""The questions whose answers, together with the panel's decisions, settle what else is asked."""


class Survey:
    """The questions of every assessment, and the answers that stand."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.tree = Tree(study.tasks)
        weights = {expert.id: expert.counted_weight for expert in study.experts}
        said = grouped(study.judgements, attrgetter("assessment"))
        self.methods: dict[str, Method[Any]] = {
            a.id: METHODS[a.method](a, Evidence(a.id, self.tree, weights, said.get(a.id, ())))
            for a in study.assessments
        }

    @cached_property
    def questions(self) -> dict[Key, Question]:
        """Every question that can be answered under the present options, in asking order."""
        asked = (question for method in self.methods.values() for question in method.asked)
        return {question.key: question for question in asked}

    def answers(self, key: Key) -> Answers:
        """What stands in answer to one of ``questions``."""
        return self.methods[key.assessment].evidence.answers(self.questions[key])

    def gaps(self, assessment: str) -> list[str]:
        """What an assessment's set-up still lacks, as sentences that say what to do."""
        undecided: defaultdict[str, list[str]] = defaultdict(list)
        for key, question in self.questions.items():
            waiting = question.needed and question.stage is Stage.NOMINATION
            if waiting and key.assessment == assessment and key.task is not None:
                undecided[question.label.lower()].append(key.task)
        return [
            *self.methods[assessment].gaps(),
            *(f"Decide the {what} for {listed(ids, most=4)}." for what, ids in undecided.items()),
        ]


def items_to_keep(question: Question, answer: Any) -> list[str] | None:
    """The ``items`` with which an answer turns stale, not invalid, when a table or list changes."""
    if question.kind in PICKS:
        return sorted(named(question.kind, answer), key=natural_key) or None
    return list(question.item_ids) or None


def pinned(study: Study) -> Study:
    """The study with ``items`` on every judgement about items, so that it outlives later edits."""

    def pin(question: Question, judgement: Judgement) -> list[str] | None:
        if judgement.items is not None:
            return judgement.items
        if question.kind in PICKS:
            return items_to_keep(question, judgement.answer)
        present = set(question.item_ids)
        about = subject(question.kind, judgement, present)
        ids = question.item_ids if about == present else sorted(about, key=natural_key)
        return list(ids) or None

    return _with_items(study, pin)


def tidy(study: Study) -> Study:
    """The study without the ``items`` that only repeat the present list. Undoes ``pinned``."""

    def unpin(question: Question, judgement: Judgement) -> list[str] | None:
        repeats = set(judgement.items or ()) == set(items_to_keep(question, judgement.answer) or ())
        return None if repeats and not is_stale(question, judgement) else judgement.items

    return _with_items(study, unpin)


def _with_items(study: Study, items_of: Callable[[Question, Judgement], list[str] | None]) -> Study:
    questions = _questions_on_items(Survey(study), {j.key for j in study.judgements})
    judgements = []
    for judgement in study.judgements:
        question = questions.get(judgement.key)
        items = items_of(question, judgement) if question else judgement.items
        same = items == judgement.items
        judgements.append(judgement if same else judgement.model_copy(update={"items": items}))
    fields: dict[str, Any] = {**dict(study), "judgements": judgements}
    return study.model_construct(**fields)  # as valid as it was


def _questions_on_items(survey: Survey, keys: Iterable[Key]) -> dict[Key, Question]:
    """How each question on items stands, or would stand if the options asked it."""
    lists = {
        key[:2]: question.item_ids for key, question in survey.questions.items() if question.items
    }
    forms = {
        (id_, form.name): form
        for id_, method in survey.methods.items()
        for form in reversed(list(method.forms(method.assessment)))
    }
    questions = {}
    for key in keys:
        form = forms[key.assessment, key.question]
        if form.kind not in FIGURES:
            items = tuple(item for item in form.items if item.id in lists.get(key[:2], ()))
            questions[key] = survey.methods[key.assessment].evidence.ask(form, key.task, items)
    return questions
