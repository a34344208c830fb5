"""The panel's decisions, which an analyst enters."""

from collections.abc import Mapping
from typing import Any

from methods.survey import NOMINATIONS, Survey

from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Study, User
from elicitation.services.editing import editing
from elicitation.services.judgements import Statement, place, record_judgements
from methods.questions import WITHDRAWN, Key


def decide(user: User, study: Study, decisions: Mapping[Key, Any], *, reason: str = "") -> int:
    """Record the decisions that are new, all or none, and return how many there were.

    ``WITHDRAWN`` takes one back. Outranking what experts have answered needs a reason.
    """
    lists = {key: answer for key, answer in decisions.items() if key.question in NOMINATIONS}
    figures = {key: answer for key, answer in decisions.items() if key not in lists}
    with editing(user, study) as trail:
        for batch in filter(None, (lists, figures)):  # the lists shape the other questions
            contents = Contents(trail.study)
            survey = Survey(contents.document())
            new = [key for key, answer in batch.items() if not _stands(survey, key, answer)]
            _check(survey, [key for key in new if batch[key] != WITHDRAWN], reason)
            statements = [Statement(survey.questions[key], batch[key], reason) for key in new]
            record_judgements(trail, contents, None, statements)
    return trail.entries


def _stands(survey: Survey, key: Key, answer: Any) -> bool:
    decision = survey.answers(key).decision if key in survey.questions else None
    return bool(answer == (decision.answer if decision else WITHDRAWN))


def _check(survey: Survey, keys: list[Key], reason: str) -> None:
    if unknown := [key for key in keys if key not in survey.questions]:
        raise Refused(*(f"{place(key)}: the study does not ask this." for key in unknown))
    if not reason.strip() and (answered := [key for key in keys if survey.answers(key).experts]):
        cause = "experts have answered this, so a decision needs a reason."
        raise Refused(*(f"{place(key)}: {cause}" for key in answered))
