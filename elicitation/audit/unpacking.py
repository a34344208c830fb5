"""Reading an audit bundle, which may be damaged or may be something else altogether."""

import hashlib
import json
import zlib
from collections import Counter
from collections.abc import Callable
from os import SEEK_END
from typing import IO, Any, TypeVar
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from elicitation.audit import layout

T = TypeVar("T")

LARGEST_FILE = 2**30
FREE_BYTES = 64 * 2**20
HIGHEST_RATIO = 200
"""Unzipped, a bundle may take ``FREE_BYTES`` and this many times its own size."""

_DAMAGE = (BadZipFile, EOFError, OSError, OverflowError, RuntimeError, ValueError, zlib.error)


class UnreadableError(Exception):
    """Why a file cannot be checked as a bundle at all."""


class Bundle:
    """An open bundle. What cannot be read in it is left out, and told in ``faults``."""

    def __init__(self, file: IO[bytes]) -> None:
        try:
            size = file.seek(0, SEEK_END)
            self._archive = ZipFile(file)
        except _DAMAGE:
            raise UnreadableError("It is not a whole zip file.") from None
        self._check_sizes(size)
        paths = Counter(path for path in self._archive.namelist() if not path.endswith("/"))
        self.faults = [f"The file {path} is there twice." for path, n in paths.items() if n > 1]
        self.hashes = {path: self._hash(path) for path in paths}  # empty for a damaged file
        self.manifest = self._manifest()

    def read(self, path: str) -> bytes:
        """Nothing, for a file that is missing or damaged."""
        if not self.hashes.get(path):
            return b""
        with self._archive.open(path) as file:  # with no size, zipfile inflates whatever comes
            return file.read(self._archive.getinfo(path).file_size)

    def lines(self, path: str, convert: Callable[[Any], T]) -> list[T]:
        """The converted lines. Of those that cannot be read, the first is told."""
        values, unread = [], 0
        for number, line in enumerate(self.read(path).splitlines(), 1):
            try:
                values.append(convert(json.loads(line.decode(), object_pairs_hook=_object)))
            except (RecursionError, ValueError):
                unread = unread or number
        if unread:
            self.faults.append(f"Line {unread} of {path} was altered, and cannot be read.")
        return values

    def _check_sizes(self, zipped: int) -> None:
        members = self._archive.infolist()
        if any(member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for member in members):
            raise UnreadableError("It is compressed in a way that no bundle is.")
        if any(member.file_size > LARGEST_FILE for member in members):
            raise UnreadableError(f"A file in it is over the limit of {LARGEST_FILE >> 30} GB.")
        if sum(member.file_size for member in members) > FREE_BYTES + HIGHEST_RATIO * zipped:
            raise UnreadableError(f"It unzips to over the limit of {HIGHEST_RATIO} times its size.")

    def _hash(self, path: str) -> str:
        digest = hashlib.sha256()
        try:
            with self._archive.open(path) as file:
                while chunk := file.read(2**20):
                    digest.update(chunk)
        except _DAMAGE:
            return ""
        return digest.hexdigest()

    def _manifest(self) -> layout.Manifest:
        try:
            fields = json.loads(self.read(layout.MANIFEST))
            if (found := fields["format"]) != layout.FORMAT:
                raise UnreadableError(
                    f"Its format is {found!r:.40}, and this version checks {layout.FORMAT!r}."
                )
            return layout.Manifest.model_validate(fields)
        except (KeyError, RecursionError, TypeError, ValueError):
            raise UnreadableError(f"Its {layout.MANIFEST} is missing or damaged.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """With a field given twice, a person could read one value while the other is checked."""
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError("a field is given twice")
    return fields
