"""What a cell names: a task, an expert or an item. A name that fits two of them fits neither."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from enum import StrEnum

from elicitation.choices import read_choice
from methods.errors import AnswerError
from methods.kinds import plain
from methods.questions import ANY_ITEM, EITHER, Choice, Question

NUMBERED_EXPERT = re.compile(r"(?:expert|exp|e)\.? ?(?:no\.? ?|#)?0*([0-9]+)")
_TASK_WORD = re.compile(r"^(?:sub-? ?)?task\b[ :.]*")
_ID_AND_TITLE = re.compile(r"(.+?): (.+)|(.+) \((.+)\)")
_EITHER = re.compile(r"\s*[|,;+/∪]\s*|\s+or\s+", re.IGNORECASE)
_DONT_KNOW = {ANY_ITEM, "don't know", "don’t know", "dont know", "do not know", "unknown", "θ", "ω"}


class Axis(StrEnum):
    TASK = "task"
    EXPERT = "expert"
    ITEM = "item"


class Names:
    """The names in one assessment. Each text is looked up once, however often it occurs."""

    def __init__(
        self,
        tasks: Mapping[str, str],
        experts: Mapping[str, Sequence[str]],
        questions: Iterable[Question],
    ) -> None:
        self.tasks, self.experts = tasks, experts
        titles = {item.id: item.title for question in questions for item in question.items}
        self.items = [Choice(*item) for item in titles.items()]
        self._tasks = _index((id_, [id_, t, f"{id_} {t}"]) for id_, t in tasks.items())
        self._experts = _index((code, [code, *known]) for code, known in experts.items())
        self._found: dict[tuple[Axis, str], str | None] = {}

    def find(self, axis: Axis, text: str) -> str | None:
        """The id that the text stands for, where it is known to name something on this axis."""
        if (axis, text) not in self._found:
            self._found[axis, text] = self._whole(axis, text) or self._halves(axis, text)
        return self._found[axis, text]

    def recognise(self, axis: Axis, text: str) -> str | None:
        """The same for a text that could be anything. A bare number can only name a task."""
        bare = not any(map(str.isalpha, text)) and text != ANY_ITEM
        return None if bare and axis is not Axis.TASK else self.find(axis, text)

    def task_in_full(self, text: str) -> bool:
        """Whether the text is a task's id and title, and nothing more."""
        id_, _, title = _TASK_WORD.sub("", plain(text)).partition(" ")
        return f"{id_.rstrip(':.')} {title}" in self._tasks

    def _whole(self, axis: Axis, text: str) -> str | None:
        name = plain(text)
        if axis is Axis.ITEM:
            return ANY_ITEM if name in _DONT_KNOW else self._item(text) or self._set(text)
        if text in (self.tasks if axis is Axis.TASK else self.experts):
            return text
        if axis is Axis.TASK:
            found = self._tasks.get(name) or self._tasks.get(_TASK_WORD.sub("", name).rstrip("."))
        else:
            number = NUMBERED_EXPERT.fullmatch(f"e{name}" if name.isdecimal() else name)
            found = self._experts.get(name) or self._experts.get(f"e{number[1]}" if number else "")
        return next(iter(found)) if found and len(found) == 1 else None

    def _halves(self, axis: Axis, text: str) -> str | None:
        """Such as “EPC2: Shortage of time” and “Ana Ruiz (E1)”."""
        both = _ID_AND_TITLE.fullmatch(text)
        halves = filter(None, both.groups()) if both else ()
        found = {self._whole(axis, half) for half in halves if not half.isdecimal()} - {None}
        return found.pop() if len(found) == 1 else None

    def _item(self, text: str) -> str | None:
        with suppress(AnswerError):
            return read_choice(text, self.items) if self.items else None
        return None

    def _set(self, text: str) -> str | None:
        members = [self._item(piece) for piece in _EITHER.split(text.strip("{}()[] "))]
        return EITHER.join(sorted(filter(None, members))) if all(members) else None


def _index(entries: Iterable[tuple[str, Iterable[str]]]) -> dict[str, set[str]]:
    index = defaultdict(set)
    for id_, names in entries:
        for name in filter(None, names):
            index[plain(name)].add(id_)
    return dict(index)
