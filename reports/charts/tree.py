"""The outline of tasks, shaded by HEP.

In a small study every task has a row. In a larger one, tasks without subtasks become tiles, which
shrink, and then the deepest level goes, until the whole fits on a page.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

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
from reports.charts.lettering import fitted
from reports.charts.marks import SMALLEST, power_of_ten
from reports.subject import Assessed, TaskView
from reports.tables import describe_probability, show

_ROW, _CHIP, _KEY = 25, 66, 48
_EDGE = "#9aa8b0"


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
    caption = "The darker a task, the likelier an error: each shade is a power of ten."
    if _KEY + _ROW * len(assessed.tasks) > PAGE_HEIGHT:
        caption += " To fit, tasks may be tiles under their heading, and deep levels left out."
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
    """Headings less than ``levels`` deep have rows, and so does every task if ``tile`` is None.

    Tasks at that depth are tiles, as are those above it that have no subtasks. None is deeper.
    """

    def __init__(self, assessed: Assessed, width: int, levels: int, tile: _Tile | None) -> None:
        self.width, self.tile = width, tile
        self.indent = 18 if width >= SIDE_BY_SIDE else 10
        self.rows: list[tuple[TaskView, Spec]] = []
        self.tiles: list[tuple[TaskView, Spec]] = []
        self.height = _KEY

        def place(task: TaskView) -> tuple[int, _Tile | None]:
            return task.depth, tile if task.is_leaf or task.depth == levels else None

        shown = (task for task in assessed.tasks.values() if task.depth <= levels)
        for (depth, kind), run in groupby(shown, place):
            if kind:
                self._add_tiles(list(run), 1 + depth * self.indent, kind)
            else:
                self._add_rows(run, 1 + depth * self.indent)

    def _add_rows(self, run: Iterable[TaskView], left: int) -> None:
        for task in run:
            self.rows.append((task, box(left, self.height + 2, _CHIP, _ROW - 4)))
            self.height += _ROW

    def _add_tiles(self, run: list[TaskView], left: int, tile: _Tile) -> None:
        across = (self.width - left) // tile.width
        for index, task in enumerate(run):
            down, along = divmod(index, across)
            x, y = left + along * tile.width, self.height + 2 + down * tile.height
            self.tiles.append((task, box(x, y, tile.width - 2, tile.height - 2)))
        self.height += math.ceil(len(run) / across) * tile.height + 6

    def layers(self, darkest: int) -> list[Spec]:
        rows = [_datum(task, place, darkest) for task, place in self.rows]
        tiles = [_datum(task, place, darkest) for task, place in self.tiles]
        for row in rows:
            row["label"] = fitted(
                row["label"], self.width - row["x2"] - 10, bold=row["weight"] == "bold"
            )
        chip: Spec = {"dx": _CHIP / 2, "dy": 11, "fontSize": 12, "color": own("ink")}
        label: Spec = {"dx": _CHIP + 8, "dy": 11, "align": "left"}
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
            look: Spec = {"dx": tile.width / 2 - 1, "color": own("ink"), "fontSize": 11}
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
