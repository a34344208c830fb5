"""Rounds. Only the current one, which is the last, can change."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated, Literal

from pydantic import NaiveDatetime, WithJsonSchema

from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import WRITTEN_OUT, In, Out, Page, Paging, QuestionKey, optional
from elicitation.models import Round
from elicitation.selectors import rounds as selectors
from elicitation.selectors.outlook import get_outlook
from elicitation.selectors.rounds import current_round
from elicitation.services import practice, rounds
from elicitation.services.audit import acting
from methods.fields import Count, Line, Text
from methods.questions import Stage

WallTime = Annotated[
    NaiveDatetime, WRITTEN_OUT, WithJsonSchema({"type": "string", "examples": ["2027-03-01T23:59"]})
]


class RoundDetails(Out):
    number: int
    stage: Stage
    state: Round.State
    message: str
    deadline: datetime | None
    """The first instant that is too late."""
    time_zone: str
    opened_at: datetime | None
    closed_at: datetime | None


class CurrentRound(RoundDetails):
    last_minute: WallTime | None
    """The deadline as it is set and announced, on the clocks of the round's time zone."""
    remind_every: int | None
    """In days."""
    obstacles: list[str]
    """What would leave a task or the total without a figure, even if everyone answered."""


class NewRound(In):
    stage: Literal["nomination", "weighing"]
    only: list[QuestionKey] | None = None
    """Ask just these questions, such as those on which the experts disagree."""


class RoundChange(In):
    state: Literal["open", "closed"] = optional()
    """Opening a round tells the experts."""
    message: Text = optional()
    last_minute: WallTime | None = optional()
    """The last in which answers are taken, on the clocks of the round's time zone."""
    time_zone: Line = optional()
    remind_every: Count | None = optional()
    """In days."""


@operation()
def list_rounds(call: StudyCall, query: Paging) -> Page[RoundDetails]:
    """List a study's rounds in order."""
    held = selectors.list_rounds(call.user, call.study)
    return call.page(held, query, lambda each: RoundDetails.of(each.round))


@operation(201)
def plan_round(call: StudyCall, body: NewRound) -> CurrentRound:
    """Plan the next round. It follows a closed round, or replaces a planned one."""
    only = None if body.only is None else dict.fromkeys(each.key for each in body.only)
    rounds.plan_round(call.user, call.study, Stage(body.stage), only=only)
    return _current(call)


@operation()
def get_current_round(call: StudyCall) -> CurrentRound:
    """Read the current round."""
    return _current(call)


@operation()
def change_current_round(call: StudyCall, body: RoundChange) -> CurrentRound:
    """Set the current round's terms, and open or close it."""
    with acting(call.user, call.study) as trail:
        if changes := body.given("last_minute", "time_zone", "message", "remind_every"):
            terms = replace(_terms(current_round(trail.study)), **changes)
            rounds.set_terms(call.user, call.study, terms)
        if body.state:
            act = rounds.open_round if body.state == "open" else rounds.close_round
            act(call.user, call.study)
    return _current(call)


@operation(204)
def simulate_answers(call: StudyCall) -> None:
    """Let the practice study's simulated experts answer the open round."""
    practice.simulate_answers(call.user, call.study)


def _terms(round_: Round) -> rounds.Terms:
    on_the_wall = round_.last_minute and round_.last_minute.replace(tzinfo=None)
    return rounds.Terms(on_the_wall, round_.time_zone, round_.message, round_.remind_every)


def _current(call: StudyCall) -> CurrentRound:
    outlook = get_outlook(call.user, call.contents)
    last = _terms(outlook.round).last_minute
    return CurrentRound.of(
        outlook.round, last_minute=last and last.isoformat(), obstacles=outlook.obstacles
    )
