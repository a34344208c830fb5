"""Sets of items, and how they lie to one another. A set is a bitmask: bit i stands for item i."""

from collections.abc import Iterable
from functools import cached_property, lru_cache

from methods import limits
from methods.arrays import Floats, floats, normalise

_FEW_ITEMS = 6  # their sets recur from task to task, and their tables are small enough to keep


class TooManySetsError(ValueError):
    """The sets, or their intersections, are too many to work through."""


class Family:
    """Some sets of ``size`` items, the smallest first. Each table has a row for each set.

    >>> family = family_of([0b011, 0b110], 3)
    >>> family.members.tolist(), family.closure.sets
    ([[1.0, 1.0, 0.0], [0.0, 1.0, 1.0]], (2, 3, 6, 7))
    """

    def __init__(self, sets: frozenset[int], size: int) -> None:
        self.sets, self.size = tuple(sorted(sorted(sets), key=int.bit_count)), size
        self.places = {mask: place for place, mask in enumerate(self.sets)}

    @cached_property
    def members(self) -> Floats:
        """1 for the items in the set, and 0 for the others."""
        bits = [float(mask >> item & 1) for mask in self.sets for item in range(self.size)]
        return floats(bits).reshape(-1, self.size)

    @cached_property
    def even_shares(self) -> Floats:
        """1 / |A| for the items in the set A."""
        return normalise(self.members)

    @cached_property
    def apart(self) -> Floats:
        """1 for the sets that it does not meet."""
        return floats(self.members @ self.members.T == 0)

    @cached_property
    def within(self) -> Floats:
        """1 for the sets that it lies within."""
        return _within(self, self)

    @cached_property
    def closure(self) -> "Family":
        """Each set that combining can yield: the intersections, and last the whole frame."""
        closed = {(1 << self.size) - 1}
        for mask in self.sets:
            closed |= {mask & other for other in closed} - {0}
            _refuse_too_many(len(closed))
        return Family(frozenset(closed), self.size)

    @cached_property
    def holds(self) -> Floats:
        """1 for the sets of the ``closure`` that lie within it."""
        return _within(self.closure, self).T


def family_of(sets: Iterable[int], size: int) -> Family:
    """Raises ``TooManySetsError`` past the limit."""
    distinct = frozenset(sets)
    _refuse_too_many(len(distinct))
    return (_kept_family if size <= _FEW_ITEMS else Family)(distinct, size)


_kept_family = lru_cache(maxsize=128)(Family)


def _within(inner: Family, outer: Family) -> Floats:
    return floats(inner.members @ (1 - outer.members).T == 0)


def _refuse_too_many(count: int) -> None:
    if count > limits.FOCAL_SETS:
        raise TooManySetsError
