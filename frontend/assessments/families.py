"""The methods on offer, grouped so that a newcomer can choose among them."""

from dataclasses import dataclass

from methods.method import Preset
from methods.presets import PRESETS

_SUGGESTED = "heart-direct"
_ABOUT = {
    "heart": (
        "HEART: from the kind of task",
        "Each task starts from a published error rate, which bad conditions raise. "
        "You need no figures of your own.",
    ),
    "slim": (
        "SLIM: from factors that you choose",
        "Experts rate the tasks against each other. You need two known error probabilities.",
    ),
    "cream": (
        "CREAM: from the circumstances",
        "Experts describe the conditions of work. You need no figures of your own.",
    ),
}


@dataclass(frozen=True)
class Family:
    title: str
    about: str
    presets: list[Preset]
    suggested: str = _SUGGESTED


def _families() -> list[Family]:
    """A method that is not described here is still offered."""
    groups: dict[tuple[str, str], list[Preset]] = {}
    for preset in sorted(PRESETS, key=lambda each: each.id != _SUGGESTED):
        heading = _ABOUT.get(preset.options["method"], ("Other ways", ""))
        groups.setdefault(heading, []).append(preset)
    return [Family(title, about, presets) for (title, about), presets in groups.items()]


FAMILIES = _families()
