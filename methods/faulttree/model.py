"""The fault tree of a study document."""

from collections.abc import Container, Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from methods import limits
from methods.errors import Problem
from methods.fields import Count, Id, Line, Number, Part, Probability, repeated
from methods.wording import listed, shown


class Gate(Part):
    """Occurs when all (``and``), any (``or``) or ``k`` (``atleast``) of its inputs do."""

    id: Id
    title: Line = ""
    kind: Literal["and", "or", "atleast"]
    k: Count | None = None
    inputs: list[Id] = Field(min_length=1, max_length=limits.EVENTS + limits.GATES)

    @model_validator(mode="after")
    def _inputs_suit_the_kind(self) -> Self:
        if twice := repeated(self.inputs):
            raise ValueError(f"has {listed(twice)} as an input more than once")
        if self.kind != "atleast" and self.k is not None:
            raise ValueError('only a gate of the kind "atleast" has a k')
        if self.kind == "atleast" and (self.k is None or self.k > len(self.inputs)):
            raise ValueError(f"needs a k from 1 to {len(self.inputs)}, the number of its inputs")
        return self


class Event(Part):
    """A basic event, with a fixed probability or with the HEP of an assessed task.

    ``p05`` and ``p95`` are the 5th and 95th percentile of a fixed probability that is uncertain.
    """

    id: Id
    title: Line = ""
    probability: Annotated[Number, Field(ge=0, le=1)] | None = None
    p05: Probability | None = None
    p95: Probability | None = None
    assessment: Id | None = None
    task: Id | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        given = (self.probability is not None, self.assessment is not None, self.task is not None)
        if given not in ((True, False, False), (False, True, True)):
            raise ValueError("needs either a probability, or an assessment with a task")
        return self

    @model_validator(mode="after")
    def _bounds_hold_the_probability(self) -> Self:
        if self.p05 is None and self.p95 is None:
            return self
        if self.probability is None:
            raise ValueError("can have the bounds p05 and p95 only with a fixed probability")
        if self.p05 is None or self.p95 is None:
            raise ValueError("needs both of the bounds p05 and p95, or neither")
        if not self.p05 <= self.probability <= self.p95:
            raise ValueError("needs a probability that lies between its bounds p05 and p95")
        return self


class FaultTree(Part):
    """How basic events lead to the top event."""

    top: Id
    gates: list[Gate] = Field(max_length=limits.GATES)
    events: list[Event] = Field(max_length=limits.EVENTS)

    def problems(self, assessments: Container[str], tasks: Container[str]) -> Iterator[Problem]:
        """Repeated ids, references that lead nowhere, and cycles."""
        ids = [gate.id for gate in self.gates] + [event.id for event in self.events]
        for id_ in repeated(ids):
            yield Problem("fault tree", f"more than one gate or event has the id {shown(id_)}")
        if all(gate.id != self.top for gate in self.gates):
            yield Problem("fault tree, field top", f"there is no gate {shown(self.top)}")
        yield from self._gate_problems(set(ids))
        for event in self.events:
            for field, known in (("assessment", assessments), ("task", tasks)):
                if (name := getattr(event, field)) is not None and name not in known:
                    place = f"fault tree, event {event.id}, field {field}"
                    yield Problem(place, f"there is no {field} {shown(name)}")

    def _gate_problems(self, ids: set[str]) -> Iterator[Problem]:
        for gate in self.gates:
            if unknown := [shown(id_) for id_ in gate.inputs if id_ not in ids]:
                cause = f"there is no gate or event {listed(unknown, 'or')}"
                yield Problem(f"fault tree, gate {gate.id}, field inputs", cause)
        if found := find_cycle(self.gates):
            yield Problem(f"fault tree, gate {found[0]}, field inputs", found[1])


def find_cycle(gates: Iterable[Gate]) -> tuple[str, str] | None:
    """A gate that feeds itself, and a cause that names the way round."""
    try:
        TopologicalSorter({gate.id: gate.inputs for gate in gates}).prepare()
    except CycleError as error:
        cycle = error.args[1][:0:-1]
        return cycle[0], f"the gate feeds itself, in a circle made of {listed(cycle)}"
    return None
