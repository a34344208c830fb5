"""A study as a questionnaire: what it asks now, and what has been said."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from methods.evidence import Answers, Evidence
from methods.grouping import grouped
from methods.method import Method
from methods.questions import Key, Question, Stage
from methods.registry import METHODS
from methods.tree import Tree
from methods.wording import listed

if TYPE_CHECKING:  # a study checks itself by means of a survey
    from methods.document import Study

NOMINATIONS: frozenset[str] = frozenset().union(*(m.nominations for m in METHODS.values()))
"""The questions whose answers, together with the panel's decisions, settle what else is asked."""


class Survey:
    """The questions of every assessment, and the answers that stand."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.tree = Tree(study.tasks)
        weights = {expert.id: expert.counted_weight for expert in study.experts}
        said = grouped(study.judgements, attrgetter("assessment"))
        self.methods: dict[str, Method[Any]] = {
            a.id: METHODS[a.method](a, Evidence(a.id, self.tree, weights, said.get(a.id, ())))
            for a in study.assessments
        }

    @cached_property
    def questions(self) -> dict[Key, Question]:
        """Every question that can be answered under the present options, in asking order."""
        asked = (question for method in self.methods.values() for question in method.asked)
        return {question.key: question for question in asked}

    def answers(self, key: Key) -> Answers:
        """What stands in answer to one of ``questions``."""
        return self.methods[key.assessment].evidence.answers(self.questions[key])

    def gaps(self, assessment: str) -> list[str]:
        """What an assessment's set-up still lacks, as sentences that say what to do."""
        undecided: defaultdict[str, list[str]] = defaultdict(list)
        for key, question in self.questions.items():
            waiting = question.needed and question.stage is Stage.NOMINATION
            if waiting and key.assessment == assessment and key.task is not None:
                undecided[question.label.lower()].append(key.task)
        return [
            *self.methods[assessment].gaps(),
            *(f"Decide the {what} for {listed(ids, most=4)}." for what, ids in undecided.items()),
        ]
