"""The result of one assessment, and of each task under it."""

from typing import Literal

from methods.results.agreement import Agreement
from methods.results.outcome import Outcome
from methods.results.steps import Basis, Step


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
