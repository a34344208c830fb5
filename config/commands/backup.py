"""Write the whole database to one file, while the server runs or not.

The file can be restored into SQLite or PostgreSQL. It does not hold the secret key.
"""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

from django.conf import settings

from config import environment, startup
from config.backups.archive import BackupError
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a new zip file, or - for standard output")


def run(arguments: Namespace) -> int:
    startup.load_django()

    from config.backups.database import back_up

    try:
        with startup.database(), _created(arguments.file) as file:
            manifest = back_up(file)
    except BackupError as error:
        raise UsageError(f"no backup was made. {error}") from None
    except OSError as error:
        raise UsageError(f"no backup was made. {arguments.file}: {error.strerror}.") from None
    key = "SECRET_KEY" if environment.variable("SECRET_KEY") else settings.DATA_DIR / "secret-key"
    print(
        f"Backed up {manifest.rows:,} rows. Restoring them needs the key in {key}: keep it apart.",
        file=sys.stderr if arguments.file == "-" else sys.stdout,
    )
    return 0


@contextmanager
def _created(name: str) -> Iterator[IO[bytes]]:
    """A file for its owner alone, which gets its name only once it is whole and on the disk."""
    if name == "-":
        if sys.stdout.isatty():
            raise BackupError("Standard output is a terminal. Redirect it to a file.")
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    path = Path(name)
    if path.exists():
        raise BackupError(f"{path} exists already. Choose another name.")
    with TemporaryDirectory(prefix=".hepwise-", dir=path.parent) as folder:
        partial = Path(folder, "partial")
        partial.touch(mode=0o600)
        with partial.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.rename(path)
