"""Intervals, what they cover, and how results move, in words and tables."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from methods.results import Interval, Omission, Source, Variant
from methods.wording import listed
from reports.subject import Assessed, Subject, TaskView
from reports.tables import MISSING, Cell, Column, Table, odds, percentage, show

_SOURCES: dict[Source, str] = {
    "panel": "Who was on the panel: each sample gives the experts other weights, around their own.",
    "nominal": "The nominal error probability of each task type, as far as its bounds suggest.",
    "anchors": "The anchors’ known error probabilities, as far as their bounds suggest.",
    "events": "The fixed events of the fault tree, as far as their bounds suggest.",
}
_OMISSIONS: dict[Omission, str] = {
    "decision": "Panel decisions. They are taken as certain, however much the experts differed.",
    "one-expert": "Questions that only one expert answered. One answer shows no disagreement.",
    "unweighted-rule": "Disagreement about the conditions. Dempster’s and Yager’s rules ignore "
    "weights, so the samples cannot vary it. Each expert’s influence shows it instead.",
    "voted-list": "Which conditions apply. The list stays as it was voted.",
    "no-bounds": "Nominal values, anchors or events without bounds. They are taken as exact.",
}
_NEVER_COVERED = (
    "The method being wrong, with its multipliers and other constants.",
    "A bias that all the experts share, or a task that nobody thought of.",
)
_CHANGE = Column("Change", "number")
_Reason = TypeVar("_Reason", Source, Omission)


@dataclass(frozen=True)
class Coverage:
    covered: list[str]
    omitted: list[str]


def has_spread(interval: Interval) -> bool:
    return not math.isclose(interval.p05, interval.p95, rel_tol=1e-9)


def varies(assessed: Assessed) -> bool:
    """If nothing does, the worst task is the worst in every sample, and that tells nothing."""
    return any(task.interval and has_spread(task.interval) for task in assessed.leaves)


def span(interval: Interval | None) -> str:
    """From the 5th to the 95th percentile."""
    if interval is None:
        return MISSING
    low, high = (show(bound, "probability") for bound in (interval.p05, interval.p95))
    return f"{low} to {high}" if has_spread(interval) else "No spread"


def interval_sentences(interval: Interval) -> list[str]:
    """The finding first, then what qualifies it."""
    if has_spread(interval):
        low, high = (f"{show(p, 'probability')} ({odds(p)})" for p in (interval.p05, interval.p95))
        said = [
            f"90% of the samples lie between {low} and {high}.",
            f"Half lie below {show(interval.p50, 'probability')}.",
        ]
    elif interval.covers:
        said = ["At least 90% of the samples give the same figure. That does not make it right."]
    else:
        said = ["Nothing behind this figure could be varied. That does not make it right."]
    if interval.lost:
        said.append(
            f"{interval.lost:,} of the samples gave no result, as when anchors cross. They are "
            "left out, so the interval may be too narrow."
        )
    return said


def coverage(intervals: Sequence[Interval | None]) -> Coverage:
    """What goes into some intervals, and for how many of them if not for all."""
    known = [interval for interval in intervals if interval]

    def told(sentences: Mapping[_Reason, str], lists: list[list[_Reason]]) -> list[str]:
        counts = {reason: sum(reason in each for each in lists) for reason in sentences}
        return [
            sentences[reason] + ("" if n == len(known) else f" In {n:,} of {len(known):,} tasks.")
            for reason, n in counts.items()
            if n
        ]

    return Coverage(
        told(_SOURCES, [interval.covers for interval in known]),
        [*told(_OMISSIONS, [interval.omits for interval in known]), *_NEVER_COVERED],
    )


def contenders(assessed: Assessed) -> list[tuple[TaskView, float]]:
    """The tasks that are the worst in any sample, with their chances, from the likeliest."""
    chances = [(t, t.interval.worst) for t in assessed.ranked if t.interval and t.interval.worst]
    return sorted(chances, key=lambda pair: -pair[1])


def change(ratio: float | None) -> str:
    """A ratio as a change.

    >>> [change(ratio) for ratio in (1, 1.0001, 1.126, 0.8, 3.21, 0.01)]
    ['None', 'Under 0.1%', '+12.6%', '−20.0%', '× 3.21', '÷ 100']
    """
    if ratio is None:
        return MISSING
    if abs(ratio - 1) < 1e-3:
        return "None" if math.isclose(ratio, 1, rel_tol=1e-9) else "Under 0.1%"
    if 0.5 < ratio < 2:
        return f"{ratio - 1:+.1%}".replace("-", "−")
    return f"× {ratio:.3G}" if ratio > 1 else f"÷ {1 / ratio:.3G}"


def intervals_table(assessed: Assessed) -> Table:
    def row(task: TaskView) -> list[Cell]:
        it = task.interval
        percentiles = (it.p05, it.p50, it.p95) if it else (None, None, None)
        worst = it.worst if it else None
        return [
            Cell(task.id, "task", task.label),
            *(Cell(p, "probability") for p in (task.hep, *percentiles)),
            Cell(worst, "share", "" if worst is None else percentage(worst)),
        ]

    titles = ("HEP", "5th percentile", "Median", "95th percentile")
    figures = [*(Column(t, "probability") for t in titles), Column("Worst in", "share")]
    rows = [row(task) for task in assessed.tasks.values()]
    return Table(
        "intervals", "Percentiles of every task", "", [Column("Task", "task"), *figures], rows
    )


def influence_table(assessed: Assessed) -> Table:
    """The expert whose absence matters most comes first."""
    without = assessed.uncertainty.without if assessed.uncertainty else {}
    ordered = sorted(without.items(), key=lambda pair: _sway(pair[1], assessed), reverse=True)
    named = [(Cell(by, "expert", assessed.subject.name(by)), variant) for by, variant in ordered]
    explanation = (
        "The results with one expert left out at a time. A large change is a cue to read that "
        "expert’s reasons, not to exclude them."
    )
    return Table(
        "influence",
        "Each expert’s influence",
        explanation,
        *_variants(assessed, Column("Without", "expert"), named),
    )


def pooling_table(assessed: Assessed) -> Table:
    rules = assessed.uncertainty.pooling if assessed.uncertainty else []
    named = [(Cell(rule.label + (" (used)" if rule.used else "")), rule) for rule in rules]
    explanation = (
        "The same answers, pooled by each rule that fits them. The intervals do not include this "
        "difference."
    )
    return Table(
        "pooling", "Other pooling rules", explanation, *_variants(assessed, Column("Rule"), named)
    )


def top_influence_table(subject: Subject) -> Table:
    analysed = subject.result.uncertainty
    without = analysed.fault_tree.without if analysed and analysed.fault_tree else {}
    rows = [
        [Cell(by, "expert", subject.name(by)), _probability(variant.top), _change(variant.ratio)]
        for by, variant in without.items()
    ]
    columns = [Column("Without", "expert"), Column("Top event", "probability"), _CHANGE]
    return Table("top-influence", "Each expert’s influence on the top event", "", columns, rows)


def _variants(
    assessed: Assessed, first: Column, named: Sequence[tuple[Cell, Variant]]
) -> tuple[list[Column], list[list[Cell]]]:
    totals = (variant.total for _, variant in named)
    totalled = any(total is not None for total in (assessed.outcome.total, *totals))
    columns = [first, *([Column("Total HEP", "probability"), _CHANGE] if totalled else [])]
    columns += [Column("Worst task"), Column("Task that moves most")]
    rows = []
    for name, variant in named:
        total = [_probability(variant.total), _change(variant.ratio)] if totalled else []
        worst = Cell(listed(variant.worst, most=3) or None)
        rows.append([name, *total, worst, Cell(_movement(variant, assessed))])
    return columns, rows


def _movement(variant: Variant, assessed: Assessed) -> str:
    if lost := _lost(variant, assessed):
        return f"No result for {listed(lost, most=3)}"
    return f"{variant.moved} ({change(variant.moved_ratio).lower()})" if variant.moved else "None"


def _lost(variant: Variant, assessed: Assessed) -> list[str]:
    return [task.id for task in assessed.ranked if variant.tasks[task.id] is None]


def _sway(variant: Variant, assessed: Assessed) -> tuple[float, ...]:
    moves = (abs(math.log(ratio or 1)) for ratio in (variant.ratio, variant.moved_ratio))
    return len(_lost(variant, assessed)), *moves


def _probability(value: float | None) -> Cell:
    return Cell(value, "probability", "No result" if value is None else "")


def _change(ratio: float | None) -> Cell:
    return Cell(ratio, "number", change(ratio))
