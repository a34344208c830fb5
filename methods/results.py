"""The result document, ``hepwise-result/1``. It carries its working, and nothing is rounded."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

from methods.questions import Kind, Stage
from methods.risk.matrix import Matrix, Verdict
from methods.risk.model import EffectKind, Figure

Cell = str | float | list[float] | None
Style = Literal["text", "expert", "task", "number", "share", "probability"]
Statistic = Literal["kendall_w", "fleiss_kappa", "conflict", "spread"]
Source = Literal["panel", "nominal", "anchors", "events"]
Omission = Literal["decision", "one-expert", "unweighted-rule", "voted-list", "no-bounds"]


class Outcome(BaseModel):
    """A part of a result. NaN and infinity are refused, so that it is always strict JSON."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Column(Outcome):
    """A column of a step. Cells of style ``expert`` and ``task`` hold ids."""

    title: str
    style: Style = "number"


class Step(Outcome):
    """One step of the working: a table, and how its figures follow from the steps before.

    Every method explains itself in steps, so a report can show any method's working.
    A cell that is a list is a fuzzy number.
    """

    id: str
    title: str
    explanation: str = ""
    columns: list[Column] = []
    rows: list[list[Cell]] = []


class Basis(Outcome):
    """Whose answers to one question were used. Lists hold experts' ids."""

    question: str
    label: str
    decided: bool = False  # a panel decision was used, and outranks any answers
    used: list[str] = []
    outranked: list[str] = []
    cannot_judge: list[str] = []
    stale: list[str] = []
    uncounted: list[str] = []  # answered, but with a weight of 0


class TaskResult(Outcome):
    """A task's HEP. The fields after ``working`` appear only where they apply."""

    hep: float | None
    reliability: float | None
    warnings: list[str]
    basis: list[Basis] = []
    working: list[Step] = []

    raw_hep: float | None = None  # the value before it was capped at 1
    provisional: bool = False  # rests on votes that the panel has not confirmed
    rule: Literal["minimum", "product", "maximum", "sum"] | None = None
    union: float | None = None  # beside a sum: 1 − ∏(1 − p)

    gtt: str | None = None
    gep: float | None = None
    multipliers: dict[str, float] | None = None
    apoa: dict[str, float] | None = None
    cr: float | None = None
    expert_cr: dict[str, float | None] | None = None

    ratings: dict[str, float] | None = None
    sli: float | None = None

    failure: str | None = None
    cfp0: float | None = None
    conditions: dict[str, str] | None = None  # the level of each
    cii: float | None = None
    control_mode: str | None = None
    control_interval: list[float] | None = None


class Setting(Outcome):
    """An option or a table of constants that was used, and where it comes from."""

    name: str
    label: str
    value: str
    source: str = ""


class Measured(Outcome):
    """Disagreement from 0 to 1, and the statistics that fit the kind of answer."""

    kind: Kind
    disagreement: float
    statistics: dict[Statistic, float | None]
    undefined: dict[Statistic, str] = {}  # why a statistic is null


class QuestionAgreement(Measured):
    """One question that two or more counted experts have answered."""

    task: str | None
    question: str
    stage: Stage
    answers: int
    disputed: bool = False
    settled: bool = False  # further answers would not count, as after a decision
    by_round: dict[int, float] = {}  # its disagreement, if it was answered in several rounds


class TopicAgreement(Measured):
    """One question over all the tasks that it was asked about."""

    label: str
    questions: int


class Movement(Outcome):
    """Disagreement on the questions that a round asked again, among the same experts."""

    questions: int
    before: float
    after: float
    verdict: Literal["converging", "steady", "diverging"]


class RoundAgreement(Outcome):
    """Each expert's latest answers up to the end of one round."""

    round: int
    questions: int
    disputed: int
    disagreement: float
    topics: dict[str, TopicAgreement]
    movement: Movement | None = None


class Agreement(Outcome):
    """The most disputed questions come first, and the last round holds the overall figures.

    Row n of ``between`` is the disagreement of expert n with each one before, or null if the two
    have no question in common.
    """

    threshold: float
    questions: list[QuestionAgreement]
    rounds: list[RoundAgreement]
    experts: list[str]
    between: list[list[float | None]]


class AssessmentResult(Outcome):
    """One assessment of every task. ``total`` is the HEP of the only top task, if there is one."""

    method: str
    total: float | None
    settings: list[Setting]
    warnings: list[str]
    tasks: dict[str, TaskResult]
    basis: list[Basis] = []
    working: list[Step] = []
    agreement: Agreement | None = None

    weights: dict[str, float] | None = None
    cr: float | None = None
    expert_cr: dict[str, float | None] | None = None
    a: float | None = None
    b: float | None = None


class Panellist(Outcome):
    """How much one expert counts, and why. ``share`` holds where everyone answers."""

    weight: float
    share: float | None
    excluded: bool
    simulated: bool
    reason: str


class CutSet(Outcome):
    """Events that together cause the top event. ``share`` is ``probability`` over the top's."""

    events: list[str]
    probability: float
    share: float | None


class Importance(Outcome):
    """How much one event matters. An ``rrw`` of null is infinite: the top needs this event."""

    fussell_vesely: float
    birnbaum: float
    raw: float
    rrw: float | None


class FaultTreeResult(Outcome):
    """A solved fault tree. ``top`` is null if an event has no HEP, or after a ``failure``."""

    top: float | None
    cut_set_count: int | None
    cut_sets: list[CutSet]  # the likeliest first
    partial: bool  # there are more cut sets than are listed
    importance: dict[str, Importance]
    events: dict[str, float | None]
    gates: dict[str, float]  # without the gates inside a large module
    warnings: list[str]
    failure: str | None  # the limit that was reached


class Placing(Outcome):
    """A probability in the risk matrix. Without a severity it has a band, but no verdict."""

    probability: float | None
    band: int | None  # an index into the matrix's bands
    verdict: Verdict | None


class Judged(Outcome):
    """The operation or a task, before and after measures. A task's severity may be inherited."""

    severity: str | None
    before: Placing
    after: Placing


class Takeover(Outcome):
    """The maximum of the task ``under`` is no longer set by ``previous``, but by ``task``."""

    under: str
    previous: str
    task: str
    hep: float


class LeverResult(Outcome):
    """Something that a measure can act on, and the types or levels that it can be moved to."""

    kind: EffectKind
    item: str
    title: str
    choices: dict[str, str] = {}


class Driver(LeverResult):
    """The operation's figure with one condition removed, or one factor at its best, everywhere."""

    probability: float
    reduction: float  # the share of the figure that this takes off
    tasks: int  # how many it lowers
    relief: float  # the sum of what it takes off their HEPs
    takeovers: list[Takeover] = []


class MeasureResult(Outcome):
    """The operation's figure with this measure and no other."""

    probability: float | None
    reduction: float | None
    tasks: int
    takeovers: list[Takeover] = []
    warnings: list[str]


class Reduced(Outcome):
    """A task's HEP after all measures."""

    hep: float
    raw_hep: float | None = None
    working: list[Step]


class RiskResult(Outcome):
    """Verdicts, the effect of measures, and what to fix first."""

    figure: Figure
    assessment: str | None  # whose HEPs the tasks are judged by
    matrix: Matrix
    operation: Judged
    ceilings: dict[Verdict, float] = {}  # what the figure must stay below, for each verdict
    tasks: dict[str, Judged] = {}
    takeovers: list[Takeover] = []
    measures: dict[str, MeasureResult] = {}
    reduced: dict[str, dict[str, Reduced]] = {}  # by assessment, then by each task that changes
    levers: list[LeverResult] = []
    drivers: list[Driver] = []
    drivers_after: list[Driver] | None = None  # what is left to gain once the measures are taken
    warnings: list[str]


class Interval(Outcome):
    """Percentiles over the samples, the sources that were varied, and inputs that were held."""

    p05: float
    p50: float
    p95: float
    worst: float | None = None  # of a leaf: the share of samples in which its HEP is the highest
    covers: list[Source]
    omits: list[Omission]
    lost: int = 0  # samples that gave no result, and are left out


class Variant(Outcome):
    """An assessment's HEPs with one thing changed. A ratio is to the point result."""

    total: float | None
    ratio: float | None
    worst: list[str]  # the leaves with the highest HEP
    moved: str | None  # the leaf whose HEP changes by the largest factor, if any changes
    moved_ratio: float | None
    tasks: dict[str, float | None]


class Pooling(Variant):
    """The same answers under one pooling rule. ``used`` marks the assessment's own."""

    label: str
    options: dict[str, str]
    used: bool


class AssessmentUncertainty(Outcome):
    """``without`` holds the results with each expert whose answers count left out in turn."""

    total: Interval | None
    tasks: dict[str, Interval | None]
    without: dict[str, Variant]
    pooling: list[Pooling]


class TopVariant(Outcome):
    """The top event with one expert left out, and its ratio to the point result."""

    top: float | None
    ratio: float | None


class TopUncertainty(Outcome):
    """The top event of the fault tree, and its probability with each expert left out."""

    top: Interval | None
    without: dict[str, TopVariant]


class Uncertainty(Outcome):
    """How sure the figures are. No interval covers the method being wrong."""

    samples: int
    seed: int
    assessments: dict[str, AssessmentUncertainty]
    fault_tree: TopUncertainty | None = None


class Result(Outcome):
    """Everything that follows from one study document."""

    format: Literal["hepwise-result/1"]
    version: str  # of the software that computed it
    warnings: list[str]
    expert_weights: dict[str, float]  # 0 for an expert who is excluded
    panel: dict[str, Panellist] = {}
    assessments: dict[str, AssessmentResult]
    uncertainty: Uncertainty | None = None  # computed apart, and only where it is asked for
    fault_tree: FaultTreeResult | None = None
    risk: RiskResult | None = None
