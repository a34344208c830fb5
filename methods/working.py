"""Collects the working of one result while it is computed."""

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from methods.arrays import Floats
from methods.evidence import Answers, Evidence, Poll
from methods.grouping import grouped
from methods.questions import PANEL, Form, Question
from methods.records import Judgement
from methods.results import Basis, Cell, Column, Pairs, Step, Style, TaskResult
from methods.staleness import staleness
from methods.wording import listed

_CAP_NOISE = 1e-12


@lru_cache(maxsize=1024)
def column(title: str, style: Style = "number") -> Column:
    """A column. Tasks share them, as most tables have the same."""
    return Column(title=title, style=style)


@dataclass
class Working:
    """The warnings, basis, steps and figures of a task or of a whole assessment."""

    warnings: list[str] = field(default_factory=list)
    basis: list[Basis] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    figures: dict[str, Any] = field(default_factory=dict)  # further fields of the result

    def warn(self, sentence: str) -> None:
        if sentence not in self.warnings:
            self.warnings.append(sentence)

    def step(
        self,
        id_: str,
        title: str,
        explanation: str,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Cell]],
    ) -> None:
        self.steps.append(Step(id_, title, explanation, [*columns], [[*row] for row in rows]))

    def pairs_step(self, id_: str, title: str, explanation: str, poll: Poll, table: Floats) -> None:
        """Show a symmetric ``table`` of the poll's authors, of which one triangle is kept."""
        values = array("d", table.take(_above_diagonal(len(table))).tobytes())
        self.steps.append(Step(id_, title, explanation, pairs=Pairs(poll.authors, values)))

    def answers_step(
        self,
        poll: Poll,
        explanation: str,
        columns: Sequence[Column],
        answers: Iterable[Iterable[Sequence[Cell]]],
    ) -> None:
        """Show what was said. ``answers`` holds one or more rows for each author."""
        name, label = poll.question.key.question, poll.question.label
        if poll.decided:
            title = f"{label}: the panel's decision"
            self.step(f"{name}-decision", title, explanation, columns, next(iter(answers)))
            return
        authors = zip(poll.authors, poll.weights.tolist(), answers, strict=True)
        step = Step(
            f"{name}-answers",
            f"{label}: the experts' answers",
            f"{explanation} Experts' weights are scaled to sum to 1 over those who answered.",
            [column("Expert", "expert"), column("Expert's weight", "share"), *columns],
            [[by, weight, *row] for by, weight, rows in authors for row in rows],
        )
        self.steps.append(step)

    def consult(
        self, evidence: Evidence, question: Question, otherwise: Iterable[Form] = ()
    ) -> Poll | None:
        """Poll a question and record whose answers count, or warn that nobody's do.

        ``otherwise`` holds the forms that the method would ask instead under other options.
        """
        answers, poll = evidence.answers(question), evidence.poll(question)
        self._record(question, answers, poll)
        if poll is None:
            self.warn(_unanswered(question, answers))
            self._warn_of_unasked(evidence, question, otherwise)
        return poll

    def overrule(self, evidence: Evidence, question: Question, outranked: Question) -> Poll | None:
        """The panel's own figure, if it gave one, in place of the answers to another question."""
        decision = evidence.decision(question)
        if decision is None:
            stale = [j for j in evidence.answers(question).stale if j.by == PANEL]
            self.warn_of_stale(question, stale)
            return None
        answers = replace(evidence.answers(outranked), decision=decision)
        poll = evidence.poll(question, answers)
        self._record(question, answers, poll)
        return poll

    def warn_of_stale(self, question: Question, stale: Sequence[Judgement]) -> None:
        if not stale:
            return
        for difference, alike in grouped(stale, staleness(question)).items():
            names = ["the panel" if judgement.by == PANEL else judgement.by for judgement in alike]
            self.warn(
                f"What {listed(names, most=len(names))} said on “{question.label}” is stale and is "
                f"not used: it was {difference}. Ask again if it should count."
            )

    def conclude(self, hep: float | None) -> TaskResult:
        """The result of a task. An HEP above 1 is reported as 1, with a warning."""
        if hep is not None and hep > 1 + _CAP_NOISE:
            self.figures["raw_hep"] = hep if math.isfinite(hep) else None
            raw = f"{hep:.{4 if hep > 1.001 else 13}g}" if math.isfinite(hep) else "over 1E+308"
            self.warn(
                f"The calculation gives {raw}, so the HEP is capped at 1. Treat failure as all but "
                "certain, and check the inputs."
            )
        if hep == 0:
            self.warn("The HEP is too small to be represented and shows as 0. Check the inputs.")
        hep = None if hep is None else min(hep, 1.0)
        return TaskResult(
            hep=hep,
            reliability=None if hep is None else 1 - hep,
            warnings=self.warnings,
            basis=self.basis,
            working=self.steps,
            **self.figures,
        )

    def _record(self, question: Question, answers: Answers, poll: Poll | None) -> None:
        decided = answers.decision is not None
        used = poll.authors if poll and not decided else []
        heard = set(used)
        others = [judgement.by for judgement in answers.experts if judgement.by not in heard]
        basis = Basis(
            question.key.question,
            question.label,
            decided,
            used,
            outranked=others if decided else [],
            cannot_judge=[judgement.by for judgement in answers.cannot_judge],
            stale=[judgement.by for judgement in answers.stale],
            uncounted=[] if decided else others,
        )
        self.basis.append(basis)
        if not decided:
            self.warn_of_stale(question, answers.stale)

    def _warn_of_unasked(self, evidence: Evidence, asked: Question, forms: Iterable[Form]) -> None:
        _, task, name = asked.key
        for form in forms:
            if form.name != name and any(evidence.latest(task, form.name)):
                self.warn(
                    f"There are answers to “{form.label}”, which the present options do not use. "
                    "Change the options back if they should count."
                )


@lru_cache(maxsize=16)
def _above_diagonal(size: int) -> NDArray[np.intp]:
    return np.flatnonzero(np.triu(np.ones((size, size)), 1))


def _unanswered(question: Question, answers: Answers) -> str:
    topic = f"“{question.label}”"
    if answers.experts:
        return f"Only experts with a weight of 0 have answered {topic}. Give one of them a weight."
    if answers.cannot_judge:
        return f"Nobody who replied could judge {topic}. Ask others, or record a panel decision."
    return f"{topic} has no usable answer yet. Ask the experts, or record a panel decision."
