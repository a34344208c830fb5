"""Putting answers and decisions on record."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Q
from django.utils import timezone
from pydantic import TypeAdapter, ValidationError

from elicitation.addresses import clean_name
from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Expert, Judgement, Study, Submission, User
from elicitation.selectors.rounds import current_round
from elicitation.services.audit import Trail
from methods import limits
from methods.errors import AnswerError
from methods.fields import Text
from methods.kinds import check_answer
from methods.pinning import items_to_keep
from methods.questions import PANEL, Key, Question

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
    record_together(trail, contents, [(author, each) for each in statements], submission)


def record_together(
    trail: Trail,
    contents: Contents,
    said: Sequence[tuple[Expert | None, Statement]],
    submission: Submission | None = None,
) -> None:
    """The same for any number of authors. What an analyst records for a person is marked so."""
    _check([statement for _, statement in said])
    _check_room(trail.study, len(said))
    number = current_round(trail.study).number
    previous = _previous(contents, said)
    user = trail.actor if isinstance(trail.actor, User) else None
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
            entered_by=clean_name(str(user)) if user and author and not author.simulated else "",
            channel=Judgement.Channel.ANALYST if user else Judgement.Channel.EXPERT,
            recorded_by=user,
            submission=submission,
        )
        for (author, statement), last in zip(said, previous, strict=True)
    )
    for (author, statement), last, row in zip(said, previous, rows, strict=True):
        behalf = ", entered on their behalf" if row.entered_by else ""
        trail.record(
            "answer.recorded" if author else "decision.recorded",
            f"{place(statement.question.key)}, by {author.code if author else PANEL}{behalf}",
            before=last and {"judgement": last.pk, "answer": last.answer},
            after={"judgement": row.pk, "answer": row.answer},
            reason=row.reason,
        )
        trail.seal(row)
    if submission:
        trail.seal(submission)


def _previous(
    contents: Contents, said: Sequence[tuple[Expert | None, Statement]]
) -> list[Judgement | None]:
    """The version that each statement follows."""
    authors = {author for author, _ in said}
    theirs = Q(expert__in=authors - {None}) | (Q(expert=None) if None in authors else Q())
    latest = {
        (row.expert_id, row.assessment_id, row.task_id, row.question): row
        for row in contents.study.judgements.filter(theirs).order_by("round", "revision")
    }
    return [
        latest.get((author.pk if author else None, *contents.address(statement.question.key)))
        for author, statement in said
    ]


def _check(statements: Sequence[Statement]) -> None:
    problems = []
    for statement in statements:
        try:
            check_answer(statement.question, statement.answer)
        except AnswerError as error:
            problems.append(f"{place(statement.question.key)}: {error}")
    if problems:
        raise Refused(*problems)


def _check_room(study: Study, more: int) -> None:
    """Past the limit a study is no valid document, and could be neither computed nor exported."""
    present = study.judgements.filter(task__removed_at=None, assessment__removed_at=None)
    if (count := present.count() + more) > limits.JUDGEMENTS:
        raise Refused(
            f"The study would hold {count:,} answers and decisions, counting every version, "
            f"and the limit is {limits.JUDGEMENTS:,}."
        )
