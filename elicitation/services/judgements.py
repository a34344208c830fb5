"""Putting answers and decisions on record."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils import timezone
from pydantic import TypeAdapter, ValidationError

from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Expert, Judgement, Submission, User
from elicitation.selectors.questionnaire import current_round
from elicitation.services.audit import Trail
from methods.errors import AnswerError
from methods.fields import Text
from methods.kinds import check_answer
from methods.questions import PANEL, Key, Question
from methods.survey import items_to_keep

_TEXT: TypeAdapter[str] = TypeAdapter(Text)


@dataclass(frozen=True)
class Statement:
    question: Question
    answer: Any
    reason: str = ""


def place(key: Key) -> str:
    task = "" if key.task is None else f", task {key.task}"
    return f"assessment {key.assessment}{task}, question {key.question}"


def clean_text(text: str, what: str) -> str:
    """Refuse text that a study document could not hold."""
    try:
        return _TEXT.validate_python(text.replace("\r\n", "\n"))
    except ValidationError:
        raise Refused(f"{what} is too long, or holds a character that is not text.") from None


def record_judgements(
    trail: Trail,
    contents: Contents,
    author: Expert | None,
    statements: Sequence[Statement],
    submission: Submission | None = None,
) -> None:
    """Check the statements and add each as its author's next version. No author is the panel."""
    _check(statements)
    number = current_round(trail.study).number
    earlier = {
        (row.assessment_id, row.task_id, row.question): row
        for row in trail.study.judgements.filter(expert=author).order_by("round", "revision")
    }
    user = trail.actor if isinstance(trail.actor, User) else None
    previous = [earlier.get(contents.address(each.question.key)) for each in statements]
    rows = Judgement.objects.bulk_create(
        Judgement(
            study=trail.study,
            assessment=contents.assessments[statement.question.key.assessment],
            task=contents.tasks.get(statement.question.key.task or ""),
            question=statement.question.key.question,
            expert=author,
            round=number,
            revision=last.revision + 1 if last and last.round == number else 1,
            answer=statement.answer,
            items=items_to_keep(statement.question, statement.answer),
            reason=clean_text(statement.reason, "The reason").strip(),
            at=timezone.now(),
            channel=Judgement.Channel.ANALYST if user else Judgement.Channel.EXPERT,
            recorded_by=user,
            submission=submission,
        )
        for statement, last in zip(statements, previous, strict=True)
    )
    for statement, last, row in zip(statements, previous, rows, strict=True):
        trail.record(
            "answer.recorded" if author else "decision.recorded",
            f"{place(statement.question.key)}, by {author.code if author else PANEL}",
            before=last and {"judgement": last.pk, "answer": last.answer},
            after={"judgement": row.pk, "answer": row.answer},
            reason=row.reason,
        )


def _check(statements: Sequence[Statement]) -> None:
    problems = []
    for statement in statements:
        try:
            check_answer(statement.question, statement.answer)
        except AnswerError as error:
            problems.append(f"{place(statement.question.key)}: {error}")
    if problems:
        raise Refused(*problems)
