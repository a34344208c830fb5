"""The experts' nominations as they stand, and all that was said in answer to one question."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.db.models import F

from elicitation.consequences import with_decisions
from elicitation.documents import Address, Contents
from elicitation.errors import NotFound
from elicitation.models import Assessment, Judgement, Study, Task, User
from elicitation.selectors.studies import get_contents
from elicitation.tokens import digest
from methods import votes
from methods.evidence import Answers, Poll
from methods.questions import Key, Question, Stage
from methods.survey import Survey


@dataclass(frozen=True)
class Vote:
    """One nomination question. ``poll`` holds the experts' votes, even after a decision."""

    question: Question
    assessment: Assessment
    task: Task | None
    answers: Answers
    poll: Poll | None
    clear_answer: Any = None
    obstacle: str = ""  # why the answer of a clear vote cannot be accepted

    @property
    def address(self) -> Address:
        return self.assessment.pk, self.task.pk if self.task else None, self.question.key.question

    @property
    def is_clear(self) -> bool:
        return self.clear_answer is not None and not self.obstacle

    @cached_property
    def contests(self) -> list[votes.Contest]:
        return votes.contests(self.poll) if self.poll else []

    @property
    def token(self) -> str:
        """Changes with any vote, reason or weight."""
        cast = [(j.by, j.answer, j.reason) for j in self.answers.experts]
        return digest(repr((self.address, cast, self.poll and self.poll.weights.tolist())))[:16]


@dataclass(frozen=True)
class Record:
    """Every version of every answer to one question, by author. None is the panel."""

    question: Question
    assessment: Assessment
    task: Task | None
    versions: dict[str | None, list[Judgement]]  # the latest first


def list_votes(viewer: User, study: Study) -> list[Vote]:
    return votes_of(get_contents(viewer, study))


def votes_of(contents: Contents) -> list[Vote]:
    """In asking order. The caller has authorised the reader."""
    survey = contents.survey
    asked = [each for each in survey.questions.values() if each.stage is Stage.NOMINATION]
    found = [_vote(contents, survey, question) for question in asked]
    ahead = with_decisions(survey, {v.question.key: v.clear_answer for v in found if v.is_clear})
    faults = (fault for method in ahead.methods.values() for fault in method.faults())
    obstacles = {fault.judgement.key: fault.cause for fault in faults if fault.judgement}
    return [replace(vote, obstacle=obstacles.get(vote.question.key, "")) for vote in found]


def get_record(viewer: User, study: Study, key: Key) -> Record:
    contents = get_contents(viewer, study)
    if key not in contents.survey.questions:
        raise NotFound("The study does not ask this question.")
    assessment, task = _rows(contents, key)
    said = study.judgements.filter(assessment=assessment, task=task, question=key.question)
    said = said.select_related("expert").prefetch_related("queries")
    versions = defaultdict(list)
    for row in said.order_by(F("expert_id").asc(nulls_first=True), "-round", "-revision"):
        versions[row.expert.code if row.expert else None].append(row)
    return Record(contents.survey.questions[key], assessment, task, dict(versions))


def _vote(contents: Contents, survey: Survey, question: Question) -> Vote:
    answers, evidence = survey.answers(question.key), survey.methods[question.key[0]].evidence
    poll = evidence.poll(question, replace(answers, decision=None))
    decidable = question.needed and not question.advisory
    clear = votes.clear_answer(poll) if poll and decidable else None
    return Vote(question, *_rows(contents, question.key), answers, poll, clear)


def _rows(contents: Contents, key: Key) -> tuple[Assessment, Task | None]:
    return contents.assessments[key.assessment], contents.tasks.get(key.task or "")
