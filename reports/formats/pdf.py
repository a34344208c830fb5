"""The report as a PDF, set by typst. Text reaches the template as JSON, and never as source.

Typst holds a whole document in memory, so a long report is set in parts, which are then joined.
"""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import is_dataclass, replace
from io import BytesIO
from pathlib import Path
from typing import Any, cast

import typst
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Destination, Fit, IndirectObject

from reports.charts.drawing import FONT
from reports.document import Report
from reports.formats import Progress, Rendered
from reports.formats.paged import COLOURS, MARGIN, TONES, fonts, grids
from reports.formats.paged.flow import GENRE, Figure, Flow, Heading, Item
from reports.formats.paged.grids import Grid
from reports.formats.paged.text import FAMILY, ems, shortened

CELLS_IN_A_PART = 15_000

_TEMPLATE = Path(__file__).with_suffix(".typ")
_LONG_WORD = re.compile(r"\S{8,}")
_WIDEST_EMS = 13  # of a word outside a table: it fits the narrowest place where words are set
_READING, _SETTING = 0.25, 0.7  # shares of the work


def render(report: Report, progress: Progress) -> Rendered:
    flow = Flow(report)
    press = _Press(flow)
    items = []
    for item in flow.body():
        items.append(item)
        progress(_READING * flow.share_read)
    parts = _parts(items)
    if len(parts) == 1:
        contents = [vars(heading) for heading in _headings(items) if heading.number]
        content = press.set(items, contents=contents, is_whole=True)
    else:
        content = _joined(press, parts, lambda share: progress(_READING + _SETTING * share))
    warnings = fonts.font_warnings(press.characters, "the PDF shows")
    progress(1)
    return Rendered(content, warnings)


class _Press:
    """Sets the parts of one report, and notes every character in them."""

    def __init__(self, flow: Flow) -> None:
        self.characters: set[str] = set()
        self._flow = flow
        self._compiler = typst.Compiler(_TEMPLATE, font_paths=fonts.available())
        self._summary = _data(list(flow.summary()))

    def set(
        self,
        items: Sequence[Item],
        contents: Sequence[dict[str, Any]] | None = None,
        first_page: int = 1,
        is_whole: bool = False,
    ) -> bytes:
        """With ``contents``, the manager's page and the contents come first."""
        flow = self._flow
        front = {"title": _data(flow.title), "summary": self._summary, "contents": _data(contents)}
        data = {
            "font": FAMILY,
            "colours": COLOURS,
            "tones": TONES,
            "margin": MARGIN,
            "table_size": grids.SIZE,
            "table_padding": grids.PADDING,
            "form_row": grids.FORM_ROW,
            "genre": GENRE,
            "title": flow.title,
            "running_title": shortened(flow.title),
            "stamp": flow.stamp,
            "status": _data(flow.status),
            "first_page": first_page,
            "is_whole": is_whole,
            "front": None if contents is None else front,
            "items": _data(items),
        }
        text = json.dumps(data, ensure_ascii=False)
        self.characters.update(text)
        content = self._compiler.compile(sys_inputs={"data": text}, pdf_tags=is_whole)
        _empty_cache()
        return cast(bytes, content)


def _empty_cache() -> None:
    """Typst keeps every layout until ten more documents are set, and has no call to drop them."""
    no_fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False)
    for _ in range(11):
        typst.Compiler(b"", font_paths=no_fonts).compile()


def _parts(items: Iterable[Item]) -> list[list[Item]]:
    """A part starts a page, so it starts at a heading unless none comes."""
    parts: list[list[Item]] = [[]]
    cells = 0
    for item in items:
        room = CELLS_IN_A_PART if isinstance(item, Heading) else 1.5 * CELLS_IN_A_PART
        if cells > room and not isinstance(parts[-1][-1], Heading):
            parts.append([])
            cells = 0
        parts[-1].append(item)
        cells += 10 + (len(item.header) * (len(item.rows) + 1) if isinstance(item, Grid) else 0)
    return parts


def _headings(items: Iterable[Item]) -> list[Heading]:
    return [item for item in items if isinstance(item, Heading)]


def _joined(press: _Press, parts: Sequence[Sequence[Item]], progress: Progress) -> bytes:
    """The front is set twice: first for its length, and last with the pages of the contents."""
    headings = _headings(item for part in parts for item in part)

    def front(pages: Sequence[int]) -> PdfReader:
        entries = zip(headings, pages, strict=True)
        contents = [vars(heading) | {"page": page} for heading, page in entries if heading.number]
        return PdfReader(BytesIO(press.set([], contents=contents)))

    writer, length = PdfWriter(), len(front([0] * len(headings)).pages)
    places: list[tuple[int, float]] = []  # of each heading: its page, and its height on it
    for done, part in enumerate(parts, 1):
        first_page = length + len(writer.pages) + 1
        reader = PdfReader(BytesIO(press.set(part, first_page=first_page)))
        for mark in _bookmarks(reader.outline):
            page = first_page + (reader.get_destination_page_number(mark) or 0)
            places.append((page, float(mark.top or 0)))
        for sheet in reader.pages:
            writer.add_page(sheet)
        progress(done / len(parts))
    opening = front([page for page, _ in places])
    for index, sheet in enumerate(opening.pages):
        writer.insert_page(sheet, index)
    writer.add_metadata(dict(opening.metadata or {}))
    _add_bookmarks(writer, headings, places)
    writer.write(file := BytesIO())
    return file.getvalue()


def _bookmarks(outline: Iterable[Any]) -> Iterator[Destination]:
    for entry in outline:
        yield from _bookmarks(entry) if isinstance(entry, list) else [entry]


def _add_bookmarks(
    writer: PdfWriter, headings: Sequence[Heading], places: Sequence[tuple[int, float]]
) -> None:
    parents: dict[int, IndirectObject] = {}
    writer.add_outline_item("Contents", page_number=1)
    for heading, (page, top) in zip(headings, places, strict=True):
        title, parent = f"{heading.number} {heading.title}".strip(), parents.get(heading.level - 1)
        parents[heading.level] = writer.add_outline_item(
            title, page_number=page - 1, parent=parent, fit=Fit.xyz(top=top), is_open=False
        )


def _data(value: Any) -> Any:
    """As JSON. Typst breaks no word by itself, so one that is too wide is made breakable."""
    match value:
        case str():
            return _breakable(value, _WIDEST_EMS)
        case Grid():
            rooms = list(map(grids.room, value.widths, value.gaps))
            return _fields(replace(value, header=(), rows=())) | {
                "header": list(map(_breakable, value.header, (x / grids.BOLD for x in rooms))),
                "rows": [list(map(_breakable, row, rooms)) for row in value.rows],
            }
        case Figure():
            svg = value.svg.replace(f'font-family="{FONT}"', f'font-family="{FAMILY}"')
            return _fields(replace(value, svg="")) | {"svg": svg}
        case list() | tuple():
            return [_data(each) for each in value]
        case dict():
            return {name: _data(each) for name, each in value.items()}
    return _fields(value) if is_dataclass(value) else value


def _fields(item: Any) -> dict[str, Any]:
    return {"kind": type(item).__name__} | {name: _data(each) for name, each in vars(item).items()}


def _breakable(text: str, room: float) -> str:
    def loosen(match: re.Match[str]) -> str:
        word = match[0]
        if ems(word) <= room or any(unicodedata.bidirectional(c) == "AL" for c in word):
            return word  # the letters of Arabic and its kin must stay joined
        return "".join(c if unicodedata.category(c)[0] == "M" else f"\u200b{c}" for c in word)

    return _LONG_WORD.sub(loosen, text)
