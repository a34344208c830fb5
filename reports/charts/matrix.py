"""The risk matrix, with the operation before and after measures.

Verdicts differ in word and in lightness as well as in hue, so it reads in greyscale.
"""

from collections.abc import Iterator

from methods.results import Placing
from reports.charts.canvas import box, canvas, targets, words
from reports.charts.drawing import INK, MUTED, Chart, Spec, one_line
from reports.risk import RiskReport
from reports.verdicts import VERDICT_MARKS, band_ranges

_FILLS = {"acceptable": "#eef7f1", "tolerable": "#f6dc9c", "intolerable": "#e3938a"}
_ROW, _TOP, _FOOT = 52, 20, 44
_WORD = 80  # the width of a cell that has room for its verdict in full


def matrix(report: RiskReport, width: int) -> Chart:
    """The chart at ``width`` pixels."""
    grid, operation = _Grid(report, width), report.risk.operation
    spec = canvas(width, grid.bottom + _FOOT + 20 * (grid.column < _WORD), grid.layers())
    caption = "A probability on the edge between two bands belongs to the higher one."
    if report.has_measures and operation.severity and operation.before.band == operation.after.band:
        caption = f"“Both” is the cell before and after measures. {caption}"
    return Chart("Risk matrix", caption, spec, {})


class _Grid:
    def __init__(self, report: RiskReport, width: int) -> None:
        self.report, self.matrix = report, report.risk.matrix
        self.left = 88 if width < 400 else 120
        self.column = (width - self.left) / len(self.matrix.severities)
        self.bottom = _TOP + _ROW * len(self.matrix.bands)
        self.small = 10.5 if self.column < _WORD else 13

    def layers(self) -> list[Spec]:
        cells, pills = list(self._cells()), list(self._pills())
        ranges = enumerate(zip(self.matrix.bands, band_ranges(self.matrix), strict=True))
        bands = [
            {"x": 0, "y": self._y(row) + _ROW / 2, "text": one_line(band.title), "range": range_}
            for row, (band, range_) in ranges
        ]
        severities = [
            {"x": self._x(column + 0.5), "y": self.bottom + 12, "text": one_line(each.title)}
            for column, each in enumerate(self.matrix.severities)
        ]
        axes = [
            {"x": 0, "y": 8, "text": "Probability of failure ↑"},
            {"x": self.left, "y": self.bottom + 34, "text": "Severity →"},
        ]
        if self.column < _WORD:
            key = "A acceptable · T tolerable · I intolerable"
            axes.append({"x": 0, "y": self.bottom + 54, "text": key})
        half, room = min(self.column / 2 - 3, 34), self.left - 4
        return [
            _boxes(cells, x2Offset=self.column, y2Offset=_ROW, stroke="white", strokeWidth=2),
            words(cells, dx=self.column / 2, dy=15, fontSize=12),
            words(bands, align="left", dy=-7, fontWeight="bold", limit=room),
            words(bands, "range", align="left", dy=9, color=MUTED, fontSize=11, limit=room),
            words(severities, fontWeight="bold", fontSize=self.small, limit=self.column),
            words(axes, align="left", color=MUTED, fontSize=12),
            _boxes(pills, xOffset=-half, x2Offset=half, y2Offset=20, stroke=INK, cornerRadius=10),
            *(
                words([pill], dy=10.5, color=pill["ink"], fontWeight="bold", fontSize=self.small)
                for pill in pills
            ),
            targets([cell | box(cell["x"], cell["y"], self.column, _ROW) for cell in cells]),
        ]

    def _cells(self) -> Iterator[Spec]:
        ranges = band_ranges(self.matrix)
        for row, band in enumerate(self.matrix.bands):
            for column, verdict in enumerate(band.verdicts):
                word = VERDICT_MARKS[verdict].label
                text = word if self.column >= _WORD else word[0]
                severity = self.matrix.severities[column].title
                where = f"{band.title} ({ranges[row]}) and {severity}"
                yield {
                    "x": self._x(column),
                    "y": self._y(row),
                    "fill": _FILLS[verdict],
                    "text": text,
                    "description": one_line(f"{where}: {word}. {VERDICT_MARKS[verdict].meaning}"),
                }

    def _pills(self) -> Iterator[Spec]:
        operation = self.report.risk.operation
        if operation.severity is None or operation.before.band is None:
            return
        x = self._x(self.matrix.column(operation.severity) + 0.5)
        if not self.report.has_measures:
            yield self._pill(x, operation.before, "Now")
        elif operation.before.band == operation.after.band:
            yield self._pill(x, operation.after, "Both")
        else:
            yield self._pill(x, operation.before, "Before") | {"fill": "white", "ink": INK}
            yield self._pill(x, operation.after, "After")

    def _pill(self, x: float, placing: Placing, text: str) -> Spec:
        y = self._y(placing.band or 0) + 26
        return {"x": x, "y": y, "text": text, "fill": INK, "ink": "white"}

    def _x(self, column: float) -> float:
        return self.left + column * self.column

    def _y(self, band: int) -> float:
        return self.bottom - (band + 1) * _ROW


def _boxes(values: list[Spec], **look: object) -> Spec:
    fill = {"field": "fill", "type": "nominal", "scale": None}
    return {
        "data": {"values": values},
        "mark": {"type": "rect", "aria": False, **look},
        "encoding": {"x2": {"field": "x"}, "y2": {"field": "y"}, "fill": fill},
    }
