"""Where each question stands, in the words of the task list and of the check before submitting."""

from dataclasses import dataclass

from elicitation import entries
from elicitation.questionnaire import Slot, State
from elicitation.wording import WHOLE_OPERATION, read_back
from frontend.expert.advice import has_conflict
from frontend.expert.visits import Visit

_TAGS = {
    State.UNANSWERED: ("Not answered", "plain"),
    State.STARTED: ("Incomplete", "warn"),
    State.READY: ("Ready to submit", "info"),
    State.SUBMITTED: ("Submitted", "good"),
}


@dataclass(frozen=True)
class Line:
    slot: Slot
    url: str

    @property
    def title(self) -> str:
        return self.slot.task.title if self.slot.task else WHOLE_OPERATION

    @property
    def heading(self) -> str:
        parent = self.slot.task and self.slot.task.parent
        return parent.title if parent else ""

    @property
    def status(self) -> str:
        if self.slot.query and not self.slot.draft:
            return "Sent back"
        return "Keep or change" if self.slot.to_review else _TAGS[self.slot.state][0]

    @property
    def tone(self) -> str:
        return _TAGS[self.slot.state][1]

    @property
    def answer(self) -> list[str]:
        return read_back(self.slot.question, self.slot.reading.answer)

    @property
    def has_conflict(self) -> bool:
        return has_conflict(self.slot)

    @property
    def shortfall(self) -> str:
        """Why an incomplete answer cannot be submitted."""
        reading = self.slot.reading
        if self.slot.outdated:
            return "The question has changed since you answered it."
        if self.slot.query and not self.slot.draft:
            return "You are asked to look at this answer again."
        if reading.errors:
            return next(iter(reading.errors.values()))
        asked = len(entries.parts(self.slot.question))
        return f"{asked - len(reading.missing)} of {asked} answered."


def lines(visit: Visit, **query: object) -> list[Line]:
    return [Line(slot, visit.entry_url(slot, **query)) for slot in visit.questionnaire.slots]


def tally(visit: Visit) -> dict[str, int]:
    """The number of questions in each state, with those ``finished`` and ``left`` and ``all``."""
    counts = {state.value: visit.questionnaire.count(state) for state in State}
    total = sum(counts.values())
    finished = counts[State.READY] + counts[State.SUBMITTED]
    return counts | {"finished": finished, "left": total - finished, "all": total}
