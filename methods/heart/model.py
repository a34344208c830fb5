"""A HEART assessment as the study document holds it, and its tables."""

from functools import cache
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from methods import limits
from methods.fields import (
    Id,
    ItemId,
    Number,
    Part,
    Probability,
    Text,
    Title,
    check_bounds,
    distinct_ids,
)
from methods.fusion.steps import FusionRule
from methods.method import BaseAssessment
from methods.pairwise.options import Average, PairwiseRule, Priority, pairwise_rule
from methods.tables import read_table

Multiplier = Annotated[Number, Field(ge=1, le=1000)]
_SIZE = Field(min_length=1, max_length=limits.TABLE_ENTRIES)


class Epc(Part):
    """An error-producing condition. A multiplier of null must be entered before it is used."""

    id: ItemId
    title: Title
    multiplier: Multiplier | None
    description: Text = ""
    example: Text = ""
    source: Text = Field(default="", description="Of the multiplier, if not that of the table.")


class EpcTable(Part):
    """The conditions to choose from."""

    title: Title
    source: Text
    epcs: Annotated[list[Epc], _SIZE, AfterValidator(distinct_ids)]


class TaskType(Part):
    """A generic task type, with its nominal error probability and that figure's percentiles."""

    id: ItemId
    title: Title
    gep: Probability
    p05: Probability | None = None
    p95: Probability | None = None
    description: Text = ""
    example: Text = ""

    @model_validator(mode="after")
    def _bounds_enclose_the_gep(self) -> Self:
        check_bounds("gep", self.p05, self.gep, self.p95)
        return self


class TypeTable(Part):
    """The task types to choose from."""

    title: Title
    source: Text
    types: Annotated[list[TaskType], _SIZE, AfterValidator(distinct_ids)]


class EnteredMultiplier(Part):
    """The analyst's own multiplier for one condition, and where it comes from."""

    value: Multiplier
    source: Title


def _table_kind(table: object) -> str:
    return "[own]" if isinstance(table, dict | EpcTable) else "[published]"


class HeartAssessment(BaseAssessment):
    """Each task's HEP is that of its type, raised by the conditions that apply."""

    method: Literal["heart"]
    table: Annotated[
        Annotated[Literal["heart", "sohra"], Tag("[published]")]
        | Annotated[EpcTable, Tag("[own]")],
        Discriminator(_table_kind),
    ] = "heart"
    task_types: TypeTable | None = None
    multipliers: dict[Id, EnteredMultiplier] = {}
    apoa: Literal["direct", "ahp", "fuzzy-ahp", "dempster-shafer"] = "direct"
    priority: Priority = "column-mean"
    average: Average = "arithmetic"
    rule: FusionRule = "credibility"

    @property
    def pairwise_rule(self) -> PairwiseRule | None:
        """None unless the conditions are compared in pairs."""
        return pairwise_rule(self.apoa, self.priority, self.average)

    @property
    def epc_table(self) -> EpcTable:
        """The conditions in force, with the analyst's multipliers in place."""
        table = _published_epcs(self.table) if isinstance(self.table, str) else self.table
        if not self.multipliers:
            return table
        return table.model_copy(update={"epcs": [self._as_entered(epc) for epc in table.epcs]})

    @property
    def type_table(self) -> TypeTable:
        """The task types in force."""
        return self.task_types or _published_types()

    def _as_entered(self, epc: Epc) -> Epc:
        if entry := self.multipliers.get(epc.id):
            source = f"Entered by the analyst: {entry.source}"
            return epc.model_copy(update={"multiplier": entry.value, "source": source})
        return epc


@cache
def _published_epcs(name: str) -> EpcTable:
    table = read_table(f"{name}_multipliers")
    epcs = [Epc(**epc, **table["values"][epc["id"]]) for epc in read_table("conditions")["epcs"]]
    return EpcTable(title=table["title"], source=table["source"], epcs=epcs)


@cache
def _published_types() -> TypeTable:
    return TypeTable.model_validate(read_table("task_types"))
