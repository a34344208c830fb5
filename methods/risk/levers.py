"""What a method offers for lowering its HEPs.

In every method the uncapped HEP is a product with one factor for each condition, rating or type.
So a change to one of them multiplies the HEP by a ratio, whatever is done to the others.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from methods.arrays import Floats
from methods.risk.model import Effect, EffectKind


class Shift(NamedTuple):
    """For each of a lever's tasks: the new setting, and the HEP's ratio to what it was."""

    settings: Sequence[str | float]
    ratios: Floats


@dataclass(frozen=True)
class Lever:
    """One thing that a measure can act on. A ratio above 1 is never applied."""

    kind: EffectKind
    item: str
    title: str
    rule: str  # how its ratio follows, as a sentence for the working
    settings: Mapping[str, str | float]  # as assessed, for each task that has an HEP and this lever
    shift: Callable[[Any], Shift | None]  # takes an effect of this kind; None if its goal is gone
    utmost: Effect | None = None  # the most that could be done, if the lever is to be ranked
    choices: Mapping[str, str] = field(default_factory=dict)  # titles of what it can be moved to
