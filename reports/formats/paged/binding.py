"""One PDF from parts that are set one at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from io import BytesIO
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import Destination, Fit, IndirectObject

from reports.formats import Progress
from reports.formats.paged.flow import Heading, Item


def bind(
    parts: Sequence[Sequence[Item]],
    set_part: Callable[[Sequence[Item], int], bytes],
    set_front: Callable[[Iterable[tuple[Heading, int]]], bytes],
    progress: Progress,
) -> bytes:
    """``set_part`` is given a part's first page, and ``set_front`` the page of each heading.

    The front is set twice: first for its length, and last when those pages are known.
    """
    headings = [item for part in parts for item in part if isinstance(item, Heading)]
    length = len(PdfReader(BytesIO(set_front((heading, 0) for heading in headings))).pages)
    writer = PdfWriter()
    places: list[tuple[int, float]] = []  # of each heading: its page, and its height on it
    for done, part in enumerate(parts, 1):
        first_page = length + len(writer.pages) + 1
        reader = PdfReader(BytesIO(set_part(part, first_page)))
        for mark in _bookmarks(reader.outline):
            page = first_page + (reader.get_destination_page_number(mark) or 0)
            places.append((page, float(mark.top or 0)))
        for sheet in reader.pages:
            writer.add_page(sheet)
        progress(done / len(parts))
    front = PdfReader(BytesIO(set_front(zip(headings, (page for page, _ in places), strict=True))))
    for index, sheet in enumerate(front.pages):
        writer.insert_page(sheet, index)
    writer.add_metadata(dict(front.metadata or {}))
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
    writer.add_outline_item(title="Contents", page_number=1)
    for heading, (page, top) in zip(headings, places, strict=True):
        title, parent = f"{heading.number} {heading.title}".strip(), parents.get(heading.level - 1)
        parents[heading.level] = writer.add_outline_item(
            title=title, page_number=page - 1, parent=parent, fit=Fit.xyz(top=top), is_open=False
        )
