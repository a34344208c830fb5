"""CREAM: which questions a task needs, and how their answers become its HEP."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from methods.ballots import winner
from methods.cream import reduction, steps
from methods.cream.forms import CreamForms, cream_forms
from methods.cream.model import (
    CONDITION_TABLE,
    CONDITIONS,
    FAILURE_TABLE,
    FAILURES,
    PUBLISHED_K,
    CreamAssessment,
    Failure,
)
from methods.cream.modes import MODE_TABLE
from methods.cream.options import OPTIONS, PRESETS
from methods.cream.sampling import sample_task
from methods.evidence import Evidence
from methods.method import Fault, Method
from methods.questions import Key, Question
from methods.results import AssessmentResult, Setting, TaskResult
from methods.risk.levers import Lever
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled, Trace
from methods.wording import listed, shown
from methods.working import Working, column

_TABLES = (
    ("conditions", "Conditions", CONDITION_TABLE),
    ("failures", "Failures", FAILURE_TABLE),
    ("control_modes", "Control modes", MODE_TABLE),
)


class Cream(Method[CreamAssessment]):
    """HEP = CFP0, scaled by the conditions of work (Hollnagel 1998; Liu et al. 2022)."""

    options = OPTIONS
    presets = PRESETS

    def __init__(self, assessment: CreamAssessment, evidence: Evidence) -> None:
        super().__init__(assessment, evidence)
        self._forms = cream_forms(assessment)
        self.conditions = assessment.conditions
        self._by_index = assessment.variant == "index"

    @classmethod
    def forms(cls, assessment: CreamAssessment) -> CreamForms:
        return cream_forms(assessment)

    def questions(self) -> Iterator[Question]:
        for task in self.evidence.tree.leaves:
            given, conditions = self.context_questions(task.id)
            yield self.failure_question(task.id)
            yield conditions
            if self._by_index:
                yield given

    def faults(self) -> Iterator[Fault]:
        for id_, own in self.assessment.indices.items():
            if id_ not in CONDITIONS:
                yield Fault("indices", f"{shown(id_)} is not one of {listed(CONDITIONS, 'or')}")
                continue
            levels = [level.id for level in CONDITIONS[id_].levels]
            for unknown in (level for level in own if level not in levels):
                cause = f"a level of {id_} is {listed(levels, 'or')}, not {shown(unknown)}"
                yield Fault("indices", cause)
        for condition in self.conditions:
            for better, worse in pairwise(condition.levels):
                if worse.index < better.index:
                    yield Fault(
                        "indices",
                        f"under “{condition.title}”, “{worse.title}” is worse than "
                        f"“{better.title}”, so its index must be {better.index:g} or more",
                    )

    def levers(self, outcome: AssessmentResult) -> Iterator[Lever]:
        return reduction.levers(self.assessment, outcome)

    def settings(self) -> Iterator[Setting]:
        assessment = self.assessment
        own = f"Entered by the analyst: {assessment.source or 'no source given'}"
        yield from super().settings()
        if self._by_index:
            source = "Liu et al. 2022, equation 13." if assessment.k == PUBLISHED_K else own
            yield Setting(name="k", label="Slope k", value=f"{assessment.k:.15g}", source=source)
        for name, label, table in _TABLES:
            yield Setting(name=name, label=label, value=table["title"], source=table["source"])
        for condition in self.conditions:
            if assessment.indices.get(condition.id):
                yield Setting(
                    name=f"indices.{condition.id}",
                    label=f"Indices of “{condition.title}”",
                    value="; ".join(f"{c.title}: {c.index:.15g}" for c in condition.levels),
                    source=own,
                )
        yield Setting(name="pooling", label="Pooling of levels", value="Median, the worse of two")

    def assess(self, whole: Working) -> dict[str, TaskResult]:
        if self.conditions != list(CONDITIONS.values()):
            whole.warn(
                "The control modes are read from ranges of CII that were set for the published "
                "indices. Check that they suit the study's own."
            )
        return {task.id: self._assess(task.id) for task in self.evidence.tree.leaves}

    def sample(self, draws: Draws) -> Iterator[tuple[str, Sampled]]:
        for task in self.evidence.tree.leaves:
            yield task.id, sample_task(self, task.id, Trace(draws))

    def failure_question(self, task: str) -> Question:
        return self.evidence.ask(self._forms.failure, task)

    def context_questions(self, task: str) -> tuple[Question, Question]:
        """The question that takes the panel's CII, and the one that experts answer."""
        given = self.evidence.ask(self._forms.cii, task)
        needed = given.needed or not self._by_index
        return given, self.evidence.ask(self._forms.conditions, task, needed=needed)

    def _assess(self, task: str) -> TaskResult:
        working = Working()
        failure = self._failure(task, working)
        cii, context = self._context(task, working)
        if cii is None:
            return working.conclude(None)
        if failure is None:
            hep = None
        elif self._by_index:
            hep = steps.hep_by_index(failure, cii, self.assessment.k, working)
        else:
            hep = steps.hep_by_weights(failure, context, working)
        steps.report_mode(cii, hep, working)
        return working.conclude(hep)

    def _failure(self, task: str, working: Working) -> Failure | None:
        poll = working.consult(self.evidence, self.failure_question(task))
        id_ = winner(poll, working) if poll else None
        if id_ is None:
            return None
        working.figures.update(failure=id_, cfp0=FAILURES[id_].cfp0)
        return FAILURES[id_]

    def _context(self, task: str, working: Working) -> tuple[float | None, steps.Context]:
        """The CII, and the levels behind it unless the panel gave it outright."""
        given, conditions = self.context_questions(task)
        if self._by_index and (poll := working.overrule(self.evidence, given, conditions)):
            explanation = "The index as given, in place of one summed over the conditions."
            cii = float(poll.answers[0])
            working.answers_step(poll, explanation, [column("CII")], [[[cii]]])
            return cii, []
        if self.evidence.decision(given):
            working.warn(
                "The panel gave a context influence index, which is not used: weights need the "
                "level of each condition. Change the options back if it should count."
            )
        poll = working.consult(self.evidence, conditions)
        if poll is None:
            return None, []
        context = steps.pooled_context(poll, self._pooled[conditions.key], self.conditions, working)
        return steps.summed_index(context, working), context

    @cached_property
    def _pooled(self) -> dict[Key, steps.Pooled]:
        return dict(steps.pool(self.polls(self._forms.conditions)))
