"""An empty workbook for one assessment, with its tasks, items and experts already in place."""

import io
import re
from collections.abc import Mapping, Sequence
from itertools import product

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from elicitation.errors import Refused
from elicitation.sheets.answers.findings import answerable
from elicitation.sheets.answers.values import STRENGTHS
from methods.questions import Choice, Item, Kind, Question
from methods.survey import Survey

_MOST_ROWS = 20_000
_LONGEST_LIST = 255  # of a drop-down, in characters
_SCALE = ", ".join(f"{short} is {times}" for times, (short, _) in STRENGTHS.items())
_HOW = {
    Kind.RATINGS: "Rate each factor from 1, the worst for the person, to 9, the best.",
    Kind.TERMS: "Give a term for each, by its name or its abbreviation.",
    Kind.POINTS: "Give each factor a number of points, 0 or more.",
    Kind.SHARES: "Give each condition a share from 0 to 1, or a percentage with its % sign.",
    Kind.MASS: "Each row must sum to 1. For a set, add a column headed like “EPC2 or EPC10”.",
    Kind.PROBABILITY: "Give a probability, such as 0.003, 3e-3, 0.3% or 1 in 300.",
    Kind.CHOICE: "Give one, by its code or its name.",
    Kind.PAIRWISE: "Each cell says how much more its row matters than its column: from 1 to 9, or "
    f"from 1/2 to 1/9 if the column matters more. {_SCALE}. One triangle is enough.",
}
_GENERAL = (
    "Leave an answer blank if it was not given. A blank is never read as a zero.",
    "Write “cannot judge” in one cell of an answer if the expert declined it.",
    "Grey cells need nothing. You will see what was understood before anything is imported.",
)


def answer_template(survey: Survey, assessment: str, experts: Sequence[str]) -> bytes:
    """A sheet for each question that experts are asked, and a last one that says what to do."""
    every = list(answerable(survey, assessment).values())
    by_name: dict[str, list[Question]] = {}
    for question in [each for each in every if each.needed] or every:
        by_name.setdefault(question.key.question, []).append(question)
    _check_size([each for questions in by_name.values() for each in questions], len(experts))
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        writer = _Writer(book, {t.id: t.title for t in survey.study.tasks}, experts or ["Expert 1"])
        for questions in by_name.values():
            (writer.matrices if questions[0].kind is Kind.PAIRWISE else writer.table)(questions)
        writer.guide([questions[0] for questions in by_name.values()])
    return file.getvalue()


def _check_size(questions: Sequence[Question], experts: int) -> None:
    rows = sum(len(q.items) + 3 if q.kind is Kind.PAIRWISE else 1 for q in questions) * experts
    if not questions:
        raise Refused("This assessment has nothing to ask yet. Finish its set-up first.")
    if rows > _MOST_ROWS:
        raise Refused(
            f"A template would have {rows:,} rows, and the limit is {_MOST_ROWS:,}. "
            "Import your own sheets, or send each expert an offline questionnaire."
        )


class _Writer:
    """Every cell is text, so that Excel makes no date of 1/3 and no 1.1 of 1.10."""

    def __init__(self, book: Workbook, tasks: Mapping[str, str], experts: Sequence[str]) -> None:
        self.book, self.tasks, self.experts = book, tasks, experts
        text = {"num_format": "@", "valign": "top"}
        ruled = text | {"border": 1, "border_color": "#C9CFD6"}
        self.open = book.add_format(ruled)
        self.fixed = book.add_format(ruled | {"bg_color": "#EEF1F4"})
        self.head = book.add_format(ruled | {"bg_color": "#EEF1F4", "bold": 1, "text_wrap": 1})
        self.bold = book.add_format(text | {"bold": 1})
        self.prose = book.add_format(text | {"text_wrap": 1})

    def table(self, questions: Sequence[Question]) -> None:
        first = questions[0]
        items = {item.id: item for question in questions for item in question.items}
        keys = ["Task", "Title", "Expert"] if first.key.task else ["Expert"]
        values = [_heading(item) for item in items.values()] or ["Answer"]
        values += ["Don’t know"] * (first.kind is Kind.MASS)
        sheet = self._sheet(first.label)
        for column, text in enumerate([*keys, *values, "Reason"]):
            sheet.set_column(column, column, {"Task": 8, "Title": 44, "Reason": 44}.get(text, 20))
            sheet.write_string(0, column, text, self.head)
        sheet.freeze_panes(1, len(keys))
        for row, (question, expert) in enumerate(product(questions, self.experts), 1):
            task = question.key.task
            given = [task, self.tasks[task], expert] if task else [expert]
            given += ["" if id_ in question.item_ids else "–" for id_ in items]
            given += [""] * (len(keys) + len(values) + 1 - len(given))
            for column, text in enumerate(given):
                self._put(sheet, row, column, text)
        lists = [item.choices for item in items.values()] or [first.choices]
        for column, choices in enumerate(lists, len(keys)):
            _offer(sheet, column, len(questions) * len(self.experts), choices)

    def matrices(self, questions: Sequence[Question]) -> None:
        sheet, row = self._sheet(questions[0].label), 0
        sheet.set_column(0, 0, 44)
        sheet.set_column(1, max(len(question.items) for question in questions), 20)
        for question, expert in product(questions, self.experts):
            if task := question.key.task:
                sheet.write_string(row, 0, f"Task {task}: {self.tasks[task]}", self.bold)
                row += 1
            sheet.write_string(row, 0, f"Expert: {expert}", self.head)
            for down, item in enumerate(question.items, 1):
                sheet.write_string(row, down, _heading(item), self.head)
                sheet.write_string(row + down, 0, _heading(item), self.head)
                for across in range(1, len(question.items) + 1):
                    text = "" if across > down else "1" if across == down else "–"
                    self._put(sheet, row + down, across, text)
            row += len(question.items) + 2

    def guide(self, questions: Sequence[Question]) -> None:
        sheet = self._sheet("How to fill this in")
        sheet.set_column(0, 0, 110)
        lines = [(line, self.prose) for line in _GENERAL]
        for question in questions:
            lines += [("", self.prose), (question.label, self.bold), (question.prompt, self.prose)]
            lines += [(_HOW[question.kind], self.prose)]
            scales = dict.fromkeys([question.choices, *(item.choices for item in question.items)])
            lines += [("; ".join(map(_heading, s)), self.prose) for s in scales if s]
        for row, (line, look) in enumerate(lines):
            sheet.write_string(row, 0, line, look)

    def _sheet(self, label: str) -> Worksheet:
        return self.book.add_worksheet(re.sub(r"[][:*?/\\]", " ", label)[:31])

    def _put(self, sheet: Worksheet, row: int, column: int, text: str) -> None:
        if text:
            sheet.write_string(row, column, text, self.fixed)
        else:
            sheet.write_blank(row, column, None, self.open)


def _heading(thing: Item | Choice) -> str:
    return f"{thing.id}: {thing.title}" if not thing.id.islower() else thing.title


def _offer(sheet: Worksheet, column: int, rows: int, choices: Sequence[Choice]) -> None:
    names = [c.id if "," in c.title or not c.id.islower() else c.title for c in choices]
    if names and len(",".join(names)) <= _LONGEST_LIST:
        rule = {"validate": "list", "source": names, "show_error": False}
        sheet.data_validation(1, column, rows, column, rule)
