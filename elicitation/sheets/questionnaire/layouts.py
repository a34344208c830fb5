"""The cells in which each kind of question is answered. A new method needs nothing new here."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import combinations
from typing import ClassVar

from elicitation import entries, wording
from elicitation.entries import EQUAL, NONE, TOKENS, WHOLE, Entries
from elicitation.sheets.grid import column_letters, tidy
from methods import limits
from methods.errors import AnswerError
from methods.kinds import plain
from methods.pairwise.steps import STRENGTHS
from methods.questions import ANY_ITEM, EITHER, Choice, Item, Kind, Question

YES = "Yes"
_TICK = {YES: "on"}
_LONGEST_OPTION = 120
_SPARE_GROUPS = 3
_MOST_GROUPED = 6  # with more items than this, a list of their groups is too long to help


@dataclass(frozen=True)
class Field:
    """A row with a cell to fill in."""

    part: str
    title: str
    note: str = ""
    options: Mapping[str, str] = field(default_factory=dict)  # a list's words, and their entries
    free: bool = False  # whether other text than the options is welcome
    span: tuple[float, float] | None = None  # if the cell holds a number, which can be summed
    sides: tuple[str, ...] = ()  # what the options' A and B mean, to be read back beside the cell
    groups: tuple[str, ...] | None = None  # if the expert writes the title too: some to pick from
    repeats: bool = False

    def words(self, entry: str) -> str:
        """What the cell shows for an entry."""
        return next((words for words, each in self.options.items() if each == entry), entry)

    def entry(self, words: str) -> str:
        """Text that is not in the list is kept as it is, for the validator to judge."""
        if self.options != _TICK:
            known = {plain(tidy(option)): each for option, each in self.options.items()}
            return known.get(plain(words), words)
        if plain(words) not in ("yes", "x", "no", ""):
            raise AnswerError(f"Pick {YES}, or leave the cell empty.")
        return _TICK[YES] if plain(words) in ("yes", "x") else ""


@dataclass(frozen=True)
class Row:
    """A field with what stands in it."""

    field: Field
    text: str = ""
    group: str = ""


CANNOT_JUDGE_FIELD = Field(
    "*verdict*",
    "I cannot judge this",
    f"Pick {YES} only if that is so. It sets aside the yellow cells above.",
    _TICK,
)
REASON_FIELD = Field("*reason*", "Your reason (optional)")


class Done(Enum):
    """When the workbook shows a question as answered."""

    ALL = auto()
    ANY = auto()
    SUM = auto()


@dataclass(frozen=True)
class Layout:
    """A row for each item, or one row if there are no items."""

    guide: str
    done: ClassVar[Done] = Done.ALL

    def fields(self, question: Question) -> list[Field]:
        subjects = question.items or [Item(WHOLE, "Your answer", choices=question.choices)]
        return [self.field_for(question, subject) for subject in subjects]

    def field_for(self, question: Question, item: Item) -> Field:
        note = item.description
        if question.bounds:
            note = "From {:,.15g} to {:,.15g}.".format(*question.bounds)
        return Field(item.id, item.title, note)

    def preface(self, question: Question) -> Sequence[tuple[str, str]]:
        """Titles with notes, to be read before answering."""
        return ()

    def rows(self, question: Question, given: Entries) -> list[Row]:
        return [Row(each, each.words(given.get(each.part, ""))) for each in self.fields(question)]

    def read(self, question: Question, row: Row, so_far: Entries) -> tuple[str, str]:
        """The part that a filled row speaks of, and its entry."""
        if row.field.part in so_far:
            raise AnswerError("This line is in the workbook twice. Clear one of them.")
        return row.field.part, row.field.entry(row.text)

    def title(self, question: Question, part: str) -> str:
        """For a part that has no row of its own."""
        return ""


class Choices(Layout):
    def field_for(self, question: Question, item: Item) -> Field:
        return Field(item.id, item.title, options=_numbered(item.choices))

    def preface(self, question: Question) -> Sequence[tuple[str, str]]:
        return [(f"{n}. {each.title}", _about(each)) for n, each in enumerate(question.choices, 1)]


class Terms(Layout):
    def field_for(self, question: Question, item: Item) -> Field:
        options = {each.title[:_LONGEST_OPTION]: each.id for each in item.choices}
        if len({plain(tidy(option)) for option in options}) < len(item.choices):
            options = _numbered(item.choices)
        meanings = [f"{each.title}: {_about(each)}" for each in item.choices if _about(each)]
        return Field(item.id, item.title, _lines(item.description, *meanings), options)


class Ratings(Layout):
    def field_for(self, question: Question, item: Item) -> Field:
        ends = wording.with_ends(item)
        note = _lines(item.description, f"1 is worst: {ends.worst}", f"9 is best: {ends.best}")
        return Field(item.id, item.title, note, _counting(1, 9), span=(1, 9))


class Shares(Layout):
    def field_for(self, question: Question, item: Item) -> Field:
        options = {f"{percent}%": str(percent) for percent in range(0, 101, 10)}
        return Field(item.id, item.title, item.description, options, free=True)


class Points(Layout):
    def field_for(self, question: Question, item: Item) -> Field:
        return Field(item.id, item.title, item.description, span=(0, 1_000_000))


class Selection(Layout):
    done = Done.ANY

    def fields(self, question: Question) -> list[Field]:
        offered = [*question.choices, Choice(NONE, wording.NONE_APPLIES)]
        return [Field(each.id, each.title, _about(each), _TICK) for each in offered]


class Proposals(Layout):
    done = Done.ANY

    def fields(self, question: Question) -> list[Field]:
        return [
            Field(WHOLE, "A factor of your own", repeats=True),
            Field(NONE, wording.NOTHING_TO_ADD, options=_TICK),
        ]

    def rows(self, question: Question, given: Entries) -> list[Row]:
        own, nothing = self.fields(question)
        lines = given.get(WHOLE, "").splitlines()
        lines += [""] * (limits.PROPOSALS - len(lines))
        return [*(Row(own, line) for line in lines), Row(nothing, YES if NONE in given else "")]

    def read(self, question: Question, row: Row, so_far: Entries) -> tuple[str, str]:
        if row.field.repeats:
            return WHOLE, _lines(so_far.get(WHOLE, ""), row.text)
        return super().read(question, row, so_far)

    def title(self, question: Question, part: str) -> str:
        return "Their own factors"


class Pairwise(Layout):
    def fields(self, question: Question) -> list[Field]:
        return [self._pair(part, *pair) for part, pair in entries.pairs(question).items()]

    def preface(self, question: Question) -> Sequence[tuple[str, str]]:
        return [(item.title, item.description) for item in question.items if item.description]

    def _pair(self, part: str, a: Item, b: Item) -> Field:
        def side(letter: str, item: Item) -> list[tuple[str, str]]:
            return [(f"{letter} more: {n}, {w}", f"{item.id}:{n}") for n, w in STRENGTHS.items()]

        options = dict([*side("A", a)[::-1], ("They matter equally", EQUAL), *side("B", b)])
        sides = tuple(f"“{each.title}” matters more" for each in (a, b))
        return Field(part, f"A: {a.title}\nB: {b.title}", options=options, sides=sides)


class Mass(Layout):
    """Items have letters, by which the expert names a group on a spare row."""

    done = Done.SUM

    def fields(self, question: Question) -> list[Field]:
        def holder(part: str, title: str, note: str) -> Field:
            return Field(part, title, note, _counting(0, TOKENS), span=(0, TOKENS))

        letters = _letters(question)
        fields = [
            holder(i.id, f"{letters[i.id]}: {i.title}", i.description) for i in question.items
        ]
        fields.append(holder(ANY_ITEM, wording.DO_NOT_KNOW.title, wording.DO_NOT_KNOW.description))
        spare = holder(f"*{EITHER.join(letters)}*", "", "")
        return [*fields, replace(spare, groups=tuple(_groups([*letters.values()])), repeats=True)]

    def rows(self, question: Question, given: Entries) -> list[Row]:
        *rows, spare = super().rows(question, given)
        groups = [part for part in given if len(entries.members(part)) > 1]
        rows += [Row(spare.field, given[part], self.title(question, part)) for part in groups]
        return rows + [spare] * (max(_SPARE_GROUPS - len(groups), 1) if question.items[2:] else 0)

    def read(self, question: Question, row: Row, so_far: Entries) -> tuple[str, str]:
        if not row.field.repeats:
            return super().read(question, row, so_far)
        if (row.group, row.text) == ("", "0"):
            return row.field.part, ""
        ids = {letter: id_ for id_, letter in _letters(question).items()}
        named = set(re.findall(r"\w+", row.group.upper())) - {"OR", "AND"}
        if len(named) < 2 or not named <= ids.keys():
            raise AnswerError("In the cell to the left, name two or more letters, as in “A or B”.")
        if (part := entries.group(ids[letter] for letter in named)) in so_far:
            raise AnswerError("This group has a line already. Put its tokens together.")
        if not row.text:
            raise AnswerError("Put tokens on this group, or clear its name.")
        return part, row.text

    def title(self, question: Question, part: str) -> str:
        members = entries.members(part)
        return " or ".join(each for id_, each in _letters(question).items() if id_ in members)


def _letters(question: Question) -> dict[str, str]:
    return {item.id: column_letters(index) for index, item in enumerate(question.items)}


def _groups(letters: Sequence[str]) -> Iterator[str]:
    for size in range(2, len(letters)) if len(letters) <= _MOST_GROUPED else ():
        yield from map(" or ".join, combinations(letters, size))


def _counting(low: int, high: int) -> dict[str, str]:
    return {str(number): str(number) for number in range(low, high + 1)}


def _numbered(choices: Sequence[Choice]) -> dict[str, str]:
    return {f"{n}. {each.title}"[:_LONGEST_OPTION]: each.id for n, each in enumerate(choices, 1)}


def _about(choice: Choice) -> str:
    return _lines(choice.description, choice.example and f"For example: {choice.example}")


def _lines(*lines: str) -> str:
    return "\n".join(filter(None, lines))


LAYOUTS: Mapping[Kind, Layout] = {
    Kind.CHOICE: Choices("Read the descriptions, then pick one in the yellow cell below them."),
    Kind.SELECTION: Selection(f"Pick {YES} beside each that applies, and leave the others empty."),
    Kind.PROPOSALS: Proposals("Write one factor on each line, or say that you have none."),
    Kind.SHARES: Shares("Pick or type a percentage from 0% to 100% on every line."),
    Kind.PAIRWISE: Pairwise(
        "On every line, pick whether A or B matters more, from 2 (slightly) to 9 (extremely)."
    ),
    Kind.MASS: Mass(f"You have {TOKENS} tokens to share out, and all must be placed."),
    Kind.RATINGS: Ratings("Pick a number from 1 to 9 on every line."),
    Kind.TERMS: Terms("Pick the words that fit best on every line."),
    Kind.POINTS: Points("Type a number of points on every line."),
    Kind.NUMBER: Layout("Type a number."),
    Kind.PROBABILITY: Layout("Type your estimate in the yellow cell."),
}
