"""What an upload did, in words that suit both the expert and the analyst."""

from dataclasses import dataclass
from functools import cached_property

from django.template.defaultfilters import pluralize

from elicitation.sheets.questionnaire.outcome import DRAFTED, Fate, Outcome
from elicitation.sheets.questionnaire.reading import Answer
from elicitation.wording import read_back

_TAGS = {
    Fate.SUBMITTED: ("Submitted", "good"),
    Fate.ON_RECORD: ("Submitted before", "plain"),
    Fate.READY: ("Draft", "info"),
}


@dataclass(frozen=True)
class ReadBack:
    answer: Answer
    lines: list[str]
    status: str
    tone: str


@dataclass(frozen=True)
class Receipt:
    outcome: Outcome

    @property
    def headline(self) -> tuple[str, str]:
        """With its tone."""
        outcome = self.outcome
        if count := len(outcome.having(Fate.SUBMITTED)):
            return f"{count} answer{pluralize(count, ' is,s are')} submitted", "good"
        if outcome.repeated:
            return "This workbook was uploaded before, so nothing is added", "info"
        if outcome.having(*DRAFTED):
            return "Kept as a draft. Nothing is submitted yet", "warn"
        return "There is nothing new in this workbook", "info"

    @property
    def is_held_up(self) -> bool:
        """Whether whole answers are waiting for the other questions."""
        return bool(self.outcome.having(Fate.READY)) and not self.outcome.closed

    @property
    def blank(self) -> list[Answer]:
        return self.outcome.having(Fate.BLANK)

    @cached_property
    def read_back(self) -> list[ReadBack]:
        return [
            ReadBack(each.answer, read_back(each.answer.slot.question, said), *_TAGS[each.fate])
            for each in self.outcome.taken
            if each.fate in _TAGS and (said := each.answer.slot.reading.answer) is not None
        ]
