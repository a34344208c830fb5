"""The blocks of a report as stored values. A picture is left out, as its table is there."""

import math
from collections.abc import Iterable, Iterator, Sequence

from reports import tables
from reports.document import Block, Bullets, Facts, KeyFigures, Notice, Paragraph, Picture, Section
from reports.formats.workbook.cells import BLANK, Cell, Figure, Look, stored
from reports.formats.workbook.sheets import Sheet

WIDTHS = (38, *[14] * 7)
_FUZZY_PARTS = {3: ("l", "m", "u"), 6: ("a1", "a2", "a3", "a4", "H1", "H2")}


def write_blocks(sheet: Sheet, blocks: Iterable[Block]) -> None:
    for block in blocks:
        if isinstance(block, Section):
            sheet.say(block.title, "heading")
            write_blocks(sheet, block.blocks)
        elif not isinstance(block, Picture):
            _block(sheet, block)
            sheet.skip()


def _block(sheet: Sheet, block: Block) -> None:
    match block:
        case Paragraph():
            sheet.say(block.text, "note" if block.quiet else "prose")
        case Bullets():
            for item in block.items:
                sheet.say(f"• {item}")
        case Notice():
            sheet.say(block.title, "subheading")
            sheet.say("\n".join(block.lines))
        case Facts():
            for label, value in block.pairs:
                sheet.fact(label, value)
        case KeyFigures():
            for figure in block.figures:
                sheet.fact(figure.label, " · ".join(filter(None, [figure.value, figure.note])))
        case tables.Table():
            _table(sheet, block)


def _table(sheet: Sheet, table: tables.Table) -> None:
    sheet.say(table.title, "subheading")
    sheet.say(table.explanation, "note")
    if not table.rows:
        return
    columns = [
        part
        for column, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True)
        for part in _columns(column, cells)
    ]
    spans = _spans(sheet, columns)
    for row in zip(*columns, strict=True):
        sheet.add(*(c if n == 1 else c._replace(span=n) for c, n in zip(row, spans, strict=True)))


def _columns(column: tables.Column, cells: Sequence[tables.Cell]) -> Iterator[list[Cell]]:
    """Each under its header. A fuzzy number takes one for each part, so that all stay numbers."""
    count = max(len(cell.value) if isinstance(cell.value, list) else 1 for cell in cells)
    header = Look("header", "number" if column.is_figure else "text")
    whole = count == 1 and all(c.value % 1 == 0 for c in cells if isinstance(c.value, int | float))
    for place, part in enumerate(_FUZZY_PARTS.get(count, range(1, count + 1))):
        title = column.title if count == 1 else f"{column.title} ({part})"
        yield [Cell(title, header), *(_cell(cell, place, whole) for cell in cells)]


def _spans(sheet: Sheet, columns: Sequence[Sequence[Cell]]) -> list[int]:
    """Columns of long text share what the table leaves of the page's width."""
    width, spans = sheet.widths[-1], [1] * len(columns)
    longest = {
        n: max(len(cell.value) + 2 if isinstance(cell.value, str) else 0 for cell in cells)
        for n, cells in enumerate(columns)
        if n and cells[0].look.figure == "text"
    }
    for _ in range(max(sheet.across - len(columns), len(longest))):
        if cramped := {
            n: size / spans[n] for n, size in longest.items() if size > width * spans[n]
        }:
            spans[max(cramped, key=cramped.__getitem__)] += 1
    return spans


def _cell(cell: tables.Cell, place: int, whole: bool) -> Cell:
    values = cell.value if isinstance(cell.value, list) else [cell.value]
    if place >= len(values):
        return BLANK
    value = values[place]
    if isinstance(value, int | float) and math.isfinite(value) and not cell.name:
        return stored(value, _figure(value, cell.style, whole))
    return stored(cell.text, "number" if cell.is_figure else "text")


def _figure(value: float, style: tables.Style, whole: bool) -> Figure:
    """No figure reads as 0 or 1 unless it is."""
    if style == "probability" or 0 < abs(value) < 1e-3 or 0.9999 < value < 1 or abs(value) > 1e6:
        return "probability"
    return "count" if whole and style == "number" else "number"
