"""A run's documents, read so that a page pays only for what it shows.

The tasks' working and the judgements are nine tenths of a run, and few pages need more than one
task's. They stay plain data until they are first used. Such a document compares equal to the whole
one, but pydantic cannot write it out again: to export a run, read its stored text.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar

from pydantic import TypeAdapter
from pydantic_core import from_json

from methods import Result, Study
from methods.document import CHECKED
from methods.records import Judgement
from methods.results import Step

T = TypeVar("T")

_JUDGEMENTS, _STEPS = TypeAdapter(list[Judgement]), TypeAdapter(list[Step])


def read_snapshot(text: str) -> Study:
    data = from_json(text)
    study = Study.model_validate(data | {"judgements": []}, context=CHECKED)
    vars(study)["judgements"] = _Deferred(_JUDGEMENTS, data.get("judgements", []))
    return study


def read_result(text: str) -> Result:
    data, workings = from_json(text), []
    for task in _tasks_in_data(data):
        workings.append(_Deferred(_STEPS, task.get("working", [])))
        task["working"] = []
    result = Result.model_validate(data)
    for task, working in zip(_tasks_in_result(result), workings, strict=True):
        vars(task)["working"] = working
    return result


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


class _Deferred(Sequence[T], Generic[T]):
    def __init__(self, reader: TypeAdapter[list[T]], data: list[Any]) -> None:
        self._reader, self._data = reader, data

    @cached_property
    def _items(self) -> list[T]:
        return self._reader.validate_python(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def __eq__(self, other: object) -> bool:
        return self._items == other
