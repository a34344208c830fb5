"""Finding pairwise matrices: wherever items run across and down from one corner."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from elicitation.sheets.answers.captions import Label, file_under, labels_in, only
from elicitation.sheets.answers.findings import Findings, Part
from elicitation.sheets.answers.names import Axis, Names
from elicitation.sheets.grid import Cell, Row

_CAPTION_ROWS = 4
_QUESTION = "pairwise"


@dataclass
class _Matrix:
    top: int  # the index of its heading among the filled rows
    across: list[Cell]
    down: list[Cell]
    captions: list[Cell] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)


def read_matrices(rows: Sequence[Row], title: Sequence[Label], findings: Findings) -> list[Row]:
    """Add the matrices of a sheet to the findings, and return what else the sheet holds."""
    if _QUESTION not in findings.forms:
        return list(rows)
    at = {(cell.row, cell.column): cell for row in rows for cell in row}
    matrices = list(_matrices(rows, at, findings.names))
    bodies = [list(_body(matrix, at)) for matrix in matrices]
    used = {cell for body in bodies for cell, _, _ in body}
    used.update(cell for matrix in matrices for cell in (*matrix.across, *matrix.down))
    for matrix in matrices:
        _caption(matrix, matrices, rows, used, findings.names)
    everywhere = [*title, *(label for matrix in matrices for label in matrix.labels)]
    for matrix, body in zip(matrices, bodies, strict=True):
        if not any(row != column for _, row, column in _items(body, findings.names)):
            continue  # as in a template that was left blank
        task, expert = (
            _label(axis, matrix, title, everywhere) for axis in (Axis.TASK, Axis.EXPERT)
        )
        if whose := file_under(findings, _QUESTION, task, expert, matrix.across[0]):
            for cell, row, column in _items(body, findings.names):
                findings.add(_QUESTION, *whose, Part(cell, row, column, in_matrix=True))
    used.update(cell for matrix in matrices for cell in matrix.captions)
    return [rest for row in rows if (rest := [cell for cell in row if cell not in used])]


def _matrices(
    rows: Sequence[Row], at: dict[tuple[int, int], Cell], names: Names
) -> Iterator[_Matrix]:
    def is_item(cell: Cell | None) -> bool:
        return cell is not None and names.recognise(Axis.ITEM, cell.text) is not None

    for top, row in enumerate(rows[:-1]):
        for start, first in enumerate(row):
            if not is_item(first):
                continue
            left = [cell for cell in rows[top + 1] if cell.column < first.column]
            stub = left[-1].column if left else -1
            if not left or not is_item(left[-1]) or is_item(at.get((first.row, stub))):
                continue
            below = (at.get((rows[n][0].row, stub)) for n in range(top + 1, len(rows)))
            down = [cell for cell in takewhile(is_item, below) if cell]
            across = list(takewhile(is_item, row[start:]))
            beside = [c.column for c in rows[top + 1] if c.column > first.column and is_item(c)]
            yield _Matrix(top, [c for c in across if not beside or c.column < beside[0]], down)


def _body(matrix: _Matrix, at: dict[tuple[int, int], Cell]) -> Iterator[tuple[Cell, Cell, Cell]]:
    for stub in matrix.down:
        for heading in matrix.across:
            if cell := at.get((stub.row, heading.column)):
                yield cell, stub, heading


def _items(
    body: Iterable[tuple[Cell, Cell, Cell]], names: Names
) -> Iterator[tuple[Cell, str | None, str | None]]:
    for cell, stub, heading in body:
        yield cell, names.find(Axis.ITEM, stub.text), names.find(Axis.ITEM, heading.text)


def _caption(
    matrix: _Matrix, every: Sequence[_Matrix], rows: Sequence[Row], used: set[Cell], names: Names
) -> None:
    """Read what stands beside the matrix and above it, back to the matrix before."""
    stub, right = matrix.down[0].column, matrix.across[-1].column
    beside = (other.across[-1].column for other in every if other.top == matrix.top)
    left = max((column for column in beside if column < stub), default=-1)
    groups = [[c for c in rows[matrix.top + 1] if left < c.column < stub]]
    for row in reversed(rows[max(matrix.top - _CAPTION_ROWS, 0) : matrix.top + 1]):
        cells = [cell for cell in row if left < cell.column <= right]
        if row is not rows[matrix.top] and used.intersection(cells):
            break
        groups.append([cell for cell in cells if cell not in used])
    for cells in groups:
        matrix.captions += cells
        nearer = {label.axis for label in matrix.labels}
        matrix.labels += [each for each in labels_in(cells, names) if each.axis not in nearer]


def _label(
    axis: Axis, matrix: _Matrix, title: Sequence[Label], everywhere: Sequence[Label]
) -> Label | None:
    """Its own label or, failing that, one that holds for the whole sheet.

    A caption that was not understood may name someone else, so the matrix then borrows nothing
    from its neighbours.
    """
    if any(label.axis is axis for label in matrix.labels):
        return only(axis, matrix.labels)
    understood = {label.cell for label in matrix.labels} >= set(matrix.captions)
    return only(axis, everywhere if understood else title)
