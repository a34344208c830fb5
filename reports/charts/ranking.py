"""Tasks from the riskiest down, as dots on a logarithmic axis."""

from reports.charts.canvas import SIDE_BY_SIDE
from reports.charts.drawing import ACCENT, LINE, MUTED, Chart, Lead, Spec, one_line
from reports.charts.lettering import fitted
from reports.charts.marks import DESCRIBED, MERGED, SMALLEST, decades, spots, text
from reports.subject import Assessed, TaskView
from reports.tables import describe_probability, show
from reports.uncertainty import has_spread, span

_ALL_NAMED = 32  # up to this many tasks, each has a labelled row
_TOP_NAMED = 20  # of more, the riskiest do, and the rest are dots on the same axis
_FIGURE = 76  # the room for a figure at the right
_CROWD = 200  # the most height that the dots without labels take
_PLACES = 80  # down the crowd, at which dots can be told apart


def ranking(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if no task has an HEP to draw."""
    tasks = [task for task in assessed.ranked if (task.hep or 0) >= SMALLEST]
    if not tasks:
        return None
    count = len(tasks) if len(tasks) <= _ALL_NAMED else _TOP_NAMED
    ranks = [*range(1, count + 1), *_visible(tasks, count)]
    rows = [_datum(rank, tasks[rank - 1]) for rank in ranks]
    spec = _Layout(rows, count, width).spec()
    leads = {row["description"]: Lead(row["task"], row["rank"] <= count) for row in rows}
    caption = _caption(rows, count, left_out=len(assessed.leaves) - len(tasks))
    return Chart("Tasks ranked by probability of error", caption, spec, leads)


def _visible(tasks: list[TaskView], named: int) -> list[int]:
    """The ranks in the crowd that no later dot covers. The last is always among them."""
    spot, crowd = spots([task.hep or 0 for task in tasks]), tasks[named:]
    on_top = {
        (at * _PLACES // len(crowd), spot(task.hep or 0), task.outcome.provisional): named + at + 1
        for at, task in enumerate(crowd)
    }
    return sorted(on_top.values())


def _datum(rank: int, task: TaskView) -> Spec:
    label = one_line(task.label)
    remarks = "".join(f", {mark.label.lower()}" for mark in task.marks if mark.is_caution)
    whisker = {}
    if task.interval and has_spread(task.interval):
        whisker = {"p05": max(task.interval.p05, SMALLEST), "p95": task.interval.p95}
        remarks += f". 90% interval {span(task.interval)}"
    return {
        **whisker,
        "rank": rank,
        "task": task.id,
        "hep": task.hep,
        "label": label,
        "figure": show(task.hep, "probability"),
        "fill": "white" if task.outcome.provisional else ACCENT,
        "description": f"{label}: {describe_probability(task.hep)}{remarks}. Rank {rank}.",
    }


def _caption(rows: list[Spec], named: int, left_out: int) -> str:
    sentences = ["The axis is logarithmic: each power of ten to the right is ten times as likely."]
    if (count := rows[-1]["rank"]) > named:
        sentences.append(f"The {named} riskiest of {count:,} tasks are named.")
    if count > len(rows):
        sentences.append(MERGED)
    if any("p05" in row for row in rows[:named]):
        sentences.append("The bar through a dot is its 90% interval.")
    if any(row["fill"] != ACCENT for row in rows):
        sentences.append("A hollow dot is provisional.")
    if left_out:
        tasks = "1 task has" if left_out == 1 else f"{left_out:,} tasks have"
        sentences.append(f"{tasks} no figure to draw.")
    return " ".join(sentences)


class _Layout:
    """One plot, with y in pixels, so that the named rows and the crowd share their axis."""

    def __init__(self, rows: list[Spec], named: int, width: int) -> None:
        self.stacked = width < SIDE_BY_SIDE
        longest = max(len(row["label"]) for row in rows[:named])
        self.left = 18 if self.stacked else min(max(7 * longest + 30, 220), width // 2)
        self.right = 22 if self.stacked else _FIGURE
        self.plot = width - self.left - self.right
        self.pitch = 42 if self.stacked else 26
        room = width - _FIGURE if self.stacked else self.left - 20
        self.named = [
            {**row, "y": index * self.pitch, "label": fitted(row["label"], room)}
            for index, row in enumerate(rows[:named])
        ]
        self.height = self.fold = named * self.pitch
        self.crowd, self.others = [], rows[-1]["rank"] - named
        if rest := rows[named:]:
            top, step = self.fold + 40, min(_CROWD / self.others, 6)
            self.crowd = [{**row, "y": top + (row["rank"] - named - 1) * step} for row in rest]
            self.height = round(top + self.others * step + 8)
        self.whiskers = [row for row in self.named if "p05" in row]
        ends = [row[end] for row in self.whiskers for end in ("p05", "p95")]
        ends += [rows[0]["hep"], rows[-1]["hep"]]
        self.scale, self.ticks = decades(min(ends), max(ends), self.plot)

    def spec(self) -> Spec:
        return {
            "width": self.plot,
            "height": self.height,
            "autosize": "none",
            "padding": {"left": self.left, "right": self.right, "top": 24, "bottom": 44},
            "data": {"values": self.named},
            "encoding": {"y": {"field": "y", "type": "quantitative", "scale": None}},
            "layer": [*self._rows(), *(self._crowd() if self.crowd else [])],
            "resolve": {"axis": {"x": "independent"}},
        }

    def _rows(self) -> list[Spec]:
        line, dot = (12, 30) if self.stacked else (13, 13)
        start, end = -self.left, self.plot + self.right
        track = {"type": "rule", "color": LINE, "yOffset": dot, "aria": False}
        target = {"type": "rect", "x": start, "x2": end, "y2Offset": self.pitch, "opacity": 0}
        return [
            {"mark": track, "encoding": {"x": self._x(self._axis("top")), "x2": {"value": 0}}},
            text("label", x=start + 4, dy=line, align="left"),
            text("figure", x=end - 4, dy=line, align="right", fontWeight="bold"),
            *([self._whiskers(dot)] if self.whiskers else []),
            self._dots(self._axis("bottom"), size=90, strokeWidth=1.5, yOffset=dot, aria=False),
            {"mark": target, "encoding": {"y2": {"field": "y"}, **DESCRIBED}},
        ]

    def _whiskers(self, offset: int) -> Spec:
        look = {"color": ACCENT, "opacity": 0.45, "strokeWidth": 5, "strokeCap": "round"}
        return {
            "data": {"values": self.whiskers},
            "mark": {"type": "rule", "yOffset": offset, "aria": False, **look},
            "encoding": {"x": self._x(None) | {"field": "p05"}, "x2": {"field": "p95"}},
        }

    def _crowd(self) -> list[Spec]:
        words = f"The other {self.others:,} tasks, in order"
        heading = text("label", x=4 - self.left, dy=22, align="left", color=MUTED)
        dots = self._dots(None, size=36, strokeWidth=1)
        return [
            {**heading, "data": {"values": [{"y": self.fold, "label": words}]}},
            {**dots, "data": {"values": self.crowd}, "encoding": dots["encoding"] | DESCRIBED},
        ]

    def _dots(self, axis: Spec | None, **look: object) -> Spec:
        fill = {"field": "fill", "type": "nominal", "scale": None}
        mark = {"type": "point", "stroke": ACCENT, "opacity": 1, **look}
        return {"mark": mark, "encoding": {"x": self._x(axis), "fill": fill}}

    def _x(self, axis: Spec | None) -> Spec:
        return {"field": "hep", "type": "quantitative", "scale": self.scale, "axis": axis}

    def _axis(self, side: str) -> Spec:
        return {
            **self.ticks,
            "orient": side,
            "labels": side == "bottom" or self.height > _CROWD,
            "grid": side == "top",
            "title": "Human error probability (HEP)" if side == "bottom" else None,
        }
