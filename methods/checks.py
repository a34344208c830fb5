"""Checks that the parts of a study, each well formed in itself, fit together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from methods.errors import AnswerError, Problem
from methods.fields import repeated
from methods.kinds import FIGURES, PICKS, Frame, check_shape
from methods.places import judgement_place
from methods.questions import CANNOT_JUDGE, PANEL, Form, Stage
from methods.records import Judgement
from methods.registry import METHODS, Assessment
from methods.survey import Survey
from methods.tree import Tree
from methods.wording import listed, shown

if TYPE_CHECKING:  # a study calls these checks when it is made
    from methods.document import Study

_Flaws = Iterator[tuple[str, str]]  # a field and what is wrong with it
_Forms = dict[str, list[tuple[Form, Frame]]]


def find_problems(study: Study, numbers: Sequence[int] | None = None) -> list[Problem]:
    """Every problem. ``numbers`` gives the judgements' positions in the file, if some are gone."""
    tree = Tree(study.tasks)
    problems = [*_id_problems(study), *tree.problems()]
    numbered = list(
        zip(numbers or range(1, len(study.judgements) + 1), study.judgements, strict=True)
    )

    checker, sound = _JudgementChecker(study, tree), []
    for number, judgement in numbered:
        flaws = [_problem(number, judgement, *flaw) for flaw in checker.flaws(number, judgement)]
        problems += flaws
        if not flaws:
            sound.append((number, judgement))

    problems += _method_problems(study, sound)
    if study.fault_tree:
        problems += study.fault_tree.problems({a.id for a in study.assessments}, tree)
    if study.risk:
        problems += study.risk.problems(tree)
    return problems


def _id_problems(study: Study) -> Iterator[Problem]:
    ids = {
        "expert": [expert.id for expert in study.experts],
        "task": [task.id for task in study.tasks],
        "assessment": [assessment.id for assessment in study.assessments],
    }
    for noun, given in ids.items():
        for id_ in repeated(given):
            yield Problem(f"{noun} {id_}, field id", f"more than one {noun} has this id")
    if PANEL in ids["expert"]:
        cause = f'"{PANEL}" marks the decisions of the whole panel; give this expert another id'
        yield Problem(f"expert {PANEL}, field id", cause)


def _method_problems(study: Study, sound: list[tuple[int, Judgement]]) -> Iterator[Problem]:
    fields: dict[str, Any] = {**dict(study), "judgements": [judgement for _, judgement in sound]}
    numbers = {id(judgement): number for number, judgement in sound}
    for id_, method in Survey(study.model_construct(**fields)).methods.items():
        for field, cause, judgement in method.faults():
            if judgement is None:
                yield Problem(f"assessment {id_}, field {field}", cause)
            else:
                yield _problem(numbers[id(judgement)], judgement, field, cause)


def _problem(number: int, judgement: Judgement, field: str, cause: str) -> Problem:
    return Problem(f"{judgement_place(number, dict(judgement))}, field {field}", cause)


class _JudgementChecker:
    """Checks judgements one by one, and remembers which versions it has met."""

    def __init__(self, study: Study, tree: Tree) -> None:
        self._tree = tree
        self._authors = {PANEL, *(expert.id for expert in study.experts)}
        self._forms = {assessment.id: _forms(assessment) for assessment in study.assessments}
        self._versions: dict[tuple[object, ...], int] = {}

    def flaws(self, number: int, judgement: Judgement) -> _Flaws:
        yield from self._references(judgement)
        version = (*judgement.key, judgement.by, judgement.round, judgement.revision)
        if (first := self._versions.setdefault(version, number)) != number:
            advice = "remove one, or give the later a higher round or revision"
            yield "round", f"judgement {first} has the same author, question and round; {advice}"

        forms = self._forms.get(judgement.assessment)
        if forms is None:
            yield "assessment", f"there is no assessment {shown(judgement.assessment)}"
        elif judgement.question not in forms:
            yield "question", f"must be {listed(forms, 'or')}, not {shown(judgement.question)}"
        else:
            candidates = forms[judgement.question]
            yield from _misplacements(judgement, candidates[0][0])
            yield from _malformations(judgement, candidates)

    def _references(self, judgement: Judgement) -> _Flaws:
        if judgement.by not in self._authors:
            yield "by", f'there is no expert {shown(judgement.by)}; a decision is by "{PANEL}"'
        if judgement.task is None:
            return
        if judgement.task not in self._tree:
            yield "task", f"there is no task {shown(judgement.task)}"
        elif self._tree.children(judgement.task):
            yield "task", "this task has subtasks, and only tasks without any are judged"


def _forms(assessment: Assessment) -> _Forms:
    forms: _Forms = defaultdict(list)
    for form in METHODS[assessment.method].forms(assessment):
        forms[form.name].append((form, Frame.of(form, complete=False)))
    return dict(forms)


def _misplacements(judgement: Judgement, form: Form) -> _Flaws:
    if form.per_task and judgement.task is None:
        yield "task", "is missing, and this question is asked for each task"
    if not form.per_task and judgement.task is not None:
        yield "task", "must be left out, as this question is asked once for the assessment"
    if form.stage is Stage.DECISION and judgement.by != PANEL:
        yield "by", f'must be "{PANEL}", as only the panel gives this figure'
    if judgement.by == PANEL and judgement.answer == CANNOT_JUDGE:
        yield "answer", f'only an expert can answer "{CANNOT_JUDGE}"; leave the decision out'
    if judgement.items is not None and form.kind in FIGURES:
        yield "items", "must be left out, as this question is not about a list"
    if judgement.items and len(set(judgement.items)) < len(judgement.items):
        yield "items", f"names {listed(repeated(judgement.items))} more than once"


def _malformations(judgement: Judgement, candidates: list[tuple[Form, Frame]]) -> _Flaws:
    """An answer must fit one of the forms of its name, within the list that it was given for."""
    causes = []
    for form, frame in candidates:
        try:
            check_shape(form.kind, judgement.answer, _as_asked(form, frame, judgement.items))
        except AnswerError as error:
            causes.append(str(error))
        else:
            return
    yield "answer", causes[0]


def _as_asked(form: Form, frame: Frame, items: list[str] | None) -> Frame:
    if items is None or form.kind in FIGURES:
        return frame
    ids = dict.fromkeys(items)
    return Frame(dict.fromkeys(frame.allowed) | ids) if form.kind in PICKS else Frame(ids, ids)
