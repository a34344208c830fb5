"""From anchors to the line that turns an SLI into an HEP, with the working."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from methods.arrays import Floats
from methods.slim import formula
from methods.slim.model import Anchor
from methods.tree import Tree
from methods.wording import listed, shown
from methods.working import Working, column

_FLOAT_NOISE = 1e-9
_ONE_PLACE = "the anchors all lie at the same SLI, so no line can be drawn through them"
_WRONG_WAY = (
    "the anchors must give a lower HEP at a higher SLI, since a higher SLI means better conditions"
)


@dataclass(frozen=True)
class Line:
    """log10 HEP = a × SLI + b, and the span of SLIs that its anchors cover."""

    a: float
    b: float
    lowest: float
    highest: float

    def covers(self, sli: float) -> bool:
        return self.lowest - _FLOAT_NOISE <= sli <= self.highest + _FLOAT_NOISE


def anchor_faults(anchors: Sequence[Anchor], tree: Tree) -> Iterator[str]:
    """What is wrong with the anchors whatever the experts answer."""
    for anchor in anchors:
        if anchor.task is not None and anchor.task not in tree:
            yield f"there is no task {shown(anchor.task)}"
        elif anchor.task is not None and tree.children(anchor.task):
            yield f"task {anchor.task} has subtasks, so it has no SLI to anchor"
    heps = [anchor.hep for anchor in anchors]
    fixed = [anchor.sli for anchor in anchors if anchor.sli is not None]
    ends = [float(anchor.extreme == "highest") for anchor in anchors if anchor.extreme]
    if len(anchors) == 1:
        yield "one anchor is not enough to draw a line; give two or more"
    elif len({(anchor.sli, anchor.task, anchor.extreme) for anchor in anchors}) == 1:
        yield _ONE_PLACE
    elif len(set(heps)) == 1:
        yield _WRONG_WAY
    elif anchors and len(anchors) in (len(fixed), len(ends)):
        yield from filter(None, [_flaw(fixed or ends, heps)])


def fit(anchors: Sequence[Anchor], slis: Mapping[str, float | None], whole: Working) -> Line | None:
    """The line through the anchors, or None with a warning that says why there is none."""
    places = _places(anchors, slis, whole)
    if places is None:
        return None
    heps = [anchor.hep for anchor in anchors]
    whole.step(
        "anchors",
        "Anchors",
        "The known error probabilities, and the SLI at which each one lies.",
        [
            column("Anchor", "text"),
            column("SLI"),
            column("HEP", "probability"),
            column("Source", "text"),
        ],
        [[_name(a), sli, a.hep, a.source] for a, sli in zip(anchors, places, strict=True)],
    )
    if flaw := _flaw(places, heps):
        whole.warn(f"There are no HEPs with the present answers: {flaw}. Review the anchors.")
        return None
    a, b = map(float, formula.calibrate(places, heps))
    explanation = "The line log10 HEP = a × SLI + b is fitted to the anchors by least squares."
    whole.step("calibration", "Calibration", explanation, [column("a"), column("b")], [[a, b]])
    whole.figures.update(a=a, b=b)
    return Line(a, b, min(places), max(places))


def usable(places: Floats, heps: Floats) -> NDArray[np.bool_]:
    """For many sets of anchors at once, whether ``fit`` would draw a line through them."""
    with np.errstate(divide="ignore", invalid="ignore"):  # anchors that lie at one SLI
        slopes, _ = formula.calibrate(places, heps)
    return np.asarray((np.ptp(places, axis=-1) >= _FLOAT_NOISE) & (slopes <= -_FLOAT_NOISE))


def _places(
    anchors: Sequence[Anchor], slis: Mapping[str, float | None], whole: Working
) -> list[float] | None:
    if not anchors:
        whole.warn(
            "There are no anchors, so the SLIs cannot be turned into HEPs. Enter two or more known "
            "error probabilities; there is no default, because they decide every result."
        )
        return None
    known = {task: sli for task, sli in slis.items() if sli is not None}
    if waiting := {a.task: None for a in anchors if a.task is not None and a.task not in known}:
        whole.warn(
            f"There are no HEPs until every anchor task has an SLI. Complete {listed(waiting)}."
        )
        return None
    extremes = any(anchor.extreme for anchor in anchors)
    if extremes and not known:
        whole.warn("The anchors cannot be placed until tasks have an SLI. Collect the ratings.")
        return None
    if extremes and len(known) < len(slis):
        whole.warn(
            "The anchors at the lowest or highest SLI are provisional, and every HEP may still "
            f"move. Complete {listed((task for task in slis if task not in known), most=5)}."
        )
    return [_place(anchor, known) for anchor in anchors]


def _place(anchor: Anchor, slis: Mapping[str, float]) -> float:
    if anchor.sli is not None:
        return anchor.sli
    if anchor.task is not None:
        return slis[anchor.task]
    return min(slis.values()) if anchor.extreme == "lowest" else max(slis.values())


def _flaw(places: Sequence[float], heps: Sequence[float]) -> str | None:
    if max(places) - min(places) < _FLOAT_NOISE:
        return _ONE_PLACE
    slope, _ = formula.calibrate(places, heps)
    return _WRONG_WAY if slope > -_FLOAT_NOISE else None


def _name(anchor: Anchor) -> str:
    if anchor.task is not None:
        return f"Task {anchor.task}"
    return f"The {anchor.extreme} SLI of the study" if anchor.extreme else "A fixed SLI"
