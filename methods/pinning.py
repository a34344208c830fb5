"""Noting on a judgement which items it was about, so that it outlives changes to the list."""

from collections.abc import Callable, Iterable
from typing import Any

from methods.document import Study
from methods.kinds import FIGURES, PICKS, named
from methods.notation import natural_key
from methods.questions import Key, Question
from methods.records import Judgement
from methods.staleness import is_stale, subject
from methods.survey import Survey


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
