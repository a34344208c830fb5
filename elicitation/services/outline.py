"""Changing the task tree."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.utils import timezone

from elicitation import outline
from elicitation.consequences import ask_first, without_tasks
from elicitation.documents import Contents, fragment
from elicitation.errors import Refused
from elicitation.models import Study, Task, User
from elicitation.selectors.studies import get_outline
from elicitation.services.editing import editing
from methods.survey import Survey

_FIELDS = ["code", "title", "parent", "position", "structure", "dependency"]


def save_outline(
    user: User,
    study: Study,
    rows: Sequence[outline.Row],
    *,
    based_on: str | None = None,
    accepted: str | None = None,
) -> None:
    """Make the tree what the rows say. A task that is left out keeps its answers on record.

    ``based_on`` is the fingerprint of the outline that was edited. See ``ask_first`` for
    ``accepted``.
    """
    with editing(user, study) as trail:
        old = get_outline(user, trail.study)
        if based_on not in (None, outline.fingerprint(old)):
            raise Refused(
                "Someone changed the tasks while you were editing them. Open this page again "
                "to see their version, or save once more to replace it with yours."
            )
        parents = outline.parents(rows)
        heads = set(parents)
        rows = [
            row if index in heads else replace(row, structure="", dependency="")
            for index, row in enumerate(rows)
        ]
        before, after = outline.as_data(old), outline.as_data(rows)
        fragment(tasks=after)
        if list(rows) != old:
            if codes := outline.lost_leaves(old, rows):
                survey = Survey(Contents(trail.study).document())
                ask_first(survey, without_tasks(survey, codes), accepted)
            _store(trail.study, rows, parents)
            renamed = _follow_renumbering(trail.study, old, rows)
            now = {"tasks": after, "renamed": renamed}
            trail.record("tasks.changed", before={"tasks": before}, after=now)


def _store(study: Study, rows: Sequence[outline.Row], parents: list[int | None]) -> None:
    unclaimed = {task.pk: task for task in study.tasks.filter(removed_at=None)}
    tasks = []
    for position, row in enumerate(rows):
        if row.pk is not None and row.pk not in unclaimed:
            raise Refused(f"Task {row.code} is not in this study, or is listed twice.")
        task = Task(study=study) if row.pk is None else unclaimed.pop(row.pk)
        task.code, task.title, task.position = row.code, row.title, position
        task.structure, task.dependency = row.structure, row.dependency
        tasks.append(task)
    Task.objects.bulk_create([task for task in tasks if task.pk is None])
    for task, parent in zip(tasks, parents, strict=True):
        task.parent = None if parent is None else tasks[parent]
    # As bulk_update would, without building an expression for every value.
    Task.objects.bulk_create(
        tasks, update_conflicts=True, unique_fields=["pk"], update_fields=_FIELDS
    )
    study.tasks.filter(pk__in=unclaimed).update(removed_at=timezone.now())


def _follow_renumbering(
    study: Study, old: Sequence[outline.Row], new: Sequence[outline.Row]
) -> dict[str, str | None]:
    """Keep anchors and events on their task, and never on another that took its number."""
    codes = {row.pk: row.code for row in new}
    renamed = {row.code: codes.get(row.pk) for row in old if codes.get(row.pk) != row.code}
    if risk := study.sections.get("risk"):
        removed = {code for code, new_code in renamed.items() if new_code is None}
        study.sections["risk"] = _forget(risk, removed)
    study.sections = _rename(study.sections, renamed, "the fault tree")
    study.save(update_fields=["sections"])
    for assessment in Contents(study).assessments.values():
        assessment.options = _rename(assessment.options, renamed, f"“{assessment.title}”")
        assessment.save(update_fields=["options"])
    return renamed


def _forget(value: Any, removed: set[str]) -> Any:
    """A task takes its severity with it, and leaves the measures that covered it."""
    if isinstance(value, dict):
        return {name: _forget(part, removed) for name, part in value.items()}
    if not isinstance(value, list):
        return value
    kept = (part for part in value if not (isinstance(part, dict) and part.get("task") in removed))
    return [_forget(part, removed) for part in kept]


def _rename(value: Any, renamed: dict[str, str | None], place: str) -> Any:
    """Wherever the document points at a task, it does so in a field called ``task``."""
    if isinstance(value, list):
        return [_rename(part, renamed, place) for part in value]
    if not isinstance(value, dict):
        return value
    value = {name: _rename(part, renamed, place) for name, part in value.items()}
    if isinstance(code := value.get("task"), str) and code in renamed:
        if renamed[code] is None:
            raise Refused(f"Task {code} cannot be removed while {place} refers to it.")
        value["task"] = renamed[code]
    return value
