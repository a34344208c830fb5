"""Fill an empty database from a backup.

The backup may come from SQLite or PostgreSQL, and from this version or an earlier one.
"""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from config import startup
from config.backups.archive import BackupError
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a backup, or - for standard input")
    parser.add_argument(
        "--new-key", action="store_true", help="restore although the secret key has changed"
    )


def run(arguments: Namespace) -> int:
    startup.load_django()

    from config.backups.database import restore

    with startup.database(), startup.migration_lock():
        try:
            with _opened(arguments.file) as file:
                manifest = restore(file, new_key=arguments.new_key)
        except (BackupError, OSError) as error:
            cause = f"{error.strerror}." if isinstance(error, OSError) else error
            raise UsageError(f"nothing was restored from {arguments.file}. {cause}") from None
        startup.migrate()
    print(f"Restored {manifest.rows:,} rows, as they were at {manifest.made_at:%F %T} UTC.")
    return 0


@contextmanager
def _opened(name: str) -> Iterator[IO[bytes]]:
    if name != "-":
        with Path(name).open("rb") as file:
            yield file
    else:
        with TemporaryFile() as copy:  # a zip is read from its end, which a pipe does not allow
            shutil.copyfileobj(sys.stdin.buffer, copy)
            yield copy
