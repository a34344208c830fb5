"""The first sheet: where the figures come from, the live totals, and how to read the rest."""

from collections.abc import Sequence
from datetime import UTC

from reports.document import Report
from reports.formats.workbook.assessments import Headline
from reports.formats.workbook.blocks import WIDTHS, write_blocks
from reports.formats.workbook.cells import Cell, Look, text
from reports.formats.workbook.sheets import Book, Column, Sheet

_TOTALS = (
    Column("Assessment"),
    Column("Live total", figure="probability"),
    Column("Stored total", figure="probability"),
    Column("HEPs changed", figure="count"),
)
_KEY = (
    (
        Cell("Input", Look("input")),
        "Blue on yellow, in a box. Change it, and every HEP that rests on it follows. An empty "
        "one has no answer yet.",
    ),
    (Cell("Formula", Look("live")), "On pale blue. Select it to see how it is calculated."),
    (text("Stored value"), "On white. It is what Hepwise computed, and it does not change."),
    (
        text("No HEP, Missing"),
        "There is not enough to calculate it. It never counts as 0, so no total above it has a "
        "human error probability (HEP) either.",
    ),
    (
        text("Tabs"),
        "Yellow tabs hold the inputs, and blue ones the live results. Grey ones hold stored "
        "values: the report’s tables, the working from answers to inputs, and every judgement.",
    ),
    (
        text("Recalculating"),
        "Formulas and checks show Hepwise’s own results until they are recalculated. Excel does "
        "that once editing is enabled. In LibreOffice, press Ctrl+Shift+F9.",
    ),
)


def summary_sheet(book: Book) -> Sheet:
    return Sheet(book, "Summary", "live", WIDTHS)


def write_summary(sheet: Sheet, report: Report, headlines: Sequence[Headline]) -> None:
    sheet.say(report.title, "title")
    _provenance(sheet, report)
    if headlines:
        sheet.skip()
        sheet.say("Live totals", "heading")
        sheet.header(_TOTALS)
        rows = [sheet.add(text(title), *cells) for title, *cells in headlines]
        sheet.flag(f"D{rows[0]}:D{rows[-1]}", ">", 0)
    sheet.skip()
    sheet.say("How to read this workbook", "heading")
    for sample, meaning in _KEY:
        sheet.beside(sample, meaning)
    sheet.skip()
    sheet.page.set_h_pagebreaks([sheet.row - 1])
    sheet.say("Findings, as stored", "heading")
    write_blocks(sheet, report.summary)


def _provenance(sheet: Sheet, report: Report) -> None:
    origin = report.provenance
    run = "None: computed from a study file" if origin.run is None else str(origin.run)
    if origin.computed_at:
        run += f", computed {origin.computed_at.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
    sheet.fact("Status", f"{origin.status.label}. {origin.status.meaning}")
    for review in origin.reviews:
        sheet.fact("Review", review)
    sheet.fact("Run", run)
    sheet.fact("Software", f"Hepwise {report.subject.result.version}")
    sheet.fact("Input hash", origin.input_hash)
    if origin.head:
        sheet.fact("Head of the audit trail", origin.head)
