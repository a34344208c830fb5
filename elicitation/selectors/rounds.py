"""A study's rounds."""

from dataclasses import dataclass
from uuid import UUID

from django.db.models import Count, QuerySet

from elicitation.access import authorise
from elicitation.errors import NotFound
from elicitation.models import (
    Round,
    Study,
    User,
)
from elicitation.prepared import prepared


@dataclass(frozen=True)
class Held:
    round: Round
    experts: int  # who answered in it


def current_round(study: Study) -> Round:
    [round_] = _last_round(study.pk)
    round_.study = study
    return round_


def get_round(study: Study, number: int | None) -> Round:
    """The current round, unless a number is given."""
    if number is None:
        return current_round(study)
    if round_ := study.rounds.filter(number=number).first():
        return round_
    raise NotFound("There is no such round.")


def list_rounds(viewer: User, study: Study) -> list[Held]:
    authorise(viewer, study)
    counts = study.judgements.order_by().values_list("round")
    answered = dict(counts.annotate(Count("expert", distinct=True)))
    return [Held(round_, answered.get(round_.number, 0)) for round_ in study.rounds.all()]


@prepared
def _last_round(study: UUID) -> QuerySet[Round]:
    return Round.objects.filter(study=study).order_by("-number")[:1]
