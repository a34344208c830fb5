"""Errors that name the place and the cause."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing wrong with a study, such as ``("task 1.5, expert E2, field answer", "…")``."""

    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class StudyError(ValueError):
    """A study that cannot be accepted, with every problem that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class AnswerError(ValueError):
    """A malformed answer. The message gives the cause; the caller knows the place."""
