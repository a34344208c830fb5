"""A report as a flat, numbered run of things to print, in text that any page can hold."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from xml.etree import ElementTree

from reports.document import (
    Block,
    Bullets,
    Facts,
    KeyFigure,
    KeyFigures,
    Notice,
    Paragraph,
    Picture,
    Report,
    Section,
)
from reports.formats.paged import CHART_HEIGHT, CHART_PIXELS, TEXT_WIDTH
from reports.formats.paged.grids import Grid, fit
from reports.formats.paged.text import printable
from reports.tables import Table

GENRE = "Human reliability analysis"
LISTED_LEVELS = 2


@dataclass(frozen=True)
class Heading:
    level: int
    number: str  # only those in the contents have one: deeper titles start with a task's own
    title: str
    new_page: bool


@dataclass(frozen=True)
class Step:
    """A table of one cell or none, which reads better as words."""

    title: str
    explanation: str
    outcome: str


@dataclass(frozen=True)
class Figure:
    number: int
    title: str
    caption: str
    svg: str
    width: float
    height: float


Item = Paragraph | Bullets | Notice | Facts | KeyFigures | Heading | Step | Grid | Figure


class Flow:
    """Charts are drawn and tables fitted only as they are read, so read ``summary`` first."""

    def __init__(self, report: Report) -> None:
        blocks = list(report.walk())
        tables = [block for block in blocks if isinstance(block, Table) and not _is_step(block)]
        self._report = report
        self._table_numbers = {table.id: number for number, table in enumerate(tables, 1)}
        self._tables, self._figures = count(1), count(1)
        self._read, self._total = 0, len(blocks)
        self.title = " ".join(printable(report.title).split())
        self.stamp = printable(report.stamp)
        mark = report.provenance.status
        self.status = Notice(mark.label, [printable(report.provenance.brief)], mark.tone)

    @property
    def share_read(self) -> float:
        return self._read / max(self._total, 1)

    def summary(self) -> Iterator[Item]:
        return self._items(self._report.summary, ())

    def body(self) -> Iterator[Item]:
        return self._items(self._report.sections, ())

    def _items(self, blocks: Iterable[Block], place: Sequence[int | None]) -> Iterator[Item]:
        numbers = count(1)
        for block in blocks:
            self._read += 1
            match block:
                case Section():
                    inner = (*place, None if block.task else next(numbers))
                    yield _heading(block, inner)
                    yield from self._items(block.blocks, inner)
                case Table() if _is_step(block):
                    yield _step(block)
                case Table():
                    yield from fit(block, next(self._tables))
                case Picture():
                    yield self._figure(block)
                case _:
                    yield _printable(block)

    def _figure(self, picture: Picture) -> Figure:
        caption = picture.caption
        if number := self._table_numbers.get(picture.table):
            caption = f"{caption} The figures are in Table {number}.".strip()
        svg = picture.draw(CHART_PIXELS).svg()
        root = ElementTree.fromstring(svg)
        width, height = float(root.attrib["width"]), float(root.attrib["height"])
        scale = min(TEXT_WIDTH / max(width, CHART_PIXELS), CHART_HEIGHT / height)
        title, caption = printable(picture.title), printable(caption)
        return Figure(next(self._figures), title, caption, svg, width * scale, height * scale)


def _is_step(table: Table) -> bool:
    return len(table.rows) * len(table.columns) <= 1


def _step(table: Table) -> Step:
    outcome = f"{table.columns[0].title}: {table.rows[0][0].text}" if table.rows else ""
    return Step(printable(table.title), printable(table.explanation), printable(outcome))


def _heading(section: Section, place: Sequence[int | None]) -> Heading:
    number = "" if None in place or place[LISTED_LEVELS:] else ".".join(map(str, place))
    title = " ".join(printable(section.title).split())
    return Heading(len(place), number, title, section.new_page)


def _printable(block: Paragraph | Bullets | Notice | Facts | KeyFigures) -> Item:
    match block:
        case Paragraph():
            return replace(block, text=printable(block.text))
        case Bullets():
            return Bullets([printable(item) for item in block.items])
        case Notice():
            return Notice(printable(block.title), [printable(x) for x in block.lines], block.tone)
        case Facts():
            return Facts([(printable(name), printable(value)) for name, value in block.pairs])
        case KeyFigures():
            return KeyFigures(
                [
                    KeyFigure(printable(x.label), printable(x.value), printable(x.note), x.tone)
                    for x in block.figures
                ]
            )
