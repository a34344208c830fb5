"""SLIM: which questions an assessment needs, and how their answers become HEPs."""

from collections.abc import Iterator
from dataclasses import replace

from methods import limits
from methods.arrays import Floats, floats, geometric_mean
from methods.evidence import Evidence, Poll
from methods.method import Fault, Method
from methods.pairwise.options import pairwise_constants
from methods.questions import Form, Question
from methods.results import AssessmentResult, Setting, TaskResult
from methods.risk.levers import Lever
from methods.slim import calibration, formula, reduction, weighting
from methods.slim.forms import slim_forms
from methods.slim.model import SlimAssessment
from methods.slim.options import OPTIONS, PRESETS
from methods.slim.sampling import sample_slim
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled
from methods.wording import over_limit
from methods.working import Working, column


class Slim(Method[SlimAssessment]):
    """log10 HEP = a × Σ rating × weight + b (Embrey et al. 1984; Liu et al. 2022)."""

    options = OPTIONS
    presets = PRESETS
    nominations = frozenset({"psfs", "proposals"})

    def __init__(self, assessment: SlimAssessment, evidence: Evidence) -> None:
        super().__init__(assessment, evidence)
        forms = self._forms = slim_forms(assessment)
        self._ids = [psf.id for psf in assessment.psfs]
        self._pairwise = assessment.pairwise_rule is not None
        importance = forms.points if assessment.weighting == "points" else forms.terms
        self._weighing = forms.pairwise if self._pairwise else importance

    @classmethod
    def forms(cls, assessment: SlimAssessment) -> tuple[Form, ...]:
        terms, points, *others = slim_forms(assessment)
        importance = (points, terms) if assessment.weighting == "points" else (terms, points)
        return (*importance, *others)

    def questions(self) -> Iterator[Question]:
        for form in (self._forms.psfs, self._forms.proposals):
            if not self._ids or self.evidence.latest(None, form.name):
                yield replace(self.evidence.ask(form, needed=not self._ids), advisory=True)
        given, weighing = self.weight_questions()
        if len(self._ids) >= (2 if self._pairwise else 1):
            yield weighing
        if self._ids:
            yield given
        for task in self.evidence.tree.leaves:
            sli, ratings = self.task_questions(task.id)
            if self._ids:
                yield ratings
            yield sli

    def faults(self) -> Iterator[Fault]:
        if self._pairwise and len(self._ids) > limits.PAIRWISE_ITEMS:
            cause = over_limit(len(self._ids), "factors to compare", limits.PAIRWISE_ITEMS)
            yield Fault("psfs", cause)
        for cause in calibration.anchor_faults(self.assessment.anchors, self.evidence.tree):
            yield Fault("anchors", cause)

    def gaps(self) -> Iterator[str]:
        if not self._ids:
            yield "Add the factors that shape performance."
        if not self.assessment.anchors:
            yield "Add at least two anchors: error probabilities that are already known."

    def levers(self, outcome: AssessmentResult) -> Iterator[Lever]:
        return reduction.levers(self.assessment, outcome)

    def settings(self) -> Iterator[Setting]:
        yield from super().settings()
        if self.assessment.weighting in ("it2", "fuzzy"):
            scale, label = self.assessment.term_scale, "Scale of importance"
            yield Setting(name="scale", label=label, value=scale.title, source=scale.source)
        yield from pairwise_constants(self.assessment.pairwise_rule)
        yield Setting(name="pooling", label="Pooling of ratings", value="Geometric mean")

    def assess(self, whole: Working) -> dict[str, TaskResult]:
        weights = self._weights(whole)
        if weights is not None:
            whole.figures["weights"] = dict(zip(self._ids, weights.tolist(), strict=True))
        workings = {task.id: Working() for task in self.evidence.tree.leaves}
        slis = {task: self._sli(task, weights, working) for task, working in workings.items()}
        line = calibration.fit(self.assessment.anchors, slis, whole)
        return {task: _conclude(slis[task], line, working) for task, working in workings.items()}

    def sample(self, draws: Draws) -> Iterator[tuple[str, Sampled]]:
        return sample_slim(self, draws)

    def weight_questions(self) -> tuple[Question, Question]:
        """The question that takes the panel's weights, and the one that experts answer."""
        given = self.evidence.ask(self._forms.weights)
        return given, self.evidence.ask(self._weighing, needed=given.needed and len(self._ids) > 1)

    def task_questions(self, task: str) -> tuple[Question, Question]:
        """The question that takes the panel's SLI, and the one that experts answer."""
        sli = self.evidence.ask(self._forms.sli, task)
        return sli, self.evidence.ask(self._forms.ratings, task, needed=sli.needed)

    def _weights(self, whole: Working) -> Floats | None:
        if not self._ids:
            whole.warn("There are no factors to rate. Add the factors that shape performance.")
            return None
        if self._pairwise and len(self._ids) < 3:
            whole.figures["expert_cr"] = {}
        given, weighing = self.weight_questions()
        if poll := whole.overrule(self.evidence, given, weighing):
            return weighting.by_points(poll, whole)
        if len(self._ids) == 1:
            whole.step("weights", "Weights of the factors", "A lone factor has weight 1.", [], [])
            return floats([1])
        poll = whole.consult(self.evidence, weighing, [self._forms.terms, self._forms.pairwise])
        return weighting.factor_weights(poll, self.assessment, whole) if poll else None

    def _sli(self, task: str, weights: Floats | None, working: Working) -> float | None:
        given, rating = self.task_questions(task)
        if poll := working.overrule(self.evidence, given, rating):
            explanation = "The index as given, in place of one computed from ratings."
            sli = float(poll.answers[0])
            working.answers_step(poll, explanation, [column("SLI")], [[[sli]]])
            return sli
        if not self._ids:
            working.warn("There is no SLI until the assessment has factors.")
            return None
        poll = working.consult(self.evidence, rating)
        if poll is None:
            return None
        ratings = _pooled_ratings(poll, working)
        if weights is None:
            working.warn("There is no SLI until the factors have weights.")
            return None
        figures = (array.tolist() for array in (ratings, weights, ratings * weights))
        working.step(
            "sli",
            "Success likelihood index",
            "Each factor's rating is the weighted geometric mean of the answers, and is not "
            "rounded. The index adds them up by importance: SLI = Σ rating × weight.",
            [
                column("Factor", "text"),
                column("Rating"),
                column("Weight", "share"),
                column("Rating × weight"),
            ],
            zip([item.title for item in rating.items], *figures, strict=True),
        )
        return float(formula.success_index(ratings, weights))


def _pooled_ratings(poll: Poll, working: Working) -> Floats:
    answers = floats(poll.by_item())
    working.answers_step(
        poll,
        "Ratings run from 1, the worst for the person, to 9, the best.",
        [column(item.title) for item in poll.question.items],
        ([row] for row in answers.tolist()),
    )
    ratings = geometric_mean(answers, poll.weights)
    working.figures["ratings"] = dict(zip(poll.question.item_ids, ratings.tolist(), strict=True))
    return ratings


def _conclude(sli: float | None, line: calibration.Line | None, working: Working) -> TaskResult:
    working.figures["sli"] = sli
    if sli is None:
        return working.conclude(None)
    if line is None:
        working.warn("There is no HEP until the assessment is calibrated by its anchors.")
        return working.conclude(None)
    if not line.covers(sli):
        working.warn(
            f"The SLI lies outside the anchors, from {line.lowest:.2f} to {line.highest:.2f}, "
            "so the HEP is extrapolated. Add an anchor nearer to this task if you can."
        )
    hep = float(formula.error_probability(sli, line.a, line.b))
    working.step(
        "hep",
        "Human error probability",
        "The calibration turns the index into a probability: HEP = 10^(a × SLI + b), at most 1.",
        [column("SLI"), column("a"), column("b"), column("HEP", "probability")],
        [[sli, line.a, line.b, min(hep, 1.0)]],
    )
    return working.conclude(hep)
