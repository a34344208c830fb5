"""A solved fault tree."""

from methods.results.outcome import Outcome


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
