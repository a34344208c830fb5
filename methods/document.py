"""The study document, ``hepwise-study/1``: the export, the import and the input of every run."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import Field, ValidationInfo, model_validator

from methods import limits
from methods.checks import find_problems
from methods.errors import StudyError
from methods.faulttree.model import FaultTree
from methods.fields import Part, Text, Title, WebAddress
from methods.records import Expert, Judgement, Task
from methods.registry import Assessment
from methods.risk.model import Risk
from methods.uncertainty.model import Sampling
from methods.weighting import WeightRule

__all__ = ["Assessment", "Study"]

CHECKED = object()
"""The validation context for data whose parts were found to fit together before it was stored."""


class Study(Part):
    """Everything that a result follows from. It is checked in full when it is made."""

    format: Literal["hepwise-study/1"]
    title: Title
    source: Text = ""
    scenario: Text = ""
    video: WebAddress = Field(default="", description="A link to a video of the scenario.")
    notes: list[Text] = Field(default=[], description="Remarks that are shown with the study.")
    privacy: Literal["named", "pseudonymous"] = "named"
    weight_rule: WeightRule | None = None
    weight_rule_reason: Text = ""
    experts: list[Expert] = Field(default=[], max_length=limits.EXPERTS)
    tasks: list[Task] = Field(default=[], max_length=limits.TASKS)
    assessments: list[Assessment] = Field(default=[], max_length=limits.ASSESSMENTS)
    judgements: list[Judgement] = Field(default=[], max_length=limits.JUDGEMENTS)
    fault_tree: FaultTree | None = None
    sampling: Sampling = Sampling()
    risk: Risk | None = None

    @model_validator(mode="after")
    def _parts_fit_together(self, info: ValidationInfo) -> Self:
        if info.context is not CHECKED and (problems := find_problems(self)):
            raise StudyError(problems)
        return self

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A copy. Unlike pydantic's own, one with changes is checked again."""
        copy = super().model_copy(deep=deep)
        return self.model_validate({**dict(copy), **update}) if update else copy
