"""What differs between two snapshots of a study.

Apart from the judgements, the documents are compared as plain data, so a new section needs
nothing here.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from operator import attrgetter
from typing import Any, NamedTuple

from methods.comparison.renumbering import Renumbering
from methods.document import Study
from methods.fields import repeated
from methods.notation import natural_key
from methods.questions import WITHDRAWN, Key
from methods.records import Judgement

_TASK_FIELDS = ("task", "parent")
"""Wherever the document points at tasks, it does so in one of these fields."""


class Verb(Enum):
    ADDED = auto()
    REMOVED = auto()
    CHANGED = auto()
    REORDERED = auto()


class Entry(NamedTuple):
    """A step of a path into a list of records. A field's name is a plain string."""

    id: str
    record: Mapping[str, Any]


Path = tuple[str | Entry, ...]


@dataclass(frozen=True)
class Change:
    path: Path
    verb: Verb
    before: Any = None
    after: Any = None


@dataclass(frozen=True)
class Revision:
    """An author's standing answer to one question, before and after. None is no answer."""

    key: Key  # as the later study has it
    by: str
    before: Judgement | None
    after: Judgement | None
    reason: str


class Gone(str):
    """The id of a removed task. It does not equal that of a task which took its number."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gone) and str(self) == str(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


def changes(earlier: Study, later: Study, fates: Renumbering) -> list[Change]:
    """Every difference but the judgements. A renumbered task is a change of its ``id`` alone."""
    before, after = (s.model_dump(mode="json", exclude={"judgements"}) for s in (earlier, later))
    ids = {old: Gone(old) if new is None else new for old, new in fates.items()}
    before = _renumbered(before, ids)
    for task in before["tasks"]:
        task["id"] = ids[task["id"]]
    tasks = {task["id"]: task for task in after["tasks"]}
    renumbered = [
        Change(("tasks", Entry(new, tasks[new]), "id"), Verb.CHANGED, old, new)
        for old, new in fates.items()
        if new is not None and new != old and new in tasks
    ]
    return [*_differences((), before, after), *renumbered]


def revisions(earlier: Study, later: Study, fates: Renumbering) -> list[Revision]:
    """The answers and decisions that differ, leaving out those about what was removed."""
    before = {
        (assessment, task and fates[task], question, by): judgement
        for (assessment, task, question, by), judgement in _latest(earlier).items()
        if task is None or fates[task] is not None
    }
    found = []
    for place, last in _latest(later).items():
        old, new = _standing(before.get(place)), _standing(last)
        if _differs(old, new):
            found.append(Revision(last.key, last.by, old, new, last.reason))
    places = {task.id: place for place, task in enumerate(later.tasks)}
    return sorted(
        found,
        key=lambda r: (places.get(r.key.task or "", -1), r.key[::2], natural_key(r.by)),
    )


def _latest(study: Study) -> dict[tuple[str, str | None, str, str], Judgement]:
    place = attrgetter("assessment", "task", "question", "by")
    return {place(j): j for j in sorted(study.judgements, key=attrgetter("round", "revision"))}


def _standing(judgement: Judgement | None) -> Judgement | None:
    return None if judgement is None or judgement.answer == WITHDRAWN else judgement


def _differs(old: Judgement | None, new: Judgement | None) -> bool:
    """An answer that is only kept is no change, unless it is given again for another list."""
    if old is None or new is None:
        return old is not new
    if vars(old) == vars(new):  # as nearly all are
        return False
    again = (old.round, old.revision) != (new.round, new.revision)
    return _said(old) != _said(new) or (again and set(old.items or ()) != set(new.items or ()))


def _said(judgement: Judgement) -> tuple[Any, str]:
    answer = judgement.answer
    return sorted(answer, key=repr) if isinstance(answer, list) else answer, judgement.reason


def _renumbered(value: Any, ids: Mapping[str, str], field: str = "") -> Any:
    if isinstance(value, dict):
        return {name: _renumbered(part, ids, name) for name, part in value.items()}
    if isinstance(value, list):
        return [_renumbered(part, ids, field) for part in value]
    return ids.get(value, value) if field in _TASK_FIELDS else value


def _differences(path: Path, before: Any, after: Any) -> Iterator[Change]:
    if before == after:
        return
    if before is None or after is None:
        yield Change(path, Verb.ADDED if before is None else Verb.REMOVED, before, after)
        if len(path) == 1 and isinstance(after, dict):  # a new section lists what it holds
            for name in (name for name in after if _is_records(after[name])):
                yield from _record_differences((*path, name), [], after[name])
    elif isinstance(before, dict) and isinstance(after, dict):
        for name in after | before:
            yield from _differences((*path, name), before.get(name), after.get(name))
    elif _is_records(before) and _is_records(after):
        yield from _record_differences(path, before, after)
    else:
        yield Change(path, Verb.CHANGED, before, after)


def _is_records(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(part, dict) for part in value)


def _record_differences(path: Path, before: list[Any], after: list[Any]) -> Iterator[Change]:
    old, new = _by_id(before), _by_id(after)
    for id_, record in (old | new).items():
        yield from _differences((*path, Entry(id_, record)), old.get(id_), new.get(id_))
    if [id_ for id_ in old if id_ in new] != [id_ for id_ in new if id_ in old]:
        yield Change(path, Verb.REORDERED)


def _by_id(records: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Records without ids go by their task, or else by their place."""
    for field in ("id", "task"):
        ids: list[Any] = [record.get(field) for record in records]
        if all(isinstance(id_, str) for id_ in ids) and not repeated(ids):
            return dict(zip(ids, records, strict=True))
    return {str(place): record for place, record in enumerate(records, 1)}
