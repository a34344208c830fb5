"""The result document, ``hepwise-result/1``. It carries its working, and nothing is rounded."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

from methods.questions import Kind, Stage

Cell = str | float | list[float] | None
Style = Literal["text", "expert", "task", "number", "share", "probability"]
Statistic = Literal["kendall_w", "fleiss_kappa", "conflict", "spread"]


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


class Result(Outcome):
    """Everything that follows from one study document."""

    format: Literal["hepwise-result/1"]
    version: str  # of the software that computed it
    warnings: list[str]
    expert_weights: dict[str, float]  # 0 for an expert who is excluded
    panel: dict[str, Panellist] = {}
    assessments: dict[str, AssessmentResult]
    fault_tree: FaultTreeResult | None = None
