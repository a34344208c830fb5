"""Direct probabilities: absolute probability judgement, or figures brought in to compare with."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

from methods.arrays import geometric_mean
from methods.method import BaseAssessment, Method, Preset
from methods.questions import Form, Kind, Question, Stage
from methods.results import Setting, TaskResult
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled, Trace
from methods.working import Working, column

_HEP = Form(
    "hep",
    Kind.PROBABILITY,
    Stage.WEIGHING,
    label="Chance of error",
    prompt="How often would this task go wrong in these circumstances?",
    hint="Picture it being done many times by a typical crew. Write, say, 1 in 300, 0.3% or 0.003.",
)
_PRESET = Preset(
    "direct",
    "Direct probabilities",
    "Each task's error probability is estimated outright. It also brings in figures from a "
    "database or another study, to set beside your own.",
    "Say how often each task would go wrong, such as 1 in 300.",
    {"method": "direct"},
)


class DirectAssessment(BaseAssessment):
    """Each task's HEP is given outright."""

    method: Literal["direct"]


class Direct(Method[DirectAssessment]):
    """HEP = ∏ estimate^weight, over the experts."""

    presets = (_PRESET,)

    @classmethod
    def forms(cls, assessment: DirectAssessment) -> tuple[Form, ...]:
        return (_HEP,)

    def questions(self) -> list[Question]:
        return [self.evidence.ask(_HEP, task.id) for task in self.evidence.tree.leaves]

    def settings(self) -> Iterator[Setting]:
        yield Setting(name="pooling", label="Pooling of estimates", value="Geometric mean")

    def assess(self, whole: Working) -> dict[str, TaskResult]:
        return {task.id: self._assess(task.id) for task in self.evidence.tree.leaves}

    def sample(self, draws: Draws) -> Iterator[tuple[str, Sampled]]:
        for task in self.evidence.tree.leaves:
            trace = Trace(draws)
            poll = self.evidence.poll(self.evidence.ask(_HEP, task.id))
            hep = (
                trace.pool(poll, partial(geometric_mean, poll.answers)) if poll else trace.nothing()
            )
            yield task.id, trace.conclude(hep)

    def _assess(self, task: str) -> TaskResult:
        working = Working()
        poll = working.consult(self.evidence, self.evidence.ask(_HEP, task))
        if poll is None:
            return working.conclude(None)
        columns = [column("HEP", "probability")]
        estimates = ([[float(answer)]] for answer in poll.answers)
        working.answers_step(poll, "The probability of error, as given.", columns, estimates)
        hep = float(geometric_mean(poll.answers, poll.weights))
        if not poll.decided:
            explanation = (
                "Estimates differ by factors rather than by amounts, so they are pooled by "
                "weighted geometric mean: HEP = ∏ estimate^weight."
            )
            working.step("hep", "Human error probability", explanation, columns, [[hep]])
        return working.conclude(hep)
