"""From a study's rows to its document."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache
from itertools import count
from typing import Any
from uuid import UUID

from django.db.models import Q
from django.utils.text import slugify

import methods
from elicitation.models import Assessment, Assignment, Expert, Study, Task
from methods.document import CHECKED
from methods.evidence import Evidence
from methods.files import parse_study
from methods.questions import CANNOT_JUDGE, PANEL, WITHDRAWN, Key, Question
from methods.records import Judgement
from methods.survey import NOMINATIONS, Survey

Address = tuple[int, int | None, str]
"""A question by its rows: assessment, task and name. Unlike a key, it survives renumbering."""

_SHAPING = Q(expert=None) | Q(question__in=NOMINATIONS)
_SHARED = ("tasks", "assessments", "survey", "needed", "assignees")


@dataclass(frozen=True)
class Contents:
    """A study's present tasks, assessments and experts, each read once and found by code.

    What was removed stays in the database with its judgements, and is left out here.
    """

    study: Study
    is_settled: bool = False  # no change is under way, so its parts are known to fit together

    @cached_property
    def tasks(self) -> dict[str, Task]:
        return {task.code: task for task in self.study.tasks.filter(removed_at=None)}

    @cached_property
    def assessments(self) -> dict[str, Assessment]:
        return {row.code: row for row in self.study.assessments.filter(removed_at=None)}

    @cached_property
    def experts(self) -> dict[str, Expert]:
        return {expert.code: expert for expert in self.study.experts.filter(removed_at=None)}

    @property
    def tasks_data(self) -> list[dict[str, Any]]:
        codes = {task.pk: code for code, task in self.tasks.items()}
        return [_task(task, codes) for task in self.tasks.values()]

    @cached_property
    def survey(self) -> Survey:
        """The questions and the decisions. Of experts' answers it holds only nominations."""
        data = self._data(_SHAPING, profiles=False)
        if self.is_settled:
            return Survey(methods.Study.model_validate(data, context=CHECKED))
        return Survey(parse_study(data))

    @cached_property
    def needed(self) -> dict[Address, Question]:
        """The questions that want an answer, in asking order."""
        questions = self.survey.questions.items()
        return {self.address(key): question for key, question in questions if question.needed}

    @cached_property
    def assignees(self) -> dict[int, set[int]]:
        """The experts to whom each task goes, all by primary key. An empty set means everyone."""
        own: defaultdict[int, set[int]] = defaultdict(set)
        rows = Assignment.objects.filter(task__study=self.study)
        for task_pk, expert_pk in rows.values_list("task", "expert"):
            own[task_pk].add(expert_pk)
        found: dict[int, set[int]] = {}
        for task in self.tasks.values():  # parents come first
            found[task.pk] = own[task.pk] or found.get(task.parent_id or 0, set())
        return found

    def document(self, *, profiles: bool = False) -> methods.Study:
        """The whole study. Profiles are left out of snapshots, which can never be erased."""
        return parse_study(self._data(Q(), profiles))

    def evidence(self, assessment: str, tasks: Iterable[str]) -> Evidence:
        """All that was said about these tasks, and about the assessment as a whole."""
        about = Q(task=None) | Q(task__in=[self.tasks[code].pk for code in tasks])
        said = self._judgements(about & Q(assessment=self.assessments[assessment].pk))
        weights = {expert.id: expert.counted_weight for expert in self.survey.study.experts}
        return Evidence(assessment, self.survey.tree, weights, map(Judgement.model_validate, said))

    def address(self, key: Key) -> Address:
        task = None if key.task is None else self.tasks[key.task].pk
        return self.assessments[key.assessment].pk, task, key.question

    def _data(self, judgements: Q, profiles: bool) -> dict[str, Any]:
        return {
            **self.study.sections,
            "format": "hepwise-study/1",
            "title": self.study.title,
            "source": self.study.source,
            "scenario": self.study.scenario,
            "privacy": self.study.privacy,
            "experts": [_expert(expert, profiles) for expert in self.experts.values()],
            "tasks": self.tasks_data,
            "assessments": [row.as_document() for row in self.assessments.values()],
            "judgements": list(self._judgements(judgements)),
        }

    def _judgements(self, chosen: Q) -> Iterator[dict[str, Any]]:
        parents = {task.parent_id for task in self.tasks.values()}
        leaves = {task.pk: code for code, task in self.tasks.items() if task.pk not in parents}
        assessments = {row.pk: code for code, row in self.assessments.items()}
        experts = {expert.pk: code for code, expert in self.experts.items()}
        rows = self.study.judgements.filter(chosen, assessment__in=assessments).values(
            *("assessment", "task", "expert", "question", "answer"),
            *("round", "revision", "reason", "at", "items", "entered_by"),
        )
        for row in rows:
            if row["task"] is None or row["task"] in leaves:
                data: dict[str, Any] = {**row}
                data["assessment"] = assessments[data["assessment"]]
                data["task"] = leaves.get(data["task"])
                data["by"] = experts.get(data.pop("expert"), PANEL)
                yield data


def fragment(**parts: Any) -> methods.Study:
    """A document of just these parts, so that they are checked in the words of a study file."""
    return parse_study({"format": "hepwise-study/1", "title": "Untitled", **parts})


def free_id(name: str, fallback: str, taken: Collection[str]) -> str:
    """An id for the document that follows from a name."""
    stem = slugify(name)[:40].strip("-") or fallback
    ids = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(id_ for id_ in ids if id_ not in (*taken, CANNOT_JUDGE, WITHDRAWN))


def settled_contents(study: Study, changed_at: datetime | None = None) -> Contents:
    """For reading outside a change. Its questions are worked out once for each state of the study.

    Requests share the tasks, the assessments and the survey, and so must not alter them.
    ``changed_at`` is read afresh, unless the caller has only just read it.
    """
    changed_at = changed_at or Study.objects.values_list("changed_at", flat=True).get(pk=study.pk)
    contents = Contents(study)
    vars(contents).update(_settled(study.pk, changed_at))  # fills the cached properties
    return contents


@lru_cache(maxsize=16)
def _settled(study_id: UUID, changed_at: datetime) -> dict[str, Any]:
    contents = Contents(Study.objects.get(pk=study_id), is_settled=True)
    by_pk = {task.pk: task for task in contents.tasks.values()}
    for task in by_pk.values():
        task.parent = by_pk.get(task.parent_id or 0)
    return {name: getattr(contents, name) for name in _SHARED}


def _task(task: Task, codes: dict[int, str]) -> dict[str, Any]:
    return {
        "id": task.code,
        "title": task.title,
        "parent": None if task.parent_id is None else codes[task.parent_id],
        "structure": task.structure or None,
        "dependency": task.dependency or None,
    }


def _expert(expert: Expert, profiles: bool) -> dict[str, Any]:
    profile = ("position", "years", "education") if profiles else ()
    fields = ("weight", "excluded", "reason", "simulated", *profile)
    return {"id": expert.code, **{field: getattr(expert, field) for field in fields}}
