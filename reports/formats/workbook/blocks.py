"""The blocks of a report as stored values. A picture is left out, as its table is there."""

import math
from collections.abc import Iterable, Iterator

from reports import tables
from reports.document import Block, Bullets, Facts, KeyFigures, Notice, Paragraph, Picture, Section
from reports.formats.workbook.cells import Cell, Figure, stored, text
from reports.formats.workbook.sheets import Column, Sheet

_FUZZY_PARTS = {3: ("l", "m", "u"), 6: ("a1", "a2", "a3", "a4", "H1", "H2")}


def write_blocks(sheet: Sheet, blocks: Iterable[Block]) -> None:
    for block in blocks:
        match block:
            case Section():
                sheet.say(block.title, "heading")
                write_blocks(sheet, block.blocks)
                continue
            case Picture():
                continue
            case Paragraph():
                sheet.say(block.text, "note" if block.quiet else "prose")
            case Bullets():
                sheet.say("\n".join(f"• {item}" for item in block.items))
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
        sheet.skip()


def _table(sheet: Sheet, table: tables.Table) -> None:
    """A fuzzy number takes a cell for each of its parts, so that every digit can be used."""
    sheet.say(table.title, "subheading")
    sheet.say(table.explanation, "note")
    if not table.rows:
        return
    spans = [
        max(len(cell.value) if isinstance(cell.value, list) else 1 for cell in cells)
        for cells in zip(*table.rows, strict=True)
    ]
    sheet.header(
        Column(title, figure="number" if column.is_figure else "text")
        for column, span in zip(table.columns, spans, strict=True)
        for title in _titles(column.title, span)
    )
    for row in table.rows:
        sheet.add(*(part for pair in zip(row, spans, strict=True) for part in _parts(*pair)))


def _titles(title: str, span: int) -> list[str]:
    if span == 1:
        return [title]
    return [f"{title} ({part})" for part in _FUZZY_PARTS.get(span, range(1, span + 1))]


def _parts(cell: tables.Cell, span: int) -> Iterator[Cell]:
    values = cell.value if isinstance(cell.value, list) else [cell.value]
    for value in values:
        if isinstance(value, int | float) and math.isfinite(value) and not cell.name:
            yield stored(value, _figure(value, cell.style))
        else:
            yield stored(cell.text, "number") if cell.is_figure else text(cell.text)
    yield from [text(None)] * (span - len(values))


def _figure(value: float, style: tables.Style) -> Figure:
    """No figure reads as 0 or 1 unless it is."""
    if style == "probability" or 0 < abs(value) < 1e-3 or 0.9999 < value < 1 or abs(value) > 1e9:
        return "probability"
    return "count" if style == "number" and value == int(value) else "number"
