"""What is asked, what has been said, and what the panel decides."""

from datetime import datetime
from typing import Annotated, Any, Self

from pydantic import Field, JsonValue

from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import In, Out, Page, Paging, QuestionKey, Recorded, Serial
from elicitation.errors import Refused
from elicitation.models import Judgement
from elicitation.selectors import votes
from elicitation.selectors.judgements import find_judgements, get_judgement
from elicitation.services import consensus, decisions, rounds
from methods.fields import Id, Text
from methods.questions import PANEL, Choice, Item, Kind, Question, Stage


class Asked(Out):
    """A question. Its kind gives the shape of the answer, as in the study document."""

    assessment: str
    task: str | None
    question: str
    kind: Kind
    label: str
    prompt: str
    hint: str
    items: tuple[Item, ...]
    choices: tuple[Choice, ...]
    bounds: tuple[float, float] | None

    @classmethod
    def about(cls, question: Question, **fields: Any) -> Self:
        return cls.of(question, **question.key._asdict(), **fields)


class StudyQuestion(Asked):
    stage: Stage
    needed: bool
    """False where experts' answers would not count, as after a decision."""
    decision: Any
    """The panel's decision that stands, if there is one."""


class JudgementRecord(Out):
    id: int
    assessment: str
    task: str | None
    question: str
    by: str
    """An expert's id, or "panel"."""
    answer: Any
    reason: str
    round: int
    revision: int
    at: datetime | None
    entered_by: str
    """The analyst who entered it on the expert's behalf."""


class JudgementSearch(Paging):
    assessment: Id = ""
    task: Id = ""
    question: Id = ""
    by: Id = ""
    round: Annotated[int, Field(ge=1)] | None = None


class Decision(QuestionKey):
    answer: JsonValue
    """Shaped by the question's kind. "withdrawn" takes a decision back."""


class Decisions(In):
    decisions: list[Decision]
    reason: Text = ""
    """Needed where a decision outranks experts' answers."""


class Support(Out):
    item: str | None
    """Where the question is voted on item by item."""
    choice: str
    title: str
    share: float
    """Of the votes, by weight."""
    voters: list[str]


class Vote(Out):
    assessment: str
    task: str | None
    question: str
    support: list[Support]
    decided: bool
    clear_answer: Any
    """What accepting the vote would decide. Null unless the vote is clear."""
    token: str
    """Changes with any vote, reason or weight."""


class Acceptance(In):
    tokens: list[Id]
    """Of the votes as you saw them. One that has changed since is not accepted."""


class NewQuery(In):
    judgement: Serial
    comment: Text


@operation()
def list_questions(call: StudyCall, query: Paging) -> Page[StudyQuestion]:
    """List all that a study's assessments ask, of the experts or of the panel."""
    survey = call.contents.survey

    def show(question: Question) -> StudyQuestion:
        decision = survey.answers(question.key).decision
        return StudyQuestion.about(question, decision=decision and decision.answer)

    return call.page([*survey.questions.values()], query, show)


@operation()
def list_judgements(call: StudyCall, query: JudgementSearch) -> Page[JudgementRecord]:
    """List every version of the answers and decisions, the earliest first."""
    wanted = query.given("assessment", "task", "question", "by", "round")
    return call.page(find_judgements(call.user, call.study, **wanted), query, _record)


@operation()
def record_decisions(call: StudyCall, body: Decisions) -> Recorded:
    """Record decisions of the panel, all or none."""
    answers = {each.key: each.answer for each in body.decisions}
    if len(answers) < len(body.decisions):
        raise Refused("field decisions: names a question more than once")
    return Recorded(recorded=decisions.decide(call.user, call.study, answers, reason=body.reason))


@operation()
def list_votes(call: StudyCall, query: Paging) -> Page[Vote]:
    """List the experts' nominations as they stand."""
    return call.page(votes.list_votes(call.user, call.study), query, _vote)


@operation()
def accept_votes(call: StudyCall, body: Acceptance) -> Recorded:
    """Decide as voted, where these votes are clear."""
    return Recorded(recorded=consensus.accept_clear(call.user, call.study, set(body.tokens)))


@operation(204)
def send_answer_back(call: StudyCall, body: NewQuery) -> None:
    """Ask an expert to look at one answer again, in the round that is open."""
    rounds.send_back(call.user, get_judgement(call.user, call.study, body.judgement), body.comment)


def _record(row: Judgement) -> JudgementRecord:
    by = row.expert.code if row.expert else PANEL
    return JudgementRecord.of(
        row, assessment=row.assessment.code, task=row.task and row.task.code, by=by
    )


def _vote(vote: votes.Vote) -> Vote:
    support = [
        Support.of(
            each,
            item=contest.item and contest.item.id,
            choice=each.choice.id,
            title=each.choice.title,
        )
        for contest in vote.contests
        for each in contest.supports
    ]
    return Vote(
        **vote.question.key._asdict(),
        support=support,
        decided=vote.answers.decision is not None,
        clear_answer=vote.clear_answer if vote.is_clear else None,
        token=vote.token,
    )
