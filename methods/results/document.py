"""The whole result."""

from typing import Literal

from methods.results.assessment import AssessmentResult
from methods.results.faulttree import FaultTreeResult
from methods.results.outcome import Outcome
from methods.results.risk import RiskResult
from methods.results.uncertainty import Uncertainty


class Panellist(Outcome):
    """How much one expert counts, and why. ``share`` holds where everyone answers."""

    weight: float
    share: float | None
    excluded: bool
    simulated: bool
    reason: str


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
