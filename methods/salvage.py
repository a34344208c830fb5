"""Finds the further problems of a study in which some records are malformed.

One refusal should list everything to mend. So the sound records are checked against each other,
leaving out whatever would only repeat a problem that is already known.
"""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from methods.checks import find_problems
from methods.document import Assessment, Study
from methods.errors import Problem
from methods.faulttree.model import FaultTree
from methods.records import Expert, Judgement, Task

T = TypeVar("T")

_EXPERT = TypeAdapter(Expert)
_TASK = TypeAdapter(Task)
_ASSESSMENT: TypeAdapter[Assessment] = TypeAdapter(Assessment)
_JUDGEMENT = TypeAdapter(Judgement)
_FAULT_TREE = TypeAdapter(FaultTree)


def further_problems(data: Mapping[str, Any]) -> list[Problem]:
    """What is wrong between the records of a study, leaving the malformed ones aside."""
    lists = [data.get(name, []) for name in ("experts", "tasks", "assessments", "judgements")]
    if not all(isinstance(records, list) for records in lists):
        return []
    experts, tasks, assessments, judgements = lists
    parts: dict[str, Any] = {
        "experts": [_sound(_EXPERT, record, "id") for record in experts],
        "tasks": [_sound(_TASK, record, "id", "parent", title="?") for record in tasks],
    }
    if not all(parts["experts"] + parts["tasks"]):
        return []  # with an id unreadable, every reference to it would seem to be wrong

    parts["assessments"] = [a for record in assessments if (a := _sound(_ASSESSMENT, record))]
    complete = len(parts["assessments"]) == len(assessments)
    known = {assessment.id for assessment in parts["assessments"]}
    numbered = {n: j for n, j in _numbered(judgements) if complete or j.assessment in known}
    parts["judgements"] = list(numbered.values())
    parts["fault_tree"] = _sound(_FAULT_TREE, data.get("fault_tree")) if complete else None
    return find_problems(Study.model_construct(**parts), list(numbered))


def _numbered(records: list[object]) -> Iterator[tuple[int, Judgement]]:
    for number, record in enumerate(records, 1):
        if judgement := _sound(_JUDGEMENT, record):
            yield number, judgement


def _sound(adapter: TypeAdapter[T], record: object, *essential: str, **filler: str) -> T | None:
    """The record if it is well formed, or else a stand-in made of its essential fields."""
    try:
        return adapter.validate_python(record)
    except ValidationError:
        if not essential or not isinstance(record, Mapping):
            return None
        return _sound(adapter, {name: record.get(name) for name in essential} | filler)
