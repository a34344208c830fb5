"""Answers and decisions on record."""

from django.db.models import Q, QuerySet

from elicitation.access import authorise
from elicitation.errors import NotFound
from elicitation.models import Judgement, Study, User
from methods.questions import PANEL


def find_judgements(
    viewer: User,
    study: Study,
    *,
    assessment: str = "",
    task: str = "",
    question: str = "",
    by: str = "",
    round: int | None = None,
) -> QuerySet[Judgement]:
    """Every version, the earliest first. A removed task's are left out, as its id may be reused."""
    authorise(viewer, study)
    wanted = {"assessment__code": assessment, "task__code": task, "question": question}
    wanted["expert__code"] = "" if by == PANEL else by
    conditions = [Q(**{name: value}) for name, value in wanted.items() if value]
    conditions += [Q(expert=None)] * (by == PANEL) + [Q(round=round)] * (round is not None)
    present = study.judgements.filter(task__removed_at=None, assessment__removed_at=None)
    return present.filter(*conditions).prefetch_related("assessment", "task", "expert")


def get_judgement(viewer: User, study: Study, pk: int) -> Judgement:
    if judgement := find_judgements(viewer, study).filter(pk=pk).first():
        return judgement
    raise NotFound("There is no such judgement.")
