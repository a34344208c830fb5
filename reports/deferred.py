"""A run's documents, read so that a page pays only for what it shows.

The tasks' working and the judgements are five sixths of a run, and most pages need little of them.
They stay text until they are first used. Such a document compares equal to the whole one, but
pydantic cannot write it out again.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar

from pydantic import TypeAdapter
from pydantic_core import from_json

from methods import Result, Study
from methods.document import CHECKED
from methods.records import Judgement
from methods.results import Step

T = TypeVar("T")

_JUDGEMENTS, _STEPS = TypeAdapter(list[Judgement]), TypeAdapter(list[Step])


def read_snapshot(text: str) -> Study:
    """From the text that ``write_study`` gave."""
    data, lists = _set_aside(text, "judgements", _JUDGEMENTS, depth=1)
    judgements = _take(data, "judgements", lists)
    study = Study.model_validate(data, context=CHECKED)
    vars(study).update(judgements)
    return study


def read_result(text: str) -> Result:
    """From the text that ``write_result`` gave."""
    data, lists = _set_aside(text, "working", _STEPS, depth=5)
    workings = [_take(task, "working", lists) for task in _tasks_in_data(data)]
    result = Result.model_validate(data)
    for task, working in zip(_tasks_in_result(result), workings, strict=True):
        vars(task).update(working)
    return result


class _Deferred(Sequence[T]):
    def __init__(self, reader: TypeAdapter[list[T]], text: str, span: slice) -> None:
        self._reader, self._text, self._span = reader, text, span

    @cached_property
    def _items(self) -> list[T]:
        return self._reader.validate_json(self._text[self._span])

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def __eq__(self, other: object) -> bool:
        return self._items == other


def _set_aside(
    text: str, field: str, reader: TypeAdapter[list[T]], depth: int
) -> tuple[Any, list[_Deferred[T]]]:
    """The data with a number in place of each such list, and the lists in that order.

    A list is found by its indentation, which no user's text can imitate, as JSON escapes line
    breaks. One that is laid out otherwise stays in the data, and is read with the rest.
    """
    indent, kept, lists, end = "\n" + "  " * depth, list[str](), list[_Deferred[T]](), 0
    name, closing = f'{indent}"{field}": ', f"{indent}]"
    while (found := text.find(f"{name}[{indent} ", end)) >= 0:
        start = found + len(name)
        kept += text[end:start], str(len(lists))
        end = text.index(closing, start) + len(closing)
        lists.append(_Deferred(reader, text, slice(start, end)))
    return from_json("".join([*kept, text[end:]])), lists


def _take(part: Any, field: str, lists: list[_Deferred[T]]) -> dict[str, Any]:
    """Empty a field that was set aside, and give what to put there once the part is a model."""
    if not isinstance(number := part.get(field), int):
        return {}
    part[field] = []
    return {field: lists[number]}


def _tasks_in_data(data: Any) -> Iterator[Any]:
    for assessment in data["assessments"].values():
        yield from assessment["tasks"].values()
    for reduced in data.get("risk", {}).get("reduced", {}).values():
        yield from reduced.values()


def _tasks_in_result(result: Result) -> Iterator[object]:
    for assessment in result.assessments.values():
        yield from assessment.tasks.values()
    for reduced in result.risk.reduced.values() if result.risk else ():
        yield from reduced.values()
