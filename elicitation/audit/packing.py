"""Writing an audit bundle."""

import io
import json
from collections.abc import Sequence
from importlib import metadata, resources
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from elicitation.audit import layout
from elicitation.audit.canonical import sha256
from elicitation.audit.chain import Entry, Head
from elicitation.audit.records import Record


class Packer:
    """Takes files and records one at a time, so that only their zipped form is held."""

    def __init__(self) -> None:
        self.hashes: dict[str, str] = {}
        self._buffer = io.BytesIO()
        self._archive = ZipFile(self._buffer, "w")
        self._lists: dict[str, list[bytes]] = {kind: [] for kind in layout.LISTS}
        readme = resources.files("elicitation.audit").joinpath(layout.README)
        self.add_text(layout.README, readme.read_text(encoding="utf-8"))

    def add_text(self, path: str, text: str) -> None:
        self._add(path, text.encode(), ZIP_DEFLATED)

    def add_file(self, path: str, content: bytes) -> None:
        """A user's file is not compressed, so none can make the bundle look like a zip bomb."""
        self._add(path, content, ZIP_STORED)

    def add_record(self, record: Record) -> None:
        self._lists[record.kind].append(_line({"number": record.number, **record.fields}))

    def finish(self, entries: Sequence[Entry]) -> bytes:
        for kind, lines in self._lists.items():
            self._add(layout.LISTS[kind], b"".join(lines), ZIP_DEFLATED)
        self._add(layout.TRAIL, b"".join(_line(dict(entry)) for entry in entries), ZIP_DEFLATED)
        manifest = layout.Manifest(
            format=layout.FORMAT,
            version=metadata.version("hepwise"),
            study=entries[-1].study,
            head=str(Head(entries[-1].sequence, entries[-1].hash)),
            files=dict(sorted(self.hashes.items())),
        )
        self.add_text(layout.MANIFEST, manifest.model_dump_json(indent=2) + "\n")
        self._archive.close()
        return self._buffer.getvalue()

    def _add(self, path: str, content: bytes, compression: int) -> None:
        self.hashes[path] = sha256(content)
        self._archive.writestr(path, content, compression)


def _line(value: dict[str, Any]) -> bytes:
    """Half of a surrogate pair has no UTF-8, and is written as JSON's escape for it."""
    return json.dumps(value, ensure_ascii=False).encode(errors="backslashreplace") + b"\n"
