"""What becomes of each answer in a workbook, beside what the expert has said in other ways."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from elicitation.documents import Address
from elicitation.models import Round
from elicitation.questionnaire import Questionnaire, State
from elicitation.sheets.grid import Problem
from elicitation.sheets.questionnaire.marks import Given
from elicitation.sheets.questionnaire.reading import Answer, Returned


class Fate(StrEnum):
    SUBMITTED = "submitted"
    READY = "ready"  # whole, and kept as a draft
    INCOMPLETE = "incomplete"  # kept as a draft, as far as it goes
    OUTDATED = "outdated"  # the same, since the question has changed
    BLANK = "blank"
    ON_RECORD = "on-record"  # it was submitted before
    SUPERSEDED = "superseded"  # something later stands


DRAFTED = (Fate.READY, Fate.INCOMPLETE, Fate.OUTDATED)
_REMARKS = {
    Fate.OUTDATED: "This question has changed since the workbook was made. What still fits is "
    "kept as a draft, to be looked at again.",
    Fate.SUPERSEDED: "This question has been answered afresh since, and the later answer stands. "
    "To change that, download a fresh workbook.",
}


@dataclass(frozen=True)
class Taken:
    answer: Answer
    fate: Fate

    @property
    def is_new_draft(self) -> bool:
        stored = self.answer.stored
        same = stored.draft and _same(self.answer) and stored.outdated == self.answer.slot.outdated
        return self.fate in DRAFTED and not same


@dataclass(frozen=True)
class Outcome:
    """It tells only what the workbook holds, so an analyst learns nothing of private drafts."""

    round: Round
    taken: Sequence[Taken]
    dropped: Sequence[Problem]  # answers to questions that are no longer asked
    added: int  # questions that are asked, and are not in the workbook
    task_list_changed: bool
    repeated: bool  # this very file has been uploaded before
    closed: str = ""  # why nothing can be submitted

    def having(self, *fates: Fate) -> list[Answer]:
        return [each.answer for each in self.taken if each.fate in fates]

    @property
    def is_complete(self) -> bool:
        return not self.having(Fate.INCOMPLETE, Fate.BLANK)

    def submitting(self) -> "Outcome":
        taken = [replace(t, fate=Fate.SUBMITTED) if t.fate is Fate.READY else t for t in self.taken]
        return replace(self, taken=taken)

    @property
    def problems(self) -> list[Problem]:
        """What keeps answers from being whole."""
        return [problem for answer in self.having(Fate.INCOMPLETE) for problem in answer.problems]

    @property
    def advice(self) -> list[Problem]:
        """It holds nothing up. As in the forms, a reason settles it."""
        whole = self.having(Fate.SUBMITTED, Fate.READY, Fate.ON_RECORD)
        return [answer.advice for answer in whole if answer.advice and not answer.given.reason]

    @property
    def remarks(self) -> list[Problem]:
        """What was typed, and was not taken as it stands."""
        return [*self._remarks(), *self.dropped]

    def _remarks(self) -> Iterator[Problem]:
        for each in self.taken:
            answer = each.answer
            if each.fate in _REMARKS:
                yield Problem(answer.place, _REMARKS[each.fate])
            if each.fate is Fate.OUTDATED:
                yield from answer.problems
            elif each.fate is not Fate.SUPERSEDED and answer.given.cannot_judge:
                cause = "“I cannot judge this” is picked, which sets aside what is filled in."
                yield from [Problem(answer.place, cause)] if answer.given.entries else []


def weigh_up(
    questionnaire: Questionnaire, returned: Returned, before: Returned | None, *, repeated: bool
) -> Outcome:
    """``before`` is the same workbook as it was last uploaded, if it was."""
    slots, sections = {slot.address: slot for slot in questionnaire.slots}, returned.sections
    answers = [Answer(slots[at], section) for at, section in sections.items() if at in slots]
    gone = [section for at, section in sections.items() if at not in slots]
    dropped = [
        Problem(each.caption.place, f"“{each.caption.text}” is no longer asked, and is not used.")
        for each in gone
        if not each.is_blank
    ]
    added = len(slots.keys() - sections.keys())
    changed = bool(gone or added) or any(answer.is_outdated for answer in answers)
    known = _known(answers, before)
    taken = [
        Taken(each, _fate(each, repeated, known[each.stored.address] == each.given.digest))
        for each in answers
    ]
    return Outcome(questionnaire.round, taken, dropped, added, changed, repeated)


def _known(answers: Sequence[Answer], before: Returned | None) -> Mapping[Address, str]:
    """A digest of what each question held when the workbook was last seen here."""
    return {
        answer.stored.address: Answer(answer.stored, section).given.digest
        if before and (section := before.sections.get(answer.stored.address))
        else answer.section.heading.given
        for answer in answers
    }


def _fate(answer: Answer, repeated: bool, untouched: bool) -> Fate:
    """What the expert left alone in the workbook does not undo what they have done elsewhere."""
    stored = answer.stored
    if answer.section.is_blank:
        if replace(stored, draft=None).state is State.SUBMITTED:
            return Fate.ON_RECORD
        return Fate.BLANK
    if (repeated or untouched) and (stored.draft or stored.submitted) and not _same(answer):
        return Fate.SUPERSEDED
    if answer.is_outdated:
        if stored.finished and not _same(answer):
            return Fate.SUPERSEDED
        return Fate.ON_RECORD if stored.state is State.SUBMITTED else Fate.OUTDATED
    if answer.problems:
        return Fate.INCOMPLETE
    sent_back_since = repeated and stored.query and stored.submitted and not stored.draft
    return Fate.ON_RECORD if answer.slot.state is State.SUBMITTED or sent_back_since else Fate.READY


def _same(answer: Answer) -> bool:
    """Whether the workbook says what is stored, perhaps in another spelling."""
    new, old = answer.slot, answer.stored
    if new.reading.answer is None:
        return answer.given.digest == Given.of(old).digest
    return (new.reading, new.reason) == (old.reading, old.reason)
