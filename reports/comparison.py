"""Two sets of results side by side, and what their differences come to in words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from methods.comparison.omissions import omissions
from methods.comparison.pairs import Comparison, Pair, TaskPair, compare_assessments
from methods.cream.modes import modes_holding
from methods.wording import counted, listed
from reports.subject import CAPPED, PROVISIONAL, Assessed, TaskView
from reports.tables import MISSING, show

_FAR = 10
_ORDERS = (
    (1 - 1e-12, "the same order"),
    (0.97, "nearly the same order"),
    (0.7, "a similar order"),
    (0.3, "only a loosely similar order"),
    (-0.3, "unrelated orders"),
    (-2, "broadly opposite orders"),
)
"""Words for a rank correlation, by its least value. They are a reading aid, and no test."""


@dataclass(frozen=True)
class Side:
    name: str
    assessed: Assessed


@dataclass(frozen=True)
class Row:
    """One task, on the sides that have it."""

    pair: TaskPair
    first: TaskView | None
    second: TaskView | None
    task: TaskView  # as the second has it, if it does
    omitted: Mapping[str, float]  # the effect of each condition that would explain the gap

    @property
    def ratio(self) -> str:
        return times(self.pair)

    @property
    def fate(self) -> str:
        if self.first is None or self.second is None:
            return "New" if self.second else "Removed"
        return "" if self.first.id == self.second.id else f"Was {self.first.id}"

    @property
    def remarks(self) -> list[str]:
        effects = [
            f"{id_} (×\N{NO-BREAK SPACE}{effect:.2f})" for id_, effect in self.omitted.items()
        ]
        omission = [f"The gap matches the effect of {listed(effects, 'or')}."] if effects else []
        return [*omission, *self._modes()]

    def _modes(self) -> Iterator[str]:
        """Where only one side has a control mode, the modes that the other's HEP fits."""
        sides = [task.outcome for task in (self.first, self.second) if task]
        modes = [side.control_mode for side in sides if side.control_mode]
        heps = [side.hep for side in sides if side.hep is not None and not side.control_mode]
        if modes and heps:
            fitting = listed((mode.id for mode in modes_holding(heps[0])), "or") or "no mode"
            yield f"Control is {modes[0]} by CREAM; the other HEP fits {fitting}."


@dataclass(frozen=True)
class Compared:
    first: Side
    second: Side
    figures: Comparison
    omitted: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # by task

    @cached_property
    def rows(self) -> list[Row]:
        return self._rows(self.figures.tasks)

    @cached_property
    def shared(self) -> list[Row]:
        return self._rows(self.figures.shared)

    @cached_property
    def differing(self) -> list[Row]:
        return self._rows(self.figures.differing)

    @property
    def lone(self) -> list[tuple[Side, list[Row]]]:
        """The tasks that have a result on one side only."""
        sides = ((self.first, self.figures.only_first), (self.second, self.figures.only_second))
        return [(side, self._rows(pairs)) for side, pairs in sides if pairs]

    @property
    def headline(self) -> str:
        count, apart = len(self.shared), len(self.differing)
        if not count:
            return "No task has a result in both."
        if not apart:
            alike = "The one task" if count == 1 else f"All {count:,} tasks"
            within = f" to within {self.figures.tolerance:.0%}" if self.figures.tolerance else ""
            return f"{alike} with a result in both {'agrees' if count == 1 else 'agree'}{within}."
        by = f" by more than {self.figures.tolerance:.0%}" if self.figures.tolerance else ""
        return f"{apart:,} of {counted(count, 'task')} {'differs' if apart == 1 else 'differ'}{by}."

    @property
    def findings(self) -> list[str]:
        """What follows the headline, the most telling first."""
        parts = (self._omissions(), self._direction(), self._order(), self._gaps())
        return [paragraph for part in parts if (paragraph := " ".join(part))]

    @property
    def statistics(self) -> Iterator[tuple[str, str, str]]:
        """Each as its name, its figure and what that means."""
        figures, way = self.figures, f"from “{self.first.name}” to “{self.second.name}”"
        if figures.total.ratio:
            yield "Ratio of the totals", times(figures.total), way
        if figures.median_ratio and 2 * len(self.differing) > len(self.shared) > 2:
            yield "Typical ratio", times(Pair(1, figures.median_ratio)), "the median over the tasks"
        if (rho := figures.correlation.rho) is None:
            yield "Rank correlation", "None", f"as {figures.correlation.undefined}"
        else:
            scale = "Spearman’s ρ: 1 is the same order of tasks, 0 is unrelated, −1 is the reverse"
            yield "Rank correlation", show(rho, "share"), scale

    @property
    def cautions(self) -> Iterator[str]:
        sides = (self.first, self.second)
        if any(e.simulated for side in sides for e in side.assessed.subject.study.experts):
            yield "Some experts are simulated: no person gave their answers."
        for side in sides:
            marks = side.assessed.legend
            if PROVISIONAL in marks:
                yield f"Some figures of “{side.name}” are provisional."
            if CAPPED in marks:
                yield f"Some figures of “{side.name}” are capped at 1, which can hide a gap."

    def _rows(self, pairs: list[TaskPair]) -> list[Row]:
        rows = []
        for pair in pairs:
            first = self.first.assessed.tasks.get(pair.first_id or "")
            second = self.second.assessed.tasks.get(pair.second_id or "")
            if task := second or first:
                rows.append(Row(pair, first, second, task, self.omitted.get(task.id, {})))
        return rows

    def _omissions(self) -> Iterator[str]:
        for lower, rises in ((self.first, True), (self.second, False)):
            if ids := [r.task.id for r in self.shared if r.omitted and r.pair.rises == rises]:
                yield (
                    f"In {counted(len(ids), 'task')} ({listed(ids, most=10)}), the gap "
                    "matches the effect "
                    f"of a single condition, as if “{lower.name}” had left it out of the product."
                )

    def _direction(self) -> Iterator[str]:
        if not self.differing:
            return
        higher = sum(row.pair.rises for row in self.differing)
        counts = (("higher", higher), ("lower", len(self.differing) - higher))
        ways = listed(f"{way} in {counted(count, 'task')}" for way, count in counts if count)
        widest = self.differing[0]
        yield (
            f"“{self.second.name}” is {ways}. The widest gap is in task {widest.task.id}: "
            f"{show(widest.pair.second, 'probability')} against "
            f"{show(widest.pair.first, 'probability')}."
        )
        if (far := sum(row.pair.factor >= _FAR for row in self.differing)) > 1:
            yield f"In {counted(far, 'task')}, one figure is at least {_FAR} times the other."

    def _order(self) -> Iterator[str]:
        correlation = self.figures.correlation
        if self.differing and correlation.rho is not None:
            order = next(words for least, words in _ORDERS if correlation.rho >= least)
            yield f"The two put the tasks in {order}."
        tops = [[task.id for task in s.assessed.riskiest] for s in (self.first, self.second)]
        if self.differing and len(self.shared) > 1 and all(len(ids) == 1 for ids in tops):
            one, other = tops[0][0], tops[1][0]
            if any((t.first_id, t.second_id) == (one, other) for t in self.figures.shared):
                yield f"Task {other} is the riskiest in both."
            else:
                yield (
                    f"The riskiest task is {one} in “{self.first.name}” and {other} in "
                    f"“{self.second.name}”."
                )

    def _gaps(self) -> Iterator[str]:
        for side, rows in self.lone:
            verb = "has" if len(rows) == 1 else "have"
            yield f"{counted(len(rows), 'task')} {verb} a result only in “{side.name}”."


def assessments_compared(first: Assessed, second: Assessed) -> Compared:
    """Two assessments of one run. Where their titles are the same, their ids tell them apart."""
    alike = first.title == second.title
    sides = [Side(f"{a.title} ({a.id})" if alike else a.title, a) for a in (first, second)]
    figures = compare_assessments(first.outcome, second.outcome, first.subject.tree)
    omitted = omissions(figures, first.outcome.tasks, second.outcome.tasks)
    return Compared(sides[0], sides[1], figures, omitted)


def times(pair: Pair) -> str:
    """The second as a multiple or a fraction of the first. A small change never reads as none.

    >>> [times(Pair(1, second)) for second in (2.5, 0.001, 1.0002, 1, None)]
    ['× 2.50', '÷ 1,000', '× 1.0002', 'Same', '–']
    """
    if pair.ratio is None:
        return MISSING
    if not pair.differs():
        return "Same"
    factor, places = pair.factor, 2
    while round(factor, places) == 1:
        places += 1
    size = f"{factor:.{places}f}" if factor < 10 else f"{factor:,.{factor < 100:d}f}"
    return f"{'×' if pair.rises else '÷'} {size if factor < 1e9 else f'{factor:.2E}'}"
