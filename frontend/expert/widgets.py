"""How each kind of question is put to an expert. A method that uses these kinds needs no view."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from elicitation import entries, wording
from elicitation.entries import Entries
from elicitation.questionnaire import Slot
from methods.pairwise.steps import STRENGTHS
from methods.questions import Choice, Item, Kind, Question


@dataclass(frozen=True)
class Widget:
    """One page with a field for each item, or with one field if there are no items."""

    template: str
    summary: str  # tells the expert at the start what they will do
    unit: str = ""
    echoes: bool = False  # whether what is typed is read back beside the field

    indivisible: ClassVar[bool] = False
    """Whether the parts only make sense together, so that two tabs' entries cannot be merged."""

    def subjects(self, question: Question, given: Entries) -> Sequence[Item | Choice]:
        """What each field is about. Its id names the part."""
        return question.items or [Item(entries.WHOLE, "Your answer", choices=question.choices)]

    def steps(self, question: Question) -> tuple[str, ...]:
        """The parts that have a page each, before the main page reads them all back."""
        return ()

    def next_step(self, slot: Slot, after: int = 0) -> int | None:
        """The first later step without an answer, counted from 1. None is the main page."""
        main_only = slot.cannot_judge or slot.to_review or (slot.to_recover and not after)
        steps = () if main_only else self.steps(slot.question)
        unanswered = (n for n, part in enumerate(steps, 1) if part not in slot.reading.values)
        return next((number for number in unanswered if number > after), None)

    def posted(self, question: Question, sent: Entries) -> Entries:
        """The entries that a browser means by what it sent."""
        return sent

    def context(self, question: Question, step: int | None) -> Mapping[str, Any]:
        return {}


class Selection(Widget):
    indivisible = True

    def subjects(self, question: Question, given: Entries) -> Sequence[Item | Choice]:
        return [*question.choices, Choice(entries.NONE, wording.NONE_APPLIES)]

    def posted(self, question: Question, sent: Entries) -> Entries:
        """Browsers leave out the boxes that are not ticked."""
        return {box.id: sent.get(box.id, "") for box in self.subjects(question, sent)}


class Proposals(Selection):
    def subjects(self, question: Question, given: Entries) -> Sequence[Item | Choice]:
        return [Item(entries.WHOLE, "Your own factors"), Item(entries.NONE, wording.NOTHING_TO_ADD)]


class Mass(Widget):
    indivisible = True

    def subjects(self, question: Question, given: Entries) -> Sequence[Item | Choice]:
        groups = [part for part in given if len(entries.members(part)) > 1]
        return [
            *question.items,
            *(Item(part, wording.Wording(question).holder(part)) for part in groups),
            wording.DO_NOT_KNOW,
        ]

    def context(self, question: Question, step: int | None) -> Mapping[str, Any]:
        return {"tokens": range(entries.TOKENS)}


class Ratings(Widget):
    def subjects(self, question: Question, given: Entries) -> Sequence[Item | Choice]:
        return [wording.with_ends(item) for item in question.items]

    def context(self, question: Question, step: int | None) -> Mapping[str, Any]:
        return {"scale": [str(rating) for rating in range(1, 10)]}


class Pairwise(Widget):
    def subjects(self, question: Question, given: Entries) -> Sequence[Item | Choice]:
        pairs = entries.pairs(question)
        return [Item(part, f"“{a.title}” or “{b.title}”") for part, (a, b) in pairs.items()]

    def steps(self, question: Question) -> tuple[str, ...]:
        return entries.parts(question)

    def context(self, question: Question, step: int | None) -> Mapping[str, Any]:
        if step is None:
            return {}
        sides = {
            item.id: (item, [(f"{item.id}:{n}", n, words) for n, words in STRENGTHS.items()])
            for item in question.items
        }
        pair = list(entries.pairs(question).values())[step - 1]
        shown = [sides[item.id] for item in pair]
        return {"sides": shown, "all_sides": list(sides.values()), "equal": entries.EQUAL}


WIDGETS: Mapping[Kind, Widget] = {
    Kind.CHOICE: Widget("options", "pick the description that fits best"),
    Kind.SELECTION: Selection("selection", "tick everything that applies"),
    Kind.PROPOSALS: Proposals("proposals", "add any factors that you find missing"),
    Kind.SHARES: Widget("figures", "say in per cent how far something applies", unit="%"),
    Kind.PAIRWISE: Pairwise("pairwise", "compare two things at a time, with one tap each"),
    Kind.MASS: Mass("mass", "share out ten tokens to show what you believe"),
    Kind.RATINGS: Ratings("ratings", "rate working conditions from 1 to 9"),
    Kind.TERMS: Widget("options", "pick the words that fit each factor best"),
    Kind.POINTS: Widget("figures", "give points to show what matters most", unit="points"),
    Kind.NUMBER: Widget("figures", "give a number", echoes=True),
    Kind.PROBABILITY: Widget("figures", "estimate how likely something is", echoes=True),
}
