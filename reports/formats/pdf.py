"""The report as a PDF, set by typst. Text reaches the template as JSON, and never as source.

Typst holds a whole document in memory, so a long report is set in parts, which are then joined.
"""

import json
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import Any, cast

import typst

from reports.charts.drawing import FONT
from reports.document import Facts, Report
from reports.formats import Progress, Rendered
from reports.formats.paged import COLOURS, MARGIN, TONES, fonts, grids
from reports.formats.paged.flow import GENRE, Figure, Flow, Heading, Item
from reports.formats.paged.grids import Grid
from reports.formats.paged.text import FAMILY, ems, shortened

CELLS_IN_A_PART = 15_000

_TEMPLATE = Path(__file__).with_suffix(".typ")
_LONG_WORD = re.compile(r"\S{8,}")
_WIDEST_EMS = 22  # of a word outside a table: it fits even the title
_FACT_EMS = 14, 40  # of a name and its value. A hash fits, and so can be copied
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
        content = press.whole(items)
    else:
        from reports.formats.paged.binding import bind  # slow to import, and seldom needed

        content = bind(parts, press.part, press.front, lambda x: progress(_READING + _SETTING * x))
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

    def whole(self, items: Sequence[Item]) -> bytes:
        contents = [vars(item) for item in items if isinstance(item, Heading) and item.number]
        return self._set(items, contents, is_whole=True)

    def front(self, pages: Iterable[tuple[Heading, int]]) -> bytes:
        return self._set([], [vars(each) | {"page": page} for each, page in pages if each.number])

    def part(self, items: Sequence[Item], first_page: int) -> bytes:
        return self._set(items, first_page=first_page)

    def _set(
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
        case Facts():
            pairs = [list(map(_breakable, pair, _FACT_EMS)) for pair in value.pairs]
            return _fields(Facts([])) | {"pairs": pairs}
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

    return text if ems(text) <= room else _LONG_WORD.sub(loosen, text)
