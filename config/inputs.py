"""Reads the files named on the command line. What is wrong with one becomes a ``UsageError``."""

from pathlib import Path

import methods
from config.errors import UsageError
from methods import limits


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)  # a pipe has no size to check first
    except OSError as error:
        cause = "This is a folder, not a file" if path.is_dir() else error.strerror
        raise UsageError(f"{path}: {cause}.") from None
    if len(content) > limit:
        raise UsageError(f"{path}: The file is larger than the limit of {limit // 2**20} MB.")
    return content


def read_study(path: Path) -> methods.Study:
    try:
        return methods.read_study(read_bytes(path, limits.STUDY_FILE_BYTES))
    except methods.StudyError as error:
        problems = "".join(f"\n  {problem}" for problem in error.problems)
        raise UsageError(f"{path} is not a valid study:{problems}") from None
