"""What one expert is asked, and what they have said. Nobody else's answers are in it."""

from collections import Counter
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from elicitation import entries
from elicitation.documents import Address, Contents
from elicitation.entries import Entries, Reading
from elicitation.errors import NotFound
from elicitation.models import (
    Assessment,
    Draft,
    Expert,
    Judgement,
    Query,
    Round,
    Task,
)
from methods.questions import CANNOT_JUDGE, Question
from methods.staleness import is_stale

NO_LONGER_ASKED = "This question is no longer asked."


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
        if self.draft:  # it holds no answer yet, so only the list that it was shown can differ
            return bool(self.question.items) and {*self.draft.items} != {*self.question.item_ids}
        return self.submitted is not None and is_stale(self.question, self.submitted)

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
        raise NotFound(NO_LONGER_ASKED)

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


def blank_slot(contents: Contents, question: Question) -> Slot:
    """A question with nothing that anyone has said to it."""
    key = question.key
    task = contents.tasks.get(key.task or "")
    return Slot(question, contents.assessments[key.assessment], task, None, None)
