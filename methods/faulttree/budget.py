"""The limits on solving a fault tree."""

import os
from collections.abc import Callable
from time import monotonic
from typing import TypeVar

from methods import limits

_Manager = TypeVar("_Manager")
_ADVICE = "Split it into smaller trees, or use fewer events in more than one branch."


class TooLarge(Exception):  # noqa: N818
    """A tree that cannot be solved within the limits. The message is for the analyst."""


def too_many_nodes() -> TooLarge:
    return TooLarge(
        "The fault tree is too large to solve: its decision diagram needs more than the limit of "
        f"{limits.DIAGRAM_NODES:,} nodes. {_ADVICE}"
    )


def new_manager(kind: Callable[[int, int, int], _Manager], nodes: int, cache: int) -> _Manager:
    """An oxidd manager with room for ``nodes``. It is single-threaded, for repeatable results."""
    # Otherwise each manager reserves 1 GB for the stack of a thread that stays idle.
    os.environ.setdefault("OXIDD_STACK_SIZE", str(16 * 2**20))
    return kind(nodes, min(max(cache, 2**10), 2**20), 1)


class Deadline:
    """Checked between steps, so it works in any thread or process. The node cap bounds a step."""

    def __init__(self) -> None:
        self._end = monotonic() + limits.DIAGRAM_SECONDS

    def check(self) -> None:
        if monotonic() >= self._end:
            raise TooLarge(
                "The fault tree is too large to solve within the limit of "
                f"{limits.DIAGRAM_SECONDS} seconds. {_ADVICE}"
            )
