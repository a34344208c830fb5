"""The result document, ``hepwise-result/1``. It carries its working, and nothing is rounded."""

from methods.results.agreement import (
    Agreement,
    Measured,
    Movement,
    QuestionAgreement,
    RoundAgreement,
    Statistic,
    TopicAgreement,
)
from methods.results.assessment import AssessmentResult, Setting, TaskResult
from methods.results.document import Panellist, Result
from methods.results.faulttree import CutSet, FaultTreeResult, Importance
from methods.results.risk import (
    Driver,
    Judged,
    LeverResult,
    MeasureResult,
    Placing,
    Reduced,
    RiskResult,
    Takeover,
)
from methods.results.steps import Basis, Cell, Column, Pairs, Step, Style
from methods.results.uncertainty import (
    AssessmentUncertainty,
    Interval,
    Omission,
    Pooling,
    Source,
    TopUncertainty,
    TopVariant,
    Uncertainty,
    Variant,
)

__all__ = [
    "Agreement",
    "AssessmentResult",
    "AssessmentUncertainty",
    "Basis",
    "Cell",
    "Column",
    "CutSet",
    "Driver",
    "FaultTreeResult",
    "Importance",
    "Interval",
    "Judged",
    "LeverResult",
    "MeasureResult",
    "Measured",
    "Movement",
    "Omission",
    "Pairs",
    "Panellist",
    "Placing",
    "Pooling",
    "QuestionAgreement",
    "Reduced",
    "Result",
    "RiskResult",
    "RoundAgreement",
    "Setting",
    "Source",
    "Statistic",
    "Step",
    "Style",
    "Takeover",
    "TaskResult",
    "TopUncertainty",
    "TopVariant",
    "TopicAgreement",
    "Uncertainty",
    "Variant",
]
