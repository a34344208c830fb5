"""A survey as it would stand after a change, and the answers that the change would set aside."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from elicitation.errors import Refused
from elicitation.tokens import digest
from methods.method import BaseAssessment
from methods.questions import PANEL, Key, Question, Stage
from methods.records import Judgement
from methods.survey import Survey
from methods.wording import counted


class SetsAside(Refused):
    """The change would leave answers unused. Each cause names some."""

    @property
    def token(self) -> str:
        return digest(str(self))


def ask_first(before: Survey, after: Survey, accepted: str | None) -> None:
    """Stop a change that sets answers aside, unless ``accepted`` is the token of those losses.

    Give it at first as empty. None goes ahead without asking.
    """
    if accepted is not None:
        losses = SetsAside(*_set_aside(before, after))
        if losses.causes and losses.token != accepted:
            raise losses


def without_tasks(survey: Survey, codes: Collection[str]) -> Survey:
    return _unchecked(survey, tasks=[task for task in survey.study.tasks if task.id not in codes])


def with_assessment(survey: Survey, changed: BaseAssessment) -> Survey:
    assessments = [changed if a.id == changed.id else a for a in survey.study.assessments]
    return _unchecked(survey, assessments=assessments)


def with_decisions(survey: Survey, decisions: Mapping[Key, Any]) -> Survey:
    """The decisions must be well formed answers to questions of the survey."""
    if not decisions:
        return survey
    kept = [j for j in survey.study.judgements if j.by != PANEL or j.key not in decisions]
    new = [Judgement(**key._asdict(), by=PANEL, answer=answer) for key, answer in decisions.items()]
    return _unchecked(survey, judgements=kept + new)


def cell_name(question: Question) -> str:
    """A question as the analyst's pages name it."""
    task = question.key.task
    return question.label if task is None else f"Task {task}, {question.label.lower()}"


def _set_aside(before: Survey, after: Survey) -> Iterator[str]:
    """The answers that stand before, and afterwards are stale or answer nothing that is asked."""
    for key, question in before.questions.items():
        answers = before.answers(key)
        authors = {j.by for j in (*answers.experts, answers.decision) if j}
        authors &= _unused(after, key) - _unused(before, key)
        experts = len(authors - {PANEL})
        lost = [f"the answers of {counted(experts, 'expert')}"] * bool(experts)
        lost += ["the panel’s decision"] * (PANEL in authors)
        if lost:
            yield f"{cell_name(question)}: {' and '.join(lost)}."


def _unchecked(survey: Survey, **fields: Any) -> Survey:
    """Half of a change may be invalid alone. Its methods' faults say whether the whole is."""
    return Survey(survey.study.model_construct(**{**dict(survey.study), **fields}))


def _unused(survey: Survey, key: Key) -> set[str]:
    """The authors whose latest word on a question cannot count."""
    latest = survey.methods[key.assessment].evidence.latest(key.task, key.question)
    if key not in survey.questions:
        return {j.by for j in latest}
    unused = {j.by for j in survey.answers(key).stale}
    if survey.questions[key].stage is Stage.DECISION:
        unused |= {j.by for j in latest} - {PANEL}
    return unused
