"""The outline of tasks, shaded by HEP.

In a small study every task has a row. In a larger one, tasks without subtasks become tiles, which
shrink, and then the deepest headings go, until the whole fits on a page.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from reports.charts.canvas import (
    SHADES,
    SIDE_BY_SIDE,
    box,
    boxes,
    canvas,
    own,
    rules,
    shaded,
    targets,
    words,
)
from reports.charts.drawing import INK, MUTED, PAGE_HEIGHT, Chart, Lead, Spec, one_line
from reports.charts.marks import SMALLEST, power_of_ten
from reports.subject import Assessed, TaskView
from reports.tables import describe_probability, show

_ROW, _CHIP, _KEY = 25, 66, 48
_EDGE = "#9aa8b0"
_CAPTION = (
    "The darker a task, the likelier an error: each shade is a power of ten. Where there are too "
    "many for a row each, tasks without subtasks are tiles under their heading, in order."
)


@dataclass(frozen=True)
class _Tile:
    width: int
    height: int
    lines: int  # of text: its id, and then its HEP


_TILES = (_Tile(68, 38, 2), _Tile(52, 22, 1), _Tile(16, 16, 0), _Tile(10, 10, 0))


def task_tree(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None for a lone task or where no task has an HEP."""
    heps = [task.hep for task in assessed.tasks.values() if (task.hep or 0) >= SMALLEST]
    if not heps or len(assessed.tasks) < 2:
        return None
    darkest = min(math.floor(math.log10(max(hep or 0 for hep in heps))), -1)
    room = PAGE_HEIGHT if width >= SIDE_BY_SIDE else 2 * PAGE_HEIGHT
    for layout in _layouts(assessed, width):
        if layout.height <= room:
            break
    spec = canvas(width, layout.height, [*_key(darkest, width), *layout.layers(darkest)])
    leads = {_describe(task): Lead(task.id, named=False) for task, _ in layout.tiles}
    leads |= {_describe(task): Lead(task.id, named=True) for task, _ in layout.rows}
    caption = _CAPTION
    if any(task.hep is None for task in assessed.tasks.values()):
        caption += " A task with a dash has no result."
    return Chart("The task tree, shaded by probability of error", caption, spec, leads)


def _layouts(assessed: Assessed, width: int) -> Iterator["_Layout"]:
    """From the fullest to the most compact."""
    levels = max(task.depth for task in assessed.tasks.values()) + 1
    yield _Layout(assessed, width, levels, None)
    for depth in range(levels - 1, -1, -1):
        yield from (_Layout(assessed, width, depth, tile) for tile in _TILES)


class _Layout:
    """Headings above the depth of ``levels`` have rows, and so does every task without ``tile``."""

    def __init__(self, assessed: Assessed, width: int, levels: int, tile: _Tile | None) -> None:
        self.width, self.tile = width, tile
        self.indent = 18 if width >= SIDE_BY_SIDE else 10
        self.rows: list[tuple[TaskView, Spec]] = []
        self.tiles: list[tuple[TaskView, Spec]] = []
        self.height = _KEY
        run: list[TaskView] = []
        for task in assessed.tasks.values():
            if run and task.depth < min(run[0].depth, levels):
                run = self._place(run, levels)
            if tile and task.is_leaf:
                run.append(task)
            elif task.depth < levels:
                run = self._place(run, levels)
                self.rows.append((task, box(self._x(task.depth), self.height + 2, _CHIP, _ROW - 4)))
                self.height += _ROW
        self._place(run, levels)

    def _x(self, depth: int) -> int:
        return 1 + depth * self.indent

    def _place(self, run: list[TaskView], levels: int) -> list[TaskView]:
        """Lay a run of tiles out under what is there, and start a new run."""
        if run and (tile := self.tile):
            left = self._x(min(run[0].depth, levels))
            across = (self.width - left) // tile.width
            for index, task in enumerate(run):
                down, along = divmod(index, across)
                x, y = left + along * tile.width, self.height + 2 + down * tile.height
                self.tiles.append((task, box(x, y, tile.width - 2, tile.height - 2)))
            self.height += math.ceil(len(run) / across) * tile.height + 6
        return []

    def layers(self, darkest: int) -> list[Spec]:
        rows = [_datum(task, place, darkest) for task, place in self.rows]
        tiles = [_datum(task, place, darkest) for task, place in self.tiles]
        for row in rows:
            row["room"] = self.width - row["x2"] - 10
        chip = {"dx": _CHIP / 2, "dy": 11, "fontSize": 12, "color": own("ink")}
        label = {"dx": _CHIP + 8, "dy": 11, "align": "left", "limit": own("room")}
        return [
            rules(list(self._branches()), color=_EDGE),
            boxes(rows + tiles, fill=own("fill"), stroke=_EDGE, strokeWidth=0.5, cornerRadius=2),
            words(rows, "figure", **chip),
            words(rows, "label", fontWeight=own("weight"), **label),
            *self._tile_words(tiles),
            targets([row | {"x2": self.width} for row in rows] + tiles),
        ]

    def _tile_words(self, tiles: list[Spec]) -> Iterator[Spec]:
        if tile := self.tile:
            look = {"dx": tile.width / 2 - 1, "color": own("ink"), "fontSize": 11}
            if not tile.lines:
                unknown = [each for each in tiles if each["figure"] == show(None, "probability")]
                yield words(unknown, "figure", dy=tile.height / 2 - 1, **look)
                return
            yield words(tiles, "id", dy=11, fontWeight="bold", limit=tile.width - 4, **look)
            yield words(tiles if tile.lines > 1 else [], "figure", dy=26, **look)

    def _branches(self) -> Iterator[Spec]:
        """From each heading down, and across to the first mark of each line under it."""
        above: dict[int, Spec] = {}  # by its left edge, the last heading there
        starts = {place["y"]: place for _, place in reversed(self.tiles)}
        for place in sorted([*(p for _, p in self.rows), *starts.values()], key=lambda p: p["y"]):
            if parent := above.get(place["x"] - self.indent):
                x, y = parent["x"] + self.indent // 2 - 1, (place["y"] + place["y2"]) / 2
                yield {"x": x, "x2": x, "y": parent["y2"], "y2": y}
                yield {"x": x, "x2": place["x"], "y": y, "y2": y}
                above[parent["x"]] = parent | {"y2": y}
            above[place["x"]] = place


def _datum(task: TaskView, place: Spec, darkest: int) -> Spec:
    look = {"fill": "white", "ink": INK}
    if task.hep is not None:
        below = darkest - math.floor(math.log10(max(task.hep, SMALLEST)))
        look = shaded(max(len(SHADES) - 1 - max(below, 0), 0))
    return {
        **place,
        **look,
        "id": one_line(task.id),
        "label": one_line(task.label),
        "weight": "normal" if task.is_leaf else "bold",
        "figure": show(task.hep, "probability"),
        "description": _describe(task),
    }


def _describe(task: TaskView) -> str:
    figure = "no result" if task.hep is None else describe_probability(task.hep)
    return one_line(f"{task.label}: {figure}.")


def _key(darkest: int, width: int) -> list[Spec]:
    side, count = min((width - 36) // len(SHADES), 72), len(SHADES)
    swatches = [box(34 + n * side, 4, side, 12, **shaded(n)) for n in range(count)]
    edges = [
        {"x": 34 + n * side, "y": 28, "text": power_of_ten(darkest - count + 1 + n)}
        for n in range(1, count)
    ]
    return [
        boxes(swatches, fill=own("fill"), stroke=_EDGE, strokeWidth=0.5),
        words([{"x": 14, "y": 11, "text": "HEP"}, *edges], color=MUTED, fontSize=12),
    ]
