"""A table fitted to the page. One that is too wide is cut into bands, and never set smaller."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from reports.formats.paged import TEXT_WIDTH
from reports.formats.paged.text import ems, printable
from reports.tables import Table

SIZE = 8
PADDING = 3.5  # on each side of a cell
FORM_ROW = 32
BOLD = 1.1  # bold type is at most this much wider

_SPARE = 2 * PADDING + 0.5
_GAP = 10
_NARROW = 0.6 * TEXT_WIDTH  # for a table so slight that the eye would lose its row across the page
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
    gaps: Sequence[float]  # more room on the left, for words that follow figures
    figures: Sequence[bool]  # the columns that are aligned right
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    is_short: bool  # it stays on one page
    is_form: bool  # it is filled in by hand, so its rows are as high as FORM_ROW
    tall_rows: Sequence[int]  # these may not fit on a page, so they alone may be split


class _Need(NamedTuple):
    least: float
    cells: float  # for no cell to wrap
    title: float  # for the header not to


def fit(table: Table, number: int) -> Iterator[Grid]:
    header = [printable(column.title) for column in table.columns]
    rows = [[printable(cell.text) for cell in row] for row in table.rows]
    figures = [
        column.is_figure or all(row[at].is_figure for row in table.rows)
        for at, column in enumerate(table.columns)
    ]
    gaps = [0, *(_GAP if left and not right else 0 for left, right in pairwise(figures))]
    needs = [_need(title, {row[at] for row in rows}, gaps[at]) for at, title in enumerate(header)]
    if is_form := len(header) > 1 and not any(text for row in rows for text in row[1:]):
        needs[1:] = [need._replace(cells=TEXT_WIDTH) for need in needs[1:]]
    for band_index, band in enumerate(_bands(needs)):
        widths, band_gaps = _widths([needs[at] for at in band]), [gaps[at] for at in band]
        rooms, step = list(map(room, widths, band_gaps)), _MOST_CELLS // len(band)
        for start in range(0, len(rows), step):
            part = [[row[at] for at in band] for row in rows[start : start + step]]
            lines = [max(map(_lines, row, rooms)) for row in part]
            is_continued = bool(band_index or start)
            yield Grid(
                number,
                printable(table.title) + (" (continued)" if is_continued else ""),
                "" if is_continued else printable(table.explanation),
                is_continued,
                widths,
                band_gaps,
                [figures[at] for at in band],
                [header[at] for at in band],
                part,
                is_short=sum(lines) <= _SHORT_LINES,
                is_form=is_form,
                tall_rows=[index for index, count in enumerate(lines) if count > _TALL_LINES],
            )


def room(width: float, gap: float) -> float:
    """What a column leaves for its text, in ems."""
    return (width - gap - 2 * PADDING) / SIZE


def _need(title: str, texts: set[str], gap: float) -> _Need:
    words = [ems(word) for text in texts for word in text.split()]
    word = max([0, *words, *(BOLD * ems(word) for word in title.split())]) * SIZE
    cells, header = max(map(ems, texts)) * SIZE, BOLD * ems(title) * SIZE
    least = min(max(word, max(cells, header) / _WRAPPED_LINES), _WIDEST_WORD)
    return _Need(*(width + _SPARE + gap for width in (least, cells, header)))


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
    """Spare room is shared among the cells that would wrap, and then among the headers."""
    widths = [need.least for need in needs]
    for wishes in [need.cells for need in needs], [need.title for need in needs]:
        lacks = sorted((max(wish - widths[at], 0), at) for at, wish in enumerate(wishes))
        for done, (lack, at) in enumerate(lacks):
            widths[at] += min(lack, (TEXT_WIDTH - sum(widths)) / (len(needs) - done))
    stretch = (_NARROW if sum(widths) < 0.7 * _NARROW else TEXT_WIDTH) / sum(widths)
    return [round(width * stretch, 2) for width in widths]


def _lines(text: str, line: float) -> int:
    """An estimate, as it takes no account of where the words end."""
    return text.count("\n") + ceil(ems(text) / line)
