"""The limits on solving a fault tree."""

from time import monotonic

from methods import limits

_ADVICE = "Split it into smaller trees, or use fewer events in more than one branch."


class TooLarge(Exception):  # noqa: N818
    """A tree that cannot be solved within the limits. The message is for the analyst."""


def too_many_nodes() -> TooLarge:
    return TooLarge(
        "The fault tree is too large to solve: its decision diagram needs more than the limit of "
        f"{limits.DIAGRAM_NODES:,} nodes. {_ADVICE}"
    )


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
