"""The zip file of XML parts that a workbook is, opened so that no content can cost much."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.parsers import expat

from elicitation.sheets.grid import Problem, SheetError, check_cell_count
from methods import limits

_CHUNK = 2**20
_MOST_PARTS = 5_000
_MOST_TAGS = 2_500_000  # a filled cell takes four to eight, and an empty one with a format one
_DEEPEST = 64
_COPY = "Copy the cells that are needed to a new workbook."

Element = tuple[str, str, dict[str, str], str]
"""A name, its parent's name, the attributes and a leaf's text. Names have no namespace prefix."""


class Package:
    def __init__(self, content: bytes, name: str) -> None:
        self.name = name
        if content.count(b"PK\x01\x02") > _MOST_PARTS:  # the mark of an entry in the directory
            raise self.refusal(f"The file has more than {_MOST_PARTS:,} parts. {_COPY}")
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        parts = self._zip.infolist()
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        self._admitted = self._bytes = self._tags = self._cells = 0
        # No part is ever unzipped past the size that it declares, so these sizes can be trusted.
        if sum(part.file_size for part in parts) > limits.UNZIPPED_SHEET_BYTES:
            limit = limits.UNZIPPED_SHEET_BYTES >> 20
            raise self.refusal(f"Unzipped, the file is over the limit of {limit} MB. {_COPY}")
        if any(part.flag_bits & 1 for part in parts):
            raise self.refusal("This zip file has a password. Unpack it, and use the sheet inside.")

    def __contains__(self, path: str) -> bool:
        return path.lower() in self._parts

    def refusal(self, cause: str) -> SheetError:
        return SheetError(Problem(self.name, cause))

    def links(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by the link's id."""
        folder, file = posixpath.split(path)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        found = self.elements(listing) if listing in self else ()
        return {
            link["Id"]: (
                posixpath.basename(link["Type"]),
                posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/"),
            )
            for name, _, link, _ in found
            if name == "Relationship"
        }

    def admit(self, path: str) -> None:
        """Count a part towards the limits. That is far quicker than parsing it."""
        self._admitted += 1
        self._bytes += self._parts[path.lower()].file_size
        if self._admitted > _MOST_PARTS or self._bytes > limits.UNZIPPED_SHEET_BYTES:
            raise ValueError("a part is referred to again and again")
        for chunk in self._chunks(path):
            self._tags += chunk.count(b"<")
            self._cells += chunk.count(b"</c>")
            check_cell_count(self._cells, self.name)
            if self._tags > _MOST_TAGS:
                raise self.refusal(f"The workbook has too many cells or formats to read. {_COPY}")

    def elements(self, path: str) -> Iterator[Element]:
        """A part's elements as they end, so each comes after its children."""
        self.admit(path)
        return self.admitted_elements(path)

    def admitted_elements(self, path: str) -> Iterator[Element]:
        parser, idle = _Parser(), 0
        for chunk in self._chunks(path):
            ended = parser.feed(chunk)
            idle = 0 if ended else idle + len(chunk)
            if idle > _CHUNK:
                raise ValueError("an element is longer than any cell can be")
            yield from ended
        yield from parser.feed(b"")

    def _chunks(self, path: str) -> Iterator[bytes]:
        part = self._parts[path.lower()]
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("other methods unzip without a bound, and no workbook uses them")
        with self._zip.open(part) as file:
            yield from iter(partial(file.read, _CHUNK), b"")


class _Parser:
    """Builds no tree, and refuses a document type, which is where entities would be declared."""

    def __init__(self) -> None:
        self._open: list[tuple[str, dict[str, str]]] = [("", {})]
        self._text: list[str] = []
        self._ended: list[Element] = []
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._text.append
        self._expat.StartDoctypeDeclHandler = self._refuse

    def feed(self, chunk: bytes) -> list[Element]:
        """The elements that end in this chunk. An empty chunk is the last."""
        self._ended = []
        self._expat.Parse(chunk, not chunk)
        return self._ended

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._open.append((name.rpartition(":")[2], attributes))
        self._text.clear()
        if len(self._open) > _DEEPEST:
            raise ValueError("nested too deeply")

    def _end(self, _: str) -> None:
        name, attributes = self._open.pop()
        self._ended.append((name, self._open[-1][0], attributes, "".join(self._text)))
        self._text.clear()

    def _refuse(self, *_: object) -> None:
        raise ValueError("a workbook has no document type")
