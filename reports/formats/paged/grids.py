"""A table fitted to the page. One that is too wide is cut into bands, and never set smaller."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from reports.formats.paged import TEXT_WIDTH
from reports.formats.paged.text import ems, printable
from reports.tables import Table

SIZE = 8
PADDING = 3.5  # on each side of a cell
BOLD = 1.1  # bold type is at most this much wider

_SPARE = 2 * PADDING + 0.5
_WIDEST_WORD = 110  # a longer word may be broken
_WRAPPED_LINES = 4  # a column is widened, up to that width, before its text takes more
_SHORT_LINES = 14
_TALL_LINES = 35
_MOST_CELLS = 6000


@dataclass(frozen=True)
class Grid:
    """A table, or a part of one. Every part has the header and the first column."""

    number: int
    title: str
    explanation: str
    is_continued: bool
    widths: Sequence[float]
    figures: Sequence[bool]  # the columns that are aligned right
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    is_short: bool  # it stays on one page
    tall_rows: Sequence[int]  # these may not fit on a page, so they alone may be split


class _Need(NamedTuple):
    least: float
    unwrapped: float


def fit(table: Table, number: int) -> Iterator[Grid]:
    header = [printable(column.title) for column in table.columns]
    rows = [[printable(cell.text) for cell in row] for row in table.rows]
    needs = [_need(title, {row[at] for row in rows}) for at, title in enumerate(header)]
    for band_index, band in enumerate(_bands(needs)):
        widths = _widths([needs[at] for at in band])
        figures = [all(row[at].is_figure for row in table.rows) for at in band]
        step = _MOST_CELLS // len(band)
        for start in range(0, len(rows), step):
            part = [[row[at] for at in band] for row in rows[start : start + step]]
            lines = [max(map(_lines, row, widths)) for row in part]
            is_continued = bool(band_index or start)
            yield Grid(
                number,
                printable(table.title) + (" (continued)" if is_continued else ""),
                "" if is_continued else printable(table.explanation),
                is_continued,
                widths,
                [is_ or table.columns[at].is_figure for at, is_ in zip(band, figures, strict=True)],
                [header[at] for at in band],
                part,
                is_short=sum(lines) <= _SHORT_LINES,
                tall_rows=[index for index, count in enumerate(lines) if count > _TALL_LINES],
            )


def _need(title: str, texts: set[str]) -> _Need:
    words = [ems(word) for text in texts for word in text.split()]
    word = max([0, *words, *(BOLD * ems(word) for word in title.split())]) * SIZE
    line = max(BOLD * ems(title), *map(ems, texts)) * SIZE
    least = min(max(word, line / _WRAPPED_LINES), _WIDEST_WORD)
    return _Need(least + _SPARE, min(line + _SPARE, TEXT_WIDTH))


def _bands(needs: Sequence[_Need]) -> list[list[int]]:
    """The fewest groups of columns that fit, as even as they can be."""

    def cut(most: int) -> list[list[int]]:
        bands = [[0]]
        for at in range(1, len(needs)):
            wider = [*bands[-1], at]
            if len(wider) > most or sum(needs[each].least for each in wider) > TEXT_WIDTH:
                bands.append([0])
            bands[-1].append(at)
        return bands

    fewest = cut(len(needs))
    return min(cut(1 + ceil((len(needs) - 1) / len(fewest))), fewest, key=len)


def _widths(needs: Sequence[_Need]) -> list[float]:
    """Columns that are nearest to needing no wrapping get their room first."""
    widths = [need.least for need in needs]
    order = sorted(range(len(needs)), key=lambda at: needs[at].unwrapped - needs[at].least)
    for done, at in enumerate(order):
        share = (TEXT_WIDTH - sum(widths)) / (len(needs) - done)
        widths[at] = min(needs[at].unwrapped, widths[at] + share)
    stretch = TEXT_WIDTH / sum(widths)
    return [round(width * stretch, 2) for width in widths]


def _lines(text: str, width: float) -> int:
    """An estimate, as it takes no account of where the words end."""
    return text.count("\n") + ceil(ems(text) * SIZE / (width - 2 * PADDING))
