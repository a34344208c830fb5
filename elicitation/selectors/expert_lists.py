"""What a list of experts would do to a panel as it now stands."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from elicitation.access import authorise
from elicitation.models import Expert, Role, Study, User
from elicitation.sheets.columns import Layout
from elicitation.sheets.experts import ExpertList, ListedExpert, read_experts
from elicitation.sheets.grid import Book, Problem
from methods import limits

_BLANK = ("", None)


@dataclass(frozen=True)
class Placing:
    """A listed expert, and their seat if they have one. What the panel knows is never replaced."""

    listed: ListedExpert
    seat: Expert | None

    @property
    def details(self) -> dict[str, Any]:
        """As they will be afterwards."""
        return self._given | self._known

    @property
    def filled(self) -> list[str]:
        return [f for f, new in self._given.items() if new not in _BLANK and f not in self._known]

    @property
    def differing(self) -> list[str]:
        return [f for f, old in self._known.items() if self._given[f] not in (*_BLANK, old)]

    @property
    def _given(self) -> dict[str, Any]:
        profile = {name: getattr(self.listed, name) for name in ("position", "years", "education")}
        return {"name": self.listed.person.name, "email": self.listed.person.email, **profile}

    @property
    def _known(self) -> dict[str, Any]:
        values = {name: getattr(self.seat, name, None) for name in self._given}
        return {name: value for name, value in values.items() if value not in _BLANK}


@dataclass(frozen=True)
class ExpertPlan:
    listed: ExpertList
    placings: Sequence[Placing]
    seated: int

    @property
    def newcomers(self) -> list[Placing]:
        return [each for each in self.placings if each.seat is None]

    @property
    def news(self) -> list[Placing]:
        return [each for each in self.placings if each.filled]

    @property
    def problems(self) -> Sequence[Problem]:
        if self.listed.problems or (count := self.seated + len(self.newcomers)) <= limits.EXPERTS:
            return self.listed.problems
        cause = f"The panel would have {count} experts, and the limit is {limits.EXPERTS}."
        return [Problem(self.listed.layout.sheet, cause)]


def get_expert_plan(viewer: User, study: Study, book: Book, layout: Layout | None) -> ExpertPlan:
    authorise(viewer, study, Role.ANALYST)
    listed, panel = read_experts(book, layout), list(study.experts.filter(removed_at=None))
    seats: dict[ListedExpert, Expert] = {}
    for is_same in (_has_same_identity, _has_same_name):
        for each in listed.experts:
            fits = [seat for seat in panel if is_same(each, seat) and seat not in seats.values()]
            if fits:
                seats.setdefault(each, fits[0])
    placings = [Placing(each, seats.get(each)) for each in listed.experts]
    return ExpertPlan(listed, placings, len(panel))


def _has_same_identity(listed: ListedExpert, seat: Expert) -> bool:
    return listed.person.identity == seat.identity


def _has_same_name(listed: ListedExpert, seat: Expert) -> bool:
    """Namesakes with different addresses are different people."""
    person = listed.person
    unopposed = not (person.email and seat.email) and not seat.simulated
    return unopposed and bool(person.name) and person.name.casefold() == seat.name.casefold()
