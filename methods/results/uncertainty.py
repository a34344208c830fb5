"""Intervals, each expert's influence and the other pooling rules."""

from typing import Literal

from methods.results.outcome import Outcome

Source = Literal["panel", "nominal", "anchors", "events"]
Omission = Literal["decision", "one-expert", "unweighted-rule", "voted-list", "no-bounds"]


class Interval(Outcome):
    """Percentiles over the samples, the sources that were varied, and inputs that were held."""

    p05: float
    p50: float
    p95: float
    worst: float | None = None  # of a leaf: the share of samples in which its HEP is the highest
    covers: list[Source]
    omits: list[Omission]
    lost: int = 0  # samples that gave no result, and are left out


class Variant(Outcome):
    """An assessment's HEPs with one thing changed. A ratio is to the point result."""

    total: float | None
    ratio: float | None
    worst: list[str]  # the leaves with the highest HEP
    moved: str | None  # the leaf whose HEP changes by the largest factor, if any changes
    moved_ratio: float | None
    tasks: dict[str, float | None]


class Pooling(Variant):
    """The same answers under one pooling rule. ``used`` marks the assessment's own."""

    label: str
    options: dict[str, str]
    used: bool


class AssessmentUncertainty(Outcome):
    """``without`` holds the results with each expert whose answers count left out in turn."""

    total: Interval | None
    tasks: dict[str, Interval | None]
    without: dict[str, Variant]
    pooling: list[Pooling]


class TopVariant(Outcome):
    """The top event with one expert left out, and its ratio to the point result."""

    top: float | None
    ratio: float | None


class TopUncertainty(Outcome):
    """The top event of the fault tree, and its probability with each expert left out."""

    top: Interval | None
    without: dict[str, TopVariant]


class Uncertainty(Outcome):
    """How sure the figures are. No interval covers the method being wrong."""

    samples: int
    seed: int
    assessments: dict[str, AssessmentUncertainty]
    fault_tree: TopUncertainty | None = None
