"""What the sheets of every method share: how they open, and how a task's row ends in its HEP."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from xlsxwriter.utility import xl_col_to_name

from reports.formats.workbook.cells import NO_HEP, Cell, live, text
from reports.formats.workbook.sheets import Book, Column, Purpose, Sheet
from reports.subject import Assessed, TaskView

TASK = Column("Task", 11)
TITLE = Column("Title", 58)
UNCAPPED = Column("Before the cap", 15, "probability")
HEP = Column("HEP", 15, "probability")


@dataclass
class Calculation:
    """The live sheets of one assessment. ``heps`` holds the reference to each task's HEP."""

    book: Book
    assessed: Assessed
    heps: dict[str, str] = field(default_factory=dict)
    sheets: list[Sheet] = field(default_factory=list)

    def sheet(self, name: str, purpose: Purpose, columns: Sequence[Column], note: str) -> Sheet:
        assessed = self.assessed
        sheet = Sheet(
            self.book, tab_name(name, assessed), purpose, [column.width for column in columns]
        )
        sheet.say(f"{name}: {assessed.title}", "heading")
        sheet.say(note, "note")
        self.sheets.append(sheet)
        return sheet

    def conclude(self, sheet: Sheet, task: TaskView, *cells: Cell) -> None:
        """Write a task's row. The last of the cells is its HEP before the cap."""
        uncapped, final = (xl_col_to_name(len(cells) + offset) for offset in (1, 2))
        raw = f"{uncapped}{sheet.row}"
        hep = live(f"MIN(1,{raw})", task.hep, "probability", raw, otherwise=NO_HEP)
        row = sheet.add(text(task.id, bold=True), text(task.title, bold=True), *cells, hep)
        self.heps[task.id] = sheet.at(final, row)


def tab_name(name: str, assessed: Assessed) -> str:
    return f"{name} – {assessed.title}" if assessed.siblings[1:] else name


def before_cap(task: TaskView, formula: str, *needs: str) -> Cell:
    cached = task.outcome.raw_hep or task.hep
    return live(formula, cached, "probability", *needs, otherwise=NO_HEP)
