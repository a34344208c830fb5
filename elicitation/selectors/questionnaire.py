"""What one expert is asked, and what they have said. Nobody else's answers are in it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db.models import Count, Q, QuerySet, prefetch_related_objects
from django.db.models.functions import Coalesce
from django.db.models.lookups import Exact

from elicitation import entries
from elicitation.documents import Address, Contents, settled_contents
from elicitation.entries import Entries, Reading
from elicitation.errors import NotFound
from elicitation.models import (
    Assessment,
    Draft,
    Expert,
    Judgement,
    Link,
    Query,
    Round,
    Study,
    Submission,
    Task,
)
from elicitation.prepared import prepared
from elicitation.tokens import digest
from methods.errors import AnswerError
from methods.kinds import check_answer
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Kind, Question

_GONE = "This question is no longer asked."
_FOR_STATES = (
    *("pk", "expert_id", "assessment_id", "task_id", "question"),
    *("round", "answer", "items", "reason"),
)
_ON_ITEMS_ALONE = frozenset({Kind.MASS, Kind.PAIRWISE, Kind.RATINGS, Kind.SHARES})


class State(StrEnum):
    UNANSWERED = "unanswered"
    STARTED = "started"  # incomplete, in error, or about a list that has since changed
    READY = "ready"  # complete, and waiting to be submitted
    SUBMITTED = "submitted"


@dataclass(frozen=True)
class Slot:
    """One question as it stands for one expert."""

    question: Question
    assessment: Assessment
    task: Task | None
    draft: Draft | None
    submitted: Judgement | None  # their latest in this round
    earlier: Judgement | None = None  # their latest in the rounds before
    query: Query | None = None  # about their latest answer, and so still open
    leftover: Draft | None = None  # begun in an earlier round, and never submitted

    @property
    def address(self) -> Address:
        return self.assessment.pk, self.task.pk if self.task else None, self.question.key.question

    @cached_property
    def entries(self) -> dict[str, str]:
        """What the form shows: the draft, or else what was submitted."""
        if self.draft:
            return entries.relevant(self.question, self.draft.entries)
        if self.submitted is None or self.submitted.answer == CANNOT_JUDGE:
            return {}
        written = entries.write(self.question.kind, self.submitted.answer)
        return entries.relevant(self.question, written)

    @property
    def cannot_judge(self) -> bool:
        if self.draft:
            return self.draft.cannot_judge
        return self.submitted is not None and self.submitted.answer == CANNOT_JUDGE

    @property
    def reason(self) -> str:
        latest = self.draft or self.submitted
        return latest.reason if latest else ""

    @property
    def outdated(self) -> bool:
        """Whether the question has changed since the expert last looked at it."""
        latest = self.draft or self.submitted
        return latest is not None and is_stale(self.question, latest)

    @cached_property
    def to_review(self) -> "Slot | None":
        """The answer, from an earlier round or sent back, that they have yet to keep or change."""
        latest = self.submitted or self.earlier
        if latest is None or self.draft or (self.submitted and not self.query):
            return None
        return None if is_stale(self.question, latest) else self._holding(None, latest)

    @cached_property
    def to_recover(self) -> "Slot | None":
        """What they left unsubmitted in an earlier round, until they begin on this one."""
        if self.leftover is None or self.draft or self.submitted:
            return None
        if self.earlier and self.earlier.round > self.leftover.round.number:
            return None
        left = self._holding(self.leftover, self.earlier)
        says_something = left.entries or left.cannot_judge or left.reason
        return left if says_something and left.state is not State.SUBMITTED else None

    @cached_property
    def reading(self) -> Reading:
        if self.cannot_judge:
            return Reading(CANNOT_JUDGE)
        return entries.read(self.question, self.entries)

    @cached_property
    def state(self) -> State:
        if self.outdated:
            return State.STARTED
        if self.query and self.draft is None:
            return State.STARTED
        if self.submitted and (self.draft is None or self._repeats(self.submitted)):
            return State.SUBMITTED
        if self.reading.answer is not None:
            return State.READY
        return State.STARTED if self.entries or self.submitted else State.UNANSWERED

    @property
    def finished(self) -> bool:
        return self.state in (State.READY, State.SUBMITTED)

    def trying(self, given: Entries) -> "Slot":
        """As it would stand with these entries, which are not stored."""
        return self._holding(Draft(entries=dict(given), items=self.question.item_ids), None)

    def _holding(self, draft: Draft | None, submitted: Judgement | None) -> "Slot":
        return Slot(self.question, self.assessment, self.task, draft, submitted)

    def _repeats(self, submitted: Judgement) -> bool:
        as_submitted = self._holding(None, submitted)
        same = (as_submitted.reading, as_submitted.reason) == (self.reading, self.reason)
        return same and not as_submitted.outdated and self.query is None


@dataclass(frozen=True)
class Questionnaire:
    expert: Expert
    round: Round
    slots: tuple[Slot, ...]

    def slot(self, address: Address) -> Slot:
        for slot in self.slots:
            if slot.address == address:
                return slot
        raise NotFound(_GONE)

    def without_drafts(self) -> "Questionnaire":
        """As much as an analyst may see of it."""
        slots = tuple(replace(slot, draft=None, leftover=None) for slot in self.slots)
        return replace(self, slots=slots)

    def count(self, *states: State) -> int:
        return sum(self._counts[state] for state in states)

    @cached_property
    def _counts(self) -> Counter[State]:
        return Counter(slot.state for slot in self.slots)

    def next_after(self, address: Address) -> Slot | None:
        """The first later question that still needs an answer."""
        start = self.slots.index(self.slot(address)) + 1
        return next((slot for slot in self.slots[start:] if not slot.finished), None)

    @property
    def resume_at(self) -> Slot | None:
        """The first question that needs an answer, counting on from the one saved last."""
        saved = [(slot.draft.saved_at, at) for at, slot in enumerate(self.slots) if slot.draft]
        start = max(saved)[1] if saved else 0
        onward = self.slots[start:] + self.slots[:start]
        return next((slot for slot in onward if not slot.finished), None)


def live_link(token: str) -> Link:
    """Opening a link changes nothing, as mail scanners open links too."""
    for link in _links(digest(token)):
        if link.works:
            return link
    raise NotFound("This link does not work.")


def list_submissions(expert: Expert) -> list[Submission]:
    """The expert's own, the latest first, each with its number of ``answers``."""
    return list(expert.submissions.annotate(answers=Count("judgements")).order_by("-pk"))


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


def has_consented(expert: Expert) -> bool:
    return expert.consented_at is not None and expert.declined_at is None


def is_stale(question: Question, said: Draft | Judgement) -> bool:
    """Whether the question has changed since this was said."""
    if question.items and said.items is not None:
        if set(said.items) != set(question.item_ids):
            return True
        if question.kind in _ON_ITEMS_ALONE:  # it was checked against these items when recorded
            return False
    return isinstance(said, Judgement) and not _fits(question, said.answer)


def get_questionnaire(expert: Expert) -> Questionnaire:
    """For the current round."""
    return questionnaires(settled_contents(expert.study), [expert])[0]


def questionnaires(
    contents: Contents, experts: list[Expert], round_: Round | None = None, *, brief: bool = False
) -> list[Questionnaire]:
    """A round, by default the current one, for each expert, in a fixed number of queries.

    If it is ``brief``, a judgement is a named tuple of just the fields that decide a slot's state.
    """
    round_ = round_ or current_round(contents.study)
    begun = Draft.objects.filter(expert__in=experts)
    said = Judgement.objects.filter(expert__in=experts).order_by("round", "revision")
    rows: Iterable[Any] = said.values_list(*_FOR_STATES, named=True) if brief else said
    answers = _Answers(contents, round_, list(begun), list(rows))

    def slots(expert: Expert) -> tuple[Slot, ...]:
        return tuple(filter(None, (answers.slot(expert, address) for address in contents.needed)))

    return [Questionnaire(expert, round_, slots(expert)) for expert in experts]


def get_slot(contents: Contents, expert: Expert, round_: Round, address: Address) -> Slot:
    """One slot of a questionnaire, at a cost that does not grow with the study."""
    get_question(contents, address)  # so that no id is too large for the database
    assessment, task, name = address
    place = expert.pk, assessment, task or 0, name
    answers = _Answers(contents, round_, _drafts_at(*place), _judgements_at(*place))
    if slot := answers.slot(expert, address):
        return slot
    raise NotFound(_GONE)


def get_question(contents: Contents, address: Address) -> Question:
    if question := contents.needed.get(address):
        return question
    raise NotFound(_GONE)


def blank_slot(contents: Contents, question: Question) -> Slot:
    """A question with nothing that anyone has said to it."""
    key = question.key
    task = contents.tasks.get(key.task or "")
    return Slot(question, contents.assessments[key.assessment], task, None, None)


class _Answers:
    """Some drafts and judgements, the oldest version first, as they stand in one round."""

    def __init__(
        self, contents: Contents, round_: Round, begun: list[Draft], said: list[Judgement]
    ) -> None:
        self.contents, self.round, number = contents, round_, round_.number
        self.only = None if round_.only is None else {tuple(address) for address in round_.only}
        self.drafts = _by_place(row for row in begun if row.round_id == round_.pk)
        others = [row for row in begun if row.round_id != round_.pk]
        prefetch_related_objects(others, "round")
        others.sort(key=lambda row: row.round.number)
        self.leftovers = _by_place(row for row in others if row.round.number < number)
        self.submitted = _standing(row for row in said if row.round == number)
        self.earlier = _standing(row for row in said if row.round < number)
        self.queries = {query.judgement_id: query for query in round_.queries.all()} if said else {}

    def slot(self, expert: Expert, address: Address) -> Slot | None:
        """None if the round does not ask this of the expert."""
        contents, place = self.contents, (expert.pk, address)
        question = contents.needed[address]
        now, before = self.submitted.get(place), self.earlier.get(place)
        query = self.queries.get(latest.pk) if (latest := now or before) else None
        if question.stage != self.round.stage or not (query or now or self._asks(*place)):
            return None
        assessment = contents.assessments[question.key.assessment]
        task = contents.tasks.get(question.key.task or "")
        draft, leftover = self.drafts.get(place), self.leftovers.get(place)
        return Slot(question, assessment, task, draft, now, before, query, leftover)

    def _asks(self, expert_pk: int, address: Address) -> bool:
        chosen = self.contents.assignees.get(address[1] or 0)
        return (not chosen or expert_pk in chosen) and (self.only is None or address in self.only)


@prepared
def _links(digest: str) -> QuerySet[Link]:
    links = Link.objects.select_related("expert__study", "issued_by")
    return links.filter(digest=digest).defer("expert__study__sections")


@prepared
def _last_round(study: UUID) -> QuerySet[Round]:
    return Round.objects.filter(study=study).order_by("-number")[:1]


@prepared
def _drafts_at(expert: int, assessment: int, task: int, name: str) -> QuerySet[Draft]:
    return Draft.objects.filter(_at(expert, assessment, task, name))


@prepared
def _judgements_at(expert: int, assessment: int, task: int, name: str) -> QuerySet[Judgement]:
    said = Judgement.objects.filter(_at(expert, assessment, task, name))
    return said.order_by("round", "revision")


def _at(expert: int, assessment: int, task: int, name: str) -> Q:
    """Task 0 is the assessment as a whole, as in the tables' unique indexes."""
    return Q(Exact(Coalesce("task", 0), task), expert=expert, assessment=assessment, question=name)


def _standing(rows: Iterator[Judgement]) -> dict[tuple[int, Address], Judgement]:
    return {place: row for place, row in _by_place(rows).items() if row.answer != WITHDRAWN}


def _by_place(rows: Any) -> dict[tuple[int, Address], Any]:
    return {(row.expert_id, (row.assessment_id, row.task_id, row.question)): row for row in rows}


def _fits(question: Question, answer: Any) -> bool:
    try:
        check_answer(question, answer)
    except AnswerError:
        return False
    return True
