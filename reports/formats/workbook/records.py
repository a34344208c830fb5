"""The sheets of stored values: the report's sections, all the working, and the judgements."""

from collections.abc import Iterable

from reports.document import Bullets, Section
from reports.formats import Progress
from reports.formats.judgements import long_form
from reports.formats.workbook.blocks import WIDTHS, write_blocks
from reports.formats.workbook.calculation import tab_name
from reports.formats.workbook.cells import Cell, Look
from reports.formats.workbook.sheets import Book, Column, Sheet
from reports.subject import Subject
from reports.working import step_tables

_HELD_ELSEWHERE = ("record", "working")  # in the first sheet, and in the sheets of working
_STORED = "Stored values: nothing on this sheet changes with the inputs."
_JUDGEMENTS = (
    Column("Assessment", 16),
    Column("Task", 10),
    Column("Question", 13),
    Column("By", 9),
    Column("Who", 22),
    Column("Simulated", 13, "truth"),
    Column("Round", 10, "count"),
    Column("Revision", 12, "count"),
    Column("Time (UTC)", 20, "time"),
    Column("Item", 18),
    Column("Other item", 15),
    Column("Number", 13, "exact"),
    Column("Text", 16),
    Column("Reason", 44),
    Column("Counted", 12, "truth"),
    Column("Why not", 15),
    Column("Entered by", 22),
)


def write_sections(book: Book, sections: Iterable[Section]) -> None:
    for section in sections:
        if section.id not in _HELD_ELSEWHERE:
            tab = section.id.replace("-", " ").capitalize()
            write_blocks(_values(book, tab, section.title), section.blocks)


def write_working(book: Book, subject: Subject, progress: Progress) -> None:
    """From the result itself, so that it is whole however much the report leaves out."""
    assessments, risk = subject.assessments.values(), subject.result.risk
    for done, assessed in enumerate(assessments):
        sheet = _values(book, tab_name("Working", assessed), f"Working: {assessed.title}")
        reduced = risk.reduced.get(assessed.id, {}) if risk else {}
        write_blocks(sheet, step_tables(subject, assessed.outcome.working))
        for number, task in enumerate(assessed.tasks.values()):
            progress((done + number / len(assessed.tasks)) / len(assessments))
            warnings = [Bullets(task.outcome.warnings)] if task.outcome.warnings else []
            sheet.say(task.label, "heading")
            write_blocks(sheet, [*warnings, *step_tables(subject, task.outcome.working)])
            if task.id in reduced:
                sheet.say(f"{task.label}, after measures", "heading")
                write_blocks(sheet, step_tables(subject, reduced[task.id].working))


def write_judgements(book: Book, subject: Subject, progress: Progress) -> None:
    """The header is the first row, as programs that read sheets expect."""
    sheet = Sheet(book, "Judgements", "values", [column.width for column in _JUDGEMENTS])
    sheet.main_header(_JUDGEMENTS, filtered=True)
    looks = [Look("raw", column.figure) for column in _JUDGEMENTS]
    for row in long_form(subject, progress):
        sheet.add(*map(Cell, row, looks))
    sheet.finish()


def _values(book: Book, tab: str, title: str) -> Sheet:
    sheet = Sheet(book, tab, "values", WIDTHS)
    sheet.say(title, "title")
    sheet.say(_STORED, "note")
    sheet.page.freeze_panes(sheet.row - 1, 0)
    sheet.skip()
    return sheet
