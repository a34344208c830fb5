"""The experts on a study's panel, and how much each counts."""

from datetime import datetime
from typing import Annotated, Self

from pydantic import Field, model_validator

from elicitation.addresses import Person, clean_name
from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Flag, In, Out, Page, Paging, optional
from elicitation.models import Role
from elicitation.selectors import panel
from elicitation.services import erasure, experts, weights
from elicitation.services.audit import acting
from methods import limits
from methods.fields import Id, Line, Number, Text
from methods.weighting import WeightRule


class Particulars(Out):
    name: str
    email: str
    position: str
    years: float | None
    education: str


class Seat(Out):
    id: str
    person: Particulars | None
    """Null, whoever asks, where the experts were promised pseudonyms."""
    weight: float
    excluded: bool
    reason: str
    """Why this weight, or why excluded."""
    still_counts: bool
    """They have declined, and their answers count all the same."""
    simulated: bool
    progress: panel.Progress
    asked: int
    """Questions in the current round."""
    submitted: int
    submitted_at: datetime | None
    mail_failed: bool
    """Their latest mail could not be sent."""


class NewExpert(In):
    name: Line = ""
    email: Line = ""

    @model_validator(mode="after")
    def _is_somebody(self) -> Self:
        if not (self.name.strip() or self.email.strip()):
            raise ValueError("needs a name or an address")
        return self


class NewExperts(In):
    experts: Annotated[list[NewExpert], Field(max_length=limits.EXPERTS)]


class Seating(Out):
    ids: list[str | None]
    """In the order of the request. Null for someone who is on the panel already."""


class ExpertChange(In):
    name: Line = optional()
    email: Line = optional()
    position: Line = optional()
    years: Number | None = optional()
    education: Line = optional()
    excluded: Flag = optional()
    """Their answers stay on record, and do not count."""
    keep_answers: Flag = False
    """Put on record that their answers go on counting, although they have declined."""
    reason: Text = ""
    """Needed to exclude, to readmit or to keep answers."""


class Erasure(In):
    expert: Id
    reason: Text


class Weights(Out):
    weights: dict[str, float]
    rule: WeightRule | None


class NewWeights(In):
    weights: dict[Id, Number] | None = None
    """By expert. Those who are not named keep theirs, and any rule is switched off."""
    rule: WeightRule | None = None
    reason: Text

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.weights is None) == (self.rule is None):
            raise ValueError("Give either weights or a rule.")
        return self


@operation()
def list_experts(call: StudyCall, query: Paging) -> Page[Seat]:
    """List the panel, and how far each expert has got."""
    seats = panel.list_seats(call.user, call.contents)
    return call.page(seats, query, lambda seat: _seat(call, seat))


@operation(201)
def add_experts(call: StudyCall, body: NewExperts) -> Seating:
    """Seat experts. They are told apart by address or, without one, by name."""
    people = [Person(clean_name(each.name), each.email.strip().lower()) for each in body.experts]
    added = experts.add_experts(call.user, call.study, people).added
    codes = {Person(expert.name, expert.email): expert.code for expert in added}
    return Seating(ids=[codes.pop(person, None) for person in people])


@operation()
def get_expert(call: StudyCall, expert_id: str) -> Seat:
    """Read one expert's seat."""
    return _seat(call, panel.get_seat(call.user, call.contents, call.expert(expert_id)))


@operation()
def change_expert(call: StudyCall, expert_id: str, body: ExpertChange) -> Seat:
    """Correct an expert's details, or decide whether their answers count."""
    with acting(call.user, call.study):
        expert = call.expert(expert_id)
        details = dict(Particulars.of(expert))
        experts.describe_expert(call.user, expert, **details | body.given(*details))
        if body.excluded is not None:
            weights.set_excluded(call.user, expert, body.excluded, reason=body.reason)
        if body.keep_answers:
            weights.keep_answers(call.user, expert, reason=body.reason)
    return _seat(call, panel.get_seat(call.user, call.contents, expert))


@operation(204)
def remove_expert(call: StudyCall, expert_id: str) -> None:
    """Undo a mistaken seating. An expert who has answered can only be excluded."""
    expert = call.expert(expert_id)
    expert.name = expert.email = ""  # so that a refusal knows them by their id
    experts.remove_expert(call.user, expert)


@operation(204, need=Role.OWNER)
def erase_expert(call: StudyCall, body: Erasure) -> None:
    """Erase who an expert is, for good. Their answers stay on record under their id."""
    erasure.erase_expert(call.user, call.study, call.expert(body.expert), reason=body.reason)


@operation()
def get_weights(call: StudyCall) -> Weights:
    """Read the experts' weights, and the rule that scored them."""
    return _weights(call)


@operation()
def set_weights(call: StudyCall, body: NewWeights) -> Weights:
    """Set weights by hand, or have a rule score them from the experts' profiles."""
    if body.rule:
        weights.set_rule(call.user, call.study, body.rule, reason=body.reason)
    else:
        weights.set_weights(call.user, call.study, body.weights or {}, reason=body.reason)
    return _weights(call.afresh())


def _seat(call: StudyCall, seat: panel.Seat) -> Seat:
    expert = seat.expert
    return Seat.of(
        expert,
        id=expert.code,
        person=None if call.study.is_pseudonymous else Particulars.of(expert),
        still_counts=seat.still_counts,
        progress=seat.progress,
        asked=seat.asked,
        submitted=seat.submitted,
        submitted_at=seat.submitted_at,
        mail_failed=seat.mail_failed,
    )


def _weights(call: StudyCall) -> Weights:
    by_code = {code: expert.weight for code, expert in call.contents.experts.items()}
    return Weights(weights=by_code, rule=call.study.weight_rule)
