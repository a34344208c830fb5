"""The panel's decisions, which an analyst enters."""

from collections.abc import Mapping
from typing import Any

from elicitation.consequences import with_decisions
from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Study, User
from elicitation.services.audit import Trail
from elicitation.services.editing import editing
from elicitation.services.judgements import Statement, place, record_judgements
from methods.errors import AnswerError
from methods.kinds import check_answer
from methods.questions import PANEL, WITHDRAWN, Key
from methods.survey import NOMINATIONS, Survey


class RefusedAt(Refused):
    """A refusal whose causes each belong to one question, so that a page can point at it."""

    def __init__(self, by_key: Mapping[Key, str]) -> None:
        super().__init__(*(f"{place(key)}: {cause}" for key, cause in by_key.items()))
        self.by_key = by_key


def decide(user: User, study: Study, decisions: Mapping[Key, Any], *, reason: str = "") -> int:
    """Record the decisions that are new, all or none, and return how many there were.

    ``WITHDRAWN`` takes one back. Outranking what experts have answered needs a reason.
    """
    with editing(user, study) as trail:
        contents = Contents(trail.study)
        record_decisions(trail, contents, Survey(contents.document()), decisions, reason)
    return len(trail.entries)


def record_decisions(
    trail: Trail, contents: Contents, survey: Survey, decisions: Mapping[Key, Any], reason: str
) -> Survey:
    """The work of ``decide`` within a transaction. Returns the survey as it then stands."""
    lists = {key: answer for key, answer in decisions.items() if key.question in NOMINATIONS}
    figures = {key: answer for key, answer in decisions.items() if key not in lists}
    after, statements = survey, []
    for batch in (lists, figures):  # the lists shape the other questions
        new = {key: answer for key, answer in batch.items() if not _stands(after, key, answer)}
        _refuse({key: cause for key in new if (cause := _flaw(after, key, new[key]))})
        statements += [Statement(after.questions[key], new[key], reason) for key in new]
        after = with_decisions(after, new)
    faults = (fault for method in after.methods.values() for fault in method.faults())
    _refuse({fault.judgement.key: fault.cause for fault in faults if fault.judgement})
    if statements and not reason.strip():
        cause = "experts have answered this, so a decision needs a reason."
        _refuse(dict.fromkeys(_outranked(survey, after, decisions), cause))
    record_judgements(trail, contents, None, statements)
    return after


def _stands(survey: Survey, key: Key, answer: Any) -> bool:
    if key not in survey.questions:
        return bool(answer == WITHDRAWN)
    answers = survey.answers(key)
    if answers.decision:
        return bool(answer == answers.decision.answer)
    return answer == WITHDRAWN and all(stale.by != PANEL for stale in answers.stale)


def _flaw(survey: Survey, key: Key, answer: Any) -> str | None:
    if key not in survey.questions:
        return "the study does not ask this."
    try:
        check_answer(survey.questions[key], answer)
    except AnswerError as error:
        return str(error)
    return None


def _outranked(before: Survey, after: Survey, decisions: Mapping[Key, Any]) -> list[Key]:
    """The new decisions that stand in place of experts' answers, to their own question or another.

    A panel's shares, say, take the place of the comparisons from which shares would follow.
    """
    answered = {
        key
        for key, question in after.questions.items()
        if not question.needed and after.answers(key).experts
    }
    places = {key[:2] for key in answered if key.question not in NOMINATIONS}
    return [
        key
        for key, answer in decisions.items()
        if answer != WITHDRAWN
        and (key in answered or (key[:2] in places and key.question not in NOMINATIONS))
        and not _stands(before, key, answer)
    ]


def _refuse(causes: Mapping[Key, str]) -> None:
    if causes:
        raise RefusedAt(causes)
