"""The backup file: a zip with a manifest and, for each table, a row of JSON on each line."""

import hashlib
import json
import lzma
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, Any, Final
from zipfile import BadZipFile, ZipFile

from pydantic import AwareDatetime, BaseModel

FORMAT: Final = "hepwise-backup/1"
MANIFEST = "manifest.json"

_UNREADABLE = (
    BadZipFile,
    EOFError,
    KeyError,
    OSError,
    RuntimeError,
    ValueError,
    lzma.LZMAError,
    zlib.error,
)
"""What zipfile and pydantic raise for a damaged file."""


class BackupError(Exception):
    """Why a backup cannot be made or restored."""


class Table(BaseModel):
    columns: list[str]
    rows: int
    sha256: str


class Heading(BaseModel):
    """What the manifest of every format starts with."""

    format: str
    version: str  # of Hepwise


class Manifest(Heading):
    made_at: AwareDatetime
    key_check: str  # tells whether a secret key is the same, and does not reveal it
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def write_table(
    archive: ZipFile, name: str, columns: list[str], rows: Iterable[Sequence[Any]]
) -> Table:
    count, digest = 0, hashlib.sha256()
    with archive.open(_member(name), "w", force_zip64=True) as member:
        for row in rows:
            line = json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"
            member.write(line)
            digest.update(line)
            count += 1
    return Table(columns=columns, rows=count, sha256=digest.hexdigest())


def read_table(archive: ZipFile, name: str) -> Iterator[list[Any]]:
    with archive.open(_member(name)) as member:
        yield from map(json.loads, member)


def write_manifest(archive: ZipFile, manifest: Manifest) -> None:
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=2))


def opened(file: IO[bytes]) -> ZipFile:
    try:
        return ZipFile(file)
    except _UNREADABLE:
        raise BackupError("It is damaged, or no backup: it is not a whole zip file.") from None


def checked_manifest(archive: ZipFile) -> Manifest:
    """The manifest, once every table has been read through and found to match it."""
    try:
        text = archive.read(MANIFEST)
        _check_format(Heading.model_validate_json(text))
        manifest = Manifest.model_validate_json(text)
    except _UNREADABLE:
        raise BackupError(f"It is damaged, or no backup: {MANIFEST} cannot be read.") from None
    for name, table in manifest.tables.items():
        if _digest(archive, name) != table.sha256:
            raise BackupError(f"It is damaged: {_member(name)} is missing or has changed.")
    return manifest


def _check_format(heading: Heading) -> None:
    if heading.format != FORMAT:
        raise BackupError(
            f"Its format is {heading.format!r}, from Hepwise {heading.version}."
            f" This version restores {FORMAT!r}."
        )


def _digest(archive: ZipFile, name: str) -> str | None:
    digest = hashlib.sha256()
    try:
        with archive.open(_member(name)) as member:
            while chunk := member.read(2**20):
                digest.update(chunk)
    except _UNREADABLE:
        return None
    return digest.hexdigest()


def _member(name: str) -> str:
    return f"tables/{name}.jsonl"


def _as_text(value: object) -> str:
    """As a field's ``to_python`` reads it. Django's own encoder would drop microseconds."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)
