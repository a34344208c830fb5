"""One question on the sheet: its wording, its cells, and the checks that run as it is filled in."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from elicitation import entries
from elicitation.entries import TOKENS
from elicitation.questionnaire import Slot
from elicitation.selectors.feedback import Feedback
from elicitation.sheets.questionnaire import marks
from elicitation.sheets.questionnaire.layouts import (
    CANNOT_JUDGE_FIELD,
    LAYOUTS,
    REASON_FIELD,
    YES,
    Done,
    Field,
    Row,
)
from elicitation.sheets.questionnaire.marks import ANSWER, CHECK, TITLE, Given
from elicitation.sheets.questionnaire.pen import WIDTHS, Pen, height
from elicitation.wording import WHOLE_OPERATION
from methods.notation import natural_key

ANSWERED, INCOMPLETE, UNANSWERED = "✓ Answered", "Incomplete", "Not answered"
_GROUPS = (
    "One of these, but I can’t say which (optional)",
    "Name a group on the left, such as “A or B”, and put tokens on it.",
)
_REASON_HEIGHT = 34
_FIGURES = re.compile(r"[0-9]{1,9}(\.[0-9]{1,15})?")


class Block:
    """What the expert has said so far, in this round or else before it, is filled in."""

    def __init__(self, slot: Slot, feedback: Feedback | None) -> None:
        self.slot, self.feedback = slot, feedback
        self.question, self.layout = slot.question, LAYOUTS[slot.question.kind]
        self.given = Given.of(slot.to_review or slot.to_recover or slot)
        self.rows = self.layout.rows(self.question, self.given.entries)
        self.first = self.last = 0  # the rows of its answer cells, once it is written

    @property
    def status(self) -> str:
        """As ``_status_formula`` first works it out."""
        filled = sum(bool(row.text) for row in self.rows)
        done = {Done.ALL: filled == len(self.rows), Done.ANY: filled, Done.SUM: not self._left}
        if self.given.cannot_judge or done[self.layout.done]:
            return ANSWERED
        return INCOMPLETE if filled else UNANSWERED

    def write(self, pen: Pen, caption: str) -> None:
        top, others = pen.row, self._others()
        self._head(pen, caption)
        self._answers(pen, others)
        if self.layout.done is Done.SUM:
            self._total(pen)
        pen.prose("\n".join(self._feedback(others)), "notice")
        verdict = pen.cell(ANSWER)
        self._row(pen, Row(CANNOT_JUDGE_FIELD, YES if self.given.cannot_judge else ""))
        self._reason(pen)
        pen.advance(14)
        bottom, pen.row = pen.row, top
        pen.formula(CHECK, self._status_formula(verdict), self.status, "status")
        pen.colour(CHECK, f'={pen.cell(CHECK)}="{ANSWERED}"', pen.kit.good)
        pen.row = bottom

    def _head(self, pen: Pen, caption: str) -> None:
        slot, task = self.slot, self.slot.task
        pen.mark(marks.Heading(slot.address, marks.question_digest(slot), self.given.digest))
        about = f"Task {task.code}: {task.title}" if task else WHOLE_OPERATION
        pen.advance(pen.label(f"{caption} · {about}", last=ANSWER, look="band"), padding=12)
        if task and task.parent:
            pen.prose(f"Part of: {task.parent.title}", "muted")
        pen.advance(pen.label(self.question.prompt, last=CHECK, look="prompt"))
        pen.prose(f"{self.question.hint} {self.layout.guide}".strip(), "muted")
        pen.prose("\n".join(self._notices()), "notice")
        for title, note in self.layout.preface(self.question):
            pen.advance(pen.label(title, note, last=CHECK), padding=4)

    def _notices(self) -> Iterator[str]:
        slot = self.slot
        if slot.query:
            yield f"Please look at this answer again: {slot.query.comment}"
        if slot.outdated:
            yield "This question has changed since you answered it. Please look at it again."
        elif slot.to_review:
            yield "Your earlier answer is filled in. Leave it as it is to keep it, or change it."

    def _answers(self, pen: Pen, others: dict[str, str]) -> None:
        self.first, explained = pen.row, False
        for row in self.rows:
            if row.field.groups is not None and not explained:
                pen.advance(pen.label(*_GROUPS))
                explained = True
            if not row.field.repeats and (said := others.pop(row.field.part, "")):
                note = f"{row.field.note}\nThe others said: {said}".strip()
                row = replace(row, field=replace(row.field, note=note))
            self._row(pen, row)
        self.last = pen.row - 1

    def _row(self, pen: Pen, row: Row) -> None:
        field = row.field
        pen.mark(marks.Line(self.slot.address, marks.field_digest(field)))
        longest = max([row.text, *field.options], key=len)
        needed = [height(longest or " ", WIDTHS[ANSWER])]
        if field.groups is None:
            needed.append(pen.label(field.title, field.note))
        else:
            pen.put(TITLE, row.group, "words")
            if field.groups:
                pen.offer(TITLE, field.groups, strict=False)
        look = "optional" if field is CANNOT_JUDGE_FIELD else "number" if field.span else "words"
        pen.put(ANSWER, _value(row), look)
        _validate(pen, field)
        if field.sides:
            needed.append(_read_back(pen, row))
        pen.advance(max(needed))

    def _reason(self, pen: Pen) -> None:
        pen.mark(marks.Line(self.slot.address, marks.field_digest(REASON_FIELD)))
        pen.label(REASON_FIELD.title)
        pen.sheet.merge_range(pen.row, ANSWER, pen.row, CHECK, "", pen.kit.looks["optional"])
        pen.put(ANSWER, self.given.reason, "optional")
        pen.advance(max(height(self.given.reason, WIDTHS[ANSWER] + WIDTHS[CHECK]), _REASON_HEIGHT))

    def _total(self, pen: Pen) -> None:
        left, placed = self._left, pen.cell(ANSWER)
        pen.label(f"Tokens placed, which must be {TOKENS}", look="total")
        pen.formula(ANSWER, f"=ROUND(SUM({self._cells}),9)", TOKENS - left, "total")
        words = f"{left:g} left to place" if left > 0 else f"{-left:g} too many"
        check = (
            f'=IF({placed}={TOKENS},"All placed",IF({placed}<{TOKENS},'
            f'{TOKENS}-{placed}&" left to place",{placed}-{TOKENS}&" too many"))'
        )
        pen.formula(CHECK, check, words if left else "All placed", "total")
        pen.colour(CHECK, f"={placed}={TOKENS}", pen.kit.good)
        pen.colour(CHECK, f"={placed}>0", pen.kit.bad)
        pen.advance(14)

    def _status_formula(self, verdict: str) -> str:
        filled = f"COUNTA({self._cells})"
        done = {
            Done.ALL: f"{filled}={len(self.rows)}",
            Done.ANY: f"{filled}>0",
            Done.SUM: f"ROUND(SUM({self._cells}),9)={TOKENS}",
        }[self.layout.done]
        begun = f'IF({filled}>0,"{INCOMPLETE}","{UNANSWERED}")'
        return f'=IF(OR({verdict}="{YES}",{done}),"{ANSWERED}",{begun})'

    @property
    def _cells(self) -> str:
        return str(xl_range(self.first, ANSWER, self.last, ANSWER))

    @property
    def _left(self) -> float:
        numbers = (value for value in map(_value, self.rows) if not isinstance(value, str))
        return round(TOKENS - sum(numbers), 9)

    def _others(self) -> dict[str, str]:
        """For each part, what the other experts gave before, in the words of its cell."""
        fields = {row.field.part: row.field for row in self.rows}
        counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for answer in self.feedback.others if self.feedback else ():
            for part, entry in entries.write(self.question.kind, answer).items():
                words = fields[part].words(entry) if part in fields else entry
                counts[part].update(words.splitlines())
        return {
            part: "; ".join(
                words + f" ({count[words]} of them)" * (count[words] > 1)
                for words in sorted(count, key=natural_key)
            )
            for part, count in counts.items()
        }

    def _feedback(self, without_a_row: dict[str, str]) -> Iterator[str]:
        if (feedback := self.feedback) is None:
            return
        count = len(feedback.others)
        yield (
            f"Before this round, {count or 'no'} other expert{'' if count == 1 else 's'} answered."
            + f" {feedback.abstentions} could not judge." * bool(feedback.abstentions)
            + " This includes simulated answers." * feedback.simulated
            + " You do not have to agree."
        )
        for part, words in without_a_row.items():
            yield f"{self.layout.title(self.question, part)}: {words}"
        for reason in feedback.reasons:
            yield f"A reason that was given: “{reason}”"


def _value(row: Row) -> str | float:
    """What a draft holds that is no plain number stays as it was typed."""
    return float(row.text) if row.field.span and _FIGURES.fullmatch(row.text) else row.text


def _validate(pen: Pen, field: Field) -> None:
    if field.options:
        options = [int(words) if field.span else words for words in field.options]
        pen.offer(ANSWER, options, strict=not field.free)
    elif field.span:
        low, high = field.span
        rule = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high}
        pen.check(ANSWER, rule, f"Give a number from {low:,} to {high:,}.")


def _read_back(pen: Pen, row: Row) -> float:
    """Name the side that was picked, since nothing else catches a pair the wrong way round."""
    formula, value = '""', ""
    for column, (letter, words) in enumerate(zip("AB", row.field.sides, strict=True), CHECK + 1):
        pen.put(column, words, "mark")
        side = xl_rowcol_to_cell(pen.row, column)
        formula = f'IF(LEFT({pen.cell(ANSWER)},2)="{letter} ",{side},{formula})'
        value = words if row.text.startswith(f"{letter} ") else value
    pen.formula(CHECK, f"={formula}", value, "check")
    return max(height(words, WIDTHS[CHECK], "check") for words in row.field.sides)
