"""From a workbook that has come back to entries, and to problems that name their cells."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from elicitation import entries
from elicitation.documents import Address
from elicitation.models import Draft
from elicitation.questionnaire import Slot
from elicitation.sheets.grid import Book, Cell, Problem, SheetError, check_intact
from elicitation.sheets.questionnaire import marks
from elicitation.sheets.questionnaire.layouts import (
    CANNOT_JUDGE_FIELD,
    LAYOUTS,
    REASON_FIELD,
    Field,
    Row,
)
from elicitation.sheets.questionnaire.marks import ANSWER, MARK, TITLE, Given, Stamp
from methods.errors import AnswerError
from methods.pairwise.advice import Comparison, advise
from methods.pairwise.ahp import ACCEPTABLE_CR
from methods.questions import Kind
from methods.wording import listed, printable

_NOT_OURS = (
    "This is not a Hepwise questionnaire, or one of its sheets is missing. Use the workbook that "
    "was downloaded for this study, with all its sheets, saved as .xlsx."
)


@dataclass(frozen=True)
class Line:
    """A marked row. A blank cell is there too, for its place."""

    field: str
    title: Cell
    answer: Cell


@dataclass
class Section:
    """A question as the workbook asks it."""

    heading: marks.Heading
    caption: Cell
    lines: list[Line] = field(default_factory=list)

    @property
    def is_blank(self) -> bool:
        return not any(line.answer.text for line in self.lines)


@dataclass(frozen=True)
class Returned:
    stamp: Stamp
    consent: Cell
    sections: Mapping[Address, Section]


def take_apart(book: Book) -> Returned:
    """Only the marks say what a row is, so sheets may be renamed and rows may move."""
    stamps: dict[Stamp, Cell] = {}
    sections: dict[Address, Section] = {}
    for mark, title, answer in _marked_rows(book):
        if isinstance(mark, Stamp):
            stamps[mark] = answer
        elif isinstance(mark, marks.Heading):
            sections.setdefault(mark.address, Section(mark, title))
        elif mark.address in sections:
            sections[mark.address].lines.append(Line(mark.field, title, answer))
        elif answer.text:
            cause = "The top of this question is missing. Copy your answers to a fresh workbook."
            raise SheetError(Problem(answer.place, cause))
    if len(stamps) != 1 or not sections:
        raise SheetError(Problem(book.name, _NOT_OURS))
    [(stamp, consent)] = stamps.items()
    return Returned(stamp, consent, sections)


def _marked_rows(book: Book) -> Iterator[tuple[marks.Mark, Cell, Cell]]:
    for sheet in book.sheets:
        for row in sheet.rows:
            if row[0].column == MARK and (mark := marks.read_mark(row[0].text)):
                at, cells = row[0].row, {cell.column: cell for cell in row}
                title, answer = (
                    cells.get(column) or Cell(sheet.place(at, column), at, column, "")
                    for column in (TITLE, ANSWER)
                )
                yield mark, title, answer


class Answer:
    """What a section says in reply to the question as it stands now."""

    def __init__(self, slot: Slot, section: Section) -> None:
        self.stored, self.section = slot, section
        self.is_outdated = section.heading.asked != marks.question_digest(slot)
        self._layout = LAYOUTS[slot.question.kind]
        fields = [*self._layout.fields(slot.question), CANNOT_JUDGE_FIELD, REASON_FIELD]
        self._fields = {marks.field_digest(each): each for each in fields}
        self._cells: dict[str, Cell] = {}  # of each part
        self._unread: dict[str, Problem] = {}  # by place
        found: dict[str, str] = {}
        for line in section.lines:
            self._read(line, found)
        cannot_judge = bool(found.pop(CANNOT_JUDGE_FIELD.part, ""))
        reason = found.pop(REASON_FIELD.part, "")
        self.given = Given(entries.relevant(slot.question, found), cannot_judge, reason)

    @property
    def place(self) -> str:
        return self.section.caption.place

    @property
    def items(self) -> list[str]:
        """Those that the expert has seen as they are now. With none, forms ask to look again."""
        return [] if self.is_outdated else list(self.stored.question.item_ids)

    @cached_property
    def slot(self) -> Slot:
        """The question with this answer as its draft, which is not stored."""
        given, stored = self.given, self.stored
        same_reason = (
            Given({}, reason=given.reason).digest == Given({}, reason=stored.reason).digest
        )
        draft = Draft(
            entries=dict(given.entries),
            items=self.items,
            cannot_judge=given.cannot_judge,
            reason=stored.reason if same_reason else given.reason,
        )
        return replace(stored, draft=draft)

    @cached_property
    def problems(self) -> list[Problem]:
        """Why it is not a whole answer. "I cannot judge this" is one, whatever else is there."""
        if self.given.cannot_judge:
            return []
        reading, found = self.slot.reading, list(self._unread.values())
        for part, cause in reading.errors.items():
            cell = self._cells.get(part)
            if cell and cell.text and not self._fields_repeat(part):
                found.append(Problem(cell.place, _quoting(cell.text, cause)))
            else:
                found.append(Problem(self._span, cause))
        if not self.is_outdated and (places := self._empty_places()):
            these = "These still need" if places[1:] else "This still needs"
            found.append(Problem(_together(places), f"{these} an answer."))
        return found

    @cached_property
    def advice(self) -> Problem | None:
        """The three comparisons that fit together least, as the forms point them out."""
        question, answer = self.slot.question, self.slot.reading.answer
        if question.kind is not Kind.PAIRWISE or not isinstance(answer, list):
            return None
        if (advice := advise(answer, question.item_ids)) is None:
            return None
        enough = any(each.cr <= ACCEPTABLE_CR for each in advice.remedies)
        lines = [
            "These three comparisons do not fit together. "
            + ("One change can be enough." if enough else "Change one, and then check again."),
            *(
                "For {}, the other two suggest “{}”.".format(*self._cell_for(remedy.comparison))
                for remedy in advice.remedies
            ),
            "If they are meant as they are, give a reason.",
        ]
        return Problem(_together([self._cell_for(c)[0] for c in advice.triad]), "\n".join(lines))

    def _read(self, line: Line, found: dict[str, str]) -> None:
        known, cell = self._fields.get(line.field), line.answer
        group = line.title.text if known and known.groups is not None else ""
        if known:
            self._cells.setdefault(known.part, cell)
        if not (cell.text or group):
            return
        try:
            part, entry = self._entry(known, cell, group, found)
        except AnswerError as error:
            typed = ": ".join(filter(None, [group, cell.text]))
            self._unread[cell.place] = Problem(cell.place, _quoting(typed, str(error)))
        else:
            found[part], self._cells[part] = entry, cell

    def _entry(
        self, known: Field | None, cell: Cell, group: str, found: Mapping[str, str]
    ) -> tuple[str, str]:
        if known is None:
            raise AnswerError("This line is no longer asked in this way, so it is not used.")
        if known is not REASON_FIELD and (cell.is_date or cell.flaw):
            check_intact(cell)
        return self._layout.read(self.stored.question, Row(known, cell.text, group), found)

    def _fields_repeat(self, part: str) -> bool:
        return any(each.part == part and each.repeats for each in self._fields.values())

    def _empty_places(self) -> list[str]:
        """A question that is complete only as a whole has no one cell that is missing."""
        missing = self.slot.reading.missing
        places = [self._cells[part].place for part in missing if part in self._cells]
        if len(places) < len(missing) and not self._unread:
            return [self._span]
        return [place for place in places if place not in self._unread]

    @property
    def _span(self) -> str:
        """All the answer cells, such as Questions!C7:C9."""
        extras = {marks.field_digest(each) for each in (CANNOT_JUDGE_FIELD, REASON_FIELD)}
        places = [line.answer.place for line in self.section.lines if line.field not in extras]
        if len(places) < 2:
            return places[0] if places else self.place
        return f"{places[0]}:{places[-1].rpartition('!')[2]}"

    def _cell_for(self, comparison: Comparison) -> tuple[str, str]:
        """Where a comparison goes, and its words there."""
        [(part, entry)] = entries.write(Kind.PAIRWISE, [comparison]).items()
        [words] = (each.words(entry) for each in self._fields.values() if each.part == part)
        return self._cells[part].place, words


def _quoting(typed: str, cause: str) -> str:
    return cause if f'"{printable(typed)}"' in cause else f"It says “{printable(typed)}”. {cause}"


def _together(places: Sequence[str]) -> str:
    """Such as “Questions!C9, C10 and C11”."""
    sheet = places[0].rpartition("!")[0]
    return listed([places[0], *(place.removeprefix(f"{sheet}!") for place in places[1:])])
