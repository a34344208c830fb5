"""Verdicts, the effect of measures, and what to fix first."""

from methods.results.outcome import Outcome
from methods.results.steps import Step
from methods.risk.matrix import Matrix, Verdict
from methods.risk.model import EffectKind, Figure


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
