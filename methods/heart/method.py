"""HEART: which questions a task needs, and how their answers become its HEP."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from methods import limits, votes
from methods.arrays import Floats, arithmetic_mean, floats
from methods.ballots import winner
from methods.evidence import Evidence, Poll
from methods.fusion.steps import fused_shares
from methods.heart import formula, reduction
from methods.heart.forms import HeartForms, heart_forms
from methods.heart.model import Epc, HeartAssessment, TaskType
from methods.heart.nominations import chosen_epcs
from methods.heart.options import OPTIONS, PRESETS
from methods.heart.sampling import HeartSampler, pooling_rules
from methods.method import Fault, Method
from methods.pairwise.options import pairwise_constants
from methods.pairwise.steps import shown_weights
from methods.pairwise.weights import Weighing, weigh
from methods.questions import Key, Question, Stage
from methods.results import AssessmentResult, Setting, TaskResult
from methods.risk.levers import Lever
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled
from methods.wording import listed, over_limit, shown
from methods.working import Working, column

_EFFECT_COLUMNS = (
    column("Condition", "text"),
    column("Multiplier"),
    column("APOA", "share"),
    column("Effect"),
    column("Source of the multiplier", "text"),
)
_HEP_COLUMNS = (
    column("Task type", "text"),
    column("GEP", "probability"),
    column("Product of effects"),
    column("HEP", "probability"),
)


class Heart(Method[HeartAssessment]):
    """HEP = GEP × ∏ ((multiplier − 1) × APOA + 1) (Williams 1988; Akyuz and Celik 2015)."""

    options = OPTIONS
    presets = PRESETS
    nominations = frozenset({"gtt", "epcs"})

    def __init__(self, assessment: HeartAssessment, evidence: Evidence) -> None:
        super().__init__(assessment, evidence)
        forms = self._forms = heart_forms(assessment)
        self._types = {entry.id: entry for entry in assessment.type_table.types}
        self._epcs = {epc.id: epc for epc in assessment.epc_table.epcs}
        self._items = {item.id: item for item in forms.apoa.items}
        self._direct = assessment.apoa == "direct"
        self._pairwise = assessment.pairwise_rule is not None
        self._given = forms.apoa if self._direct else replace(forms.apoa, stage=Stage.DECISION)
        self._weighing = forms.pairwise if self._pairwise else forms.mass

    @classmethod
    def forms(cls, assessment: HeartAssessment) -> HeartForms:
        return heart_forms(assessment)

    def questions(self) -> Iterator[Question]:
        for task in self.evidence.tree.leaves:
            yield self.evidence.ask(self._forms.gtt, task.id)
            yield (nomination := self.evidence.ask(self._forms.epcs, task.id))
            poll = self.evidence.poll(nomination)
            if epcs := votes.majority(votes.tally(poll)) if poll else []:
                given, weighing = self.share_questions(task.id, epcs)
                if not self._direct and len(epcs) > 1 and not self._too_many(epcs):
                    yield weighing
                yield given

    def faults(self) -> Iterator[Fault]:
        for id_ in self.assessment.multipliers:
            if id_ not in self._epcs:
                yield Fault("multipliers", f"the table has no condition {shown(id_)}")
        for task in self.evidence.tree.leaves:
            decision = self.evidence.decision(self.evidence.ask(self._forms.epcs, task.id))
            if decision is None or not isinstance(decision.answer, list):
                continue
            epcs = [str(id_) for id_ in decision.answer]
            if unsourced := self._unsourced(epcs):
                advice = "enter a value and its source among the assessment's multipliers"
                cause = f"the table has no multiplier for {unsourced}; {advice}"
                yield Fault("answer", cause, decision)
            if self._too_many(epcs):
                cause = over_limit(len(epcs), "conditions to compare", limits.PAIRWISE_ITEMS)
                yield Fault("answer", cause, decision)

    def levers(self, outcome: AssessmentResult) -> Iterator[Lever]:
        return reduction.levers(self.assessment, outcome)

    def settings(self) -> Iterator[Setting]:
        epcs, types = self.assessment.epc_table, self.assessment.type_table
        yield Setting(name="table", label=OPTIONS[0].label, value=epcs.title, source=epcs.source)
        yield Setting(name="task_types", label="Task types", value=types.title, source=types.source)
        yield from (setting for setting in super().settings() if setting.name != "table")
        for id_, entry in self.assessment.multipliers.items():
            label = f"Multiplier of {id_}, entered by the analyst"
            value = f"{entry.value:.15g}"
            yield Setting(name=f"multipliers.{id_}", label=label, value=value, source=entry.source)
        yield from pairwise_constants(self.assessment.pairwise_rule)

    def assess(self, whole: Working) -> dict[str, TaskResult]:
        results = {task.id: self._assess(task.id, whole) for task in self.evidence.tree.leaves}
        if provisional := [id_ for id_, result in results.items() if result.provisional]:
            whole.warn(
                f"The task type or the conditions of {listed(provisional, most=5)} rest on the "
                "experts' votes, so those results are provisional. Confirm them as panel decisions."
            )
        return results

    def sample(self, draws: Draws) -> Iterator[tuple[str, Sampled]]:
        return iter(HeartSampler(self, draws))

    def pooling_rules(self) -> dict[str, dict[str, str]]:
        return pooling_rules(self.assessment)

    def _assess(self, task: str, whole: Working) -> TaskResult:
        working = Working()
        task_type = self._task_type(task, working)
        poll = working.consult(self.evidence, self.evidence.ask(self._forms.epcs, task))
        if poll is None:
            return working.conclude(None)
        epcs = chosen_epcs(poll, working)
        if self._pairwise and len(epcs) < 3:
            working.figures["expert_cr"] = {}
        apoa = self._apoa(task, epcs, working, whole)
        if apoa is not None:
            working.figures["apoa"] = dict(zip(epcs, apoa.tolist(), strict=True))
        if unsourced := self._unsourced(epcs):
            working.warn(
                f"The table has no multiplier for {unsourced}. Enter a value and its source in "
                "the assessment, or decide on other conditions."
            )
            return working.conclude(None)
        chosen = [self._epcs[id_] for id_ in epcs]
        working.figures["multipliers"] = {epc.id: epc.multiplier for epc in chosen}
        if task_type is None or apoa is None:
            return working.conclude(None)
        return working.conclude(_hep(task_type, chosen, apoa, working))

    def _task_type(self, task: str, working: Working) -> TaskType | None:
        poll = working.consult(self.evidence, self.evidence.ask(self._forms.gtt, task))
        id_ = winner(poll, working) if poll else None
        if id_ is None:
            return None
        working.figures.update(gtt=id_, gep=self._types[id_].gep)
        return self._types[id_]

    def share_questions(self, task: str, epcs: Sequence[str]) -> tuple[Question, Question]:
        """The question that takes shares as given, and the one that yields them by weighing."""
        items = tuple(self._items[id_] for id_ in epcs)
        given = self.evidence.ask(self._given, task, items)
        return given, self.evidence.ask(self._weighing, task, items, needed=given.needed)

    def _apoa(self, task: str, epcs: list[str], working: Working, whole: Working) -> Floats | None:
        given, weighing = self.share_questions(task, epcs)
        if not epcs:
            for unused in (given,) if self._direct else (given, weighing):
                working.warn_of_stale(unused, self.evidence.answers(unused).stale)
            return floats([])
        if self._direct:
            poll = working.consult(self.evidence, given, [self._forms.pairwise, self._forms.mass])
            return _mean_shares(poll, working) if poll else None
        if poll := working.overrule(self.evidence, given, weighing):
            return _mean_shares(poll, working)
        if len(epcs) == 1:
            working.warn_of_stale(weighing, self.evidence.answers(weighing).stale)
            explanation = "Shares sum to 1, so a lone condition counts in full: APOA = 1."
            working.step("lone-condition", "Share of the only condition", explanation, [], [])
            return floats([1])
        if self._too_many(epcs):
            working.warn(
                f"The votes give {len(epcs)} conditions, and at most {limits.PAIRWISE_ITEMS} can "
                "be compared in pairs. Decide on a shorter list."
            )
            return None
        others = [self._forms.apoa, self._forms.pairwise, self._forms.mass]
        poll = working.consult(self.evidence, weighing, others)
        return self._weigh(poll, working, whole) if poll else None

    def _weigh(self, poll: Poll, working: Working, whole: Working) -> Floats | None:
        options = self.assessment
        if rule := options.pairwise_rule:
            return shown_weights(poll, rule, self._weighings[poll.question.key], working)
        if options.rule in ("dempster", "yager") and poll.weights.min() < poll.weights.max():
            whole.warn(
                f"{options.rule.capitalize()}'s rule treats all experts alike, so their unequal "
                "weights are ignored in the fusion. Choose the credibility-weighted rule or "
                "Murphy's if the weights should count."
            )
        return fused_shares(poll, options.rule, working)

    @cached_property
    def _weighings(self) -> dict[Key, Weighing]:
        rule = self.assessment.pairwise_rule
        return weigh(self.polls(self._forms.pairwise), rule) if rule else {}

    def _unsourced(self, epcs: Sequence[str]) -> str:
        missing = [self._epcs[id_] for id_ in epcs if self._epcs[id_].multiplier is None]
        return listed(f"{epc.id} ({epc.title})" for epc in missing)

    def _too_many(self, epcs: Sequence[str]) -> bool:
        return self._pairwise and len(epcs) > limits.PAIRWISE_ITEMS


def _mean_shares(poll: Poll, working: Working) -> Floats:
    shares = floats(poll.by_item())
    pooling = "" if poll.decided else " APOA is their weighted mean, Σ weight × share."
    working.answers_step(
        poll,
        f"The share of each condition's full effect that applies, from 0 to 1.{pooling}",
        [column(item.title, "share") for item in poll.question.items],
        ([row] for row in shares.tolist()),
    )
    return arithmetic_mean(shares, poll.weights)


def _hep(task_type: TaskType, epcs: list[Epc], apoa: Floats, working: Working) -> float:
    multipliers = [epc.multiplier for epc in epcs if epc.multiplier is not None]
    effects = formula.assessed_effects(multipliers, apoa)
    hep = float(formula.error_probability(task_type.gep, effects))
    product = math.prod(effects.tolist(), start=1.0)
    if epcs:
        names = [f"{epc.id}: {epc.title}" for epc in epcs]
        sources = [epc.source or "The study's own table" for epc in epcs]
        working.step(
            "effects",
            "Effect of each condition",
            "A condition at full strength multiplies the HEP by its multiplier, and APOA is the "
            "share of that which applies here: effect = (multiplier − 1) × APOA + 1.",
            _EFFECT_COLUMNS,
            zip(names, multipliers, apoa.tolist(), effects.tolist(), sources, strict=True),
        )
    working.step(
        "hep",
        "Human error probability",
        "The nominal error probability of the task type (GEP) is raised by the effect of every "
        "condition: HEP = GEP × ∏ effect, at most 1.",
        _HEP_COLUMNS,
        [[f"{task_type.id}: {task_type.title}", task_type.gep, product, min(hep, 1.0)]],
    )
    return hep
