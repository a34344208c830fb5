"""The tree of a task list that shows its levels only by how far in each title stands."""

from collections.abc import Callable, Iterable, Sequence

from elicitation.sheets.columns import BLANKS, Table
from elicitation.sheets.grid import Cell
from elicitation.sheets.hierarchy import Node, is_nested
from elicitation.sheets.task_columns import EPCS, PARENT, TITLE, TYPE

_SPACES = "the spaces before the titles"
_WAYS: dict[str, Callable[[Cell], int]] = {
    "the columns in which the titles stand": lambda cell: cell.column,
    "the indents of the titles": lambda cell: cell.indent,
    _SPACES: lambda cell: cell.spaces,
}
_FEWEST_SPACES = 2  # one is as often a slip of the hand


class _UnclearError(Exception):
    """Why the indents make no tree that can be trusted."""


def link(nodes: Sequence[Node], table: Table) -> None:
    """Put each task under the last one that stands further out. A note says if it was done."""
    stated = any(PARENT.id in record.cells for record in table.records)
    if stated or is_nested({node.code for node in nodes}):
        return
    titles = {n: c for n in nodes for r in n.records[:1] if (c := r.cells.get(TITLE.id))}
    spans = {way: set(map(depth, titles.values())) for way, depth in _WAYS.items()}
    ways = [way for way, depths in spans.items() if len(depths) > 1]
    if len(ways) > 1 and max(spans[_SPACES]) - min(spans[_SPACES]) < _FEWEST_SPACES:
        ways = [way for way in ways if way != _SPACES]
    if not ways:
        return
    try:
        if len(ways) > 1:
            raise _UnclearError(f"{ways[1]} differ too")
        if any(node.parent or "." in node.code for node in nodes):
            raise _UnclearError("the ids or the main tasks give levels too")
        if ways == [_SPACES] and any(node.code for node in nodes):
            raise _UnclearError("the ids give none, and spaces may be strays")
        parents = _parents(titles, ways[0])
        _check_unassessed(parents.values())
    except _UnclearError as why:
        table.notes.append(
            f"No levels were read from {ways[0]}, as {why}. "
            "If some of these are sub-tasks, number them as 1, 1.1, 1.2."
        )
        return
    for node, parent in parents.items():
        node.parent = parent
    table.notes.append(
        f"The levels were read from {ways[0]}: each task lies under the last one above it "
        "that stands further out. Check them."
    )


def _check_unassessed(parents: Iterable[Node | None]) -> None:
    """A task with sub-tasks has no type or conditions, so an indent would discard them."""
    records = (record for parent in parents if parent for record in parent.records)
    for cell in (r.cells.get(role.id) for r in records for role in (TYPE, EPCS)):
        if cell and cell.text.lower() not in BLANKS:
            raise _UnclearError(f"{cell.place} assesses a task that would have sub-tasks")


def _parents(titles: dict[Node, Cell], way: str) -> dict[Node, Node | None]:
    least_step = _FEWEST_SPACES if way == _SPACES else 1
    parents: dict[Node, Node | None] = {}
    path: dict[int, Node] = {}  # the tasks that are still open, by how far in they stand
    for node, cell in titles.items():
        depth = _WAYS[way](cell)
        if path and depth not in path:
            if depth < max(path):
                raise _UnclearError(f"{cell.place} lines up with no task above it")
            if depth < max(path) + least_step:
                raise _UnclearError(
                    f"{cell.place} is set in by a single space, which may be a slip"
                )
        path = {outer: above for outer, above in path.items() if outer < depth}
        parents[node] = path[max(path)] if path else None
        path[depth] = node
    return parents
