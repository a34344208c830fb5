"""Laying a task list over a study's outline, so that answers stay with their own task."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace

from elicitation import outline
from elicitation.outline import Row
from elicitation.sheets.tasks import ListedTask
from methods.kinds import plain

_Node = int | str
"""A task of the list by its id, or one that is only in the study by its index there."""


def match(old: Sequence[Row], new: Sequence[Row], *, by_id: bool = True) -> dict[str, Row]:
    """The task that each listed id already is: by id and title, else by title, else by id.

    Titles come before ids, since one inserted row gives every later id to another task.

    >>> match([Row("1", "Moor")], [Row("1", "Plan"), Row("2", "Moor")])["2"].code
    '1'
    """
    keys: list[Callable[[Row], Hashable]] = [lambda row: (row.code, _title(row)), _title]
    found: dict[str, Row] = {}
    if top := top_of(old):
        old = [row for row in old if row != top]
        found = {top.code: top} if top_of(new) else {}
    for key in [*keys, lambda row: row.code] if by_id else keys:
        taken = set(found.values())
        theirs = _unique([row for row in old if row not in taken], key)
        ours = _unique([row for row in new if row.code not in found], key)
        found |= {row.code: theirs[each] for each, row in ours.items() if each in theirs}
    return found


def merge(
    old: Sequence[Row], listed: Sequence[ListedTask], same: dict[str, Row], kept: Sequence[Row]
) -> list[Row]:
    """The listed tasks, with the ``kept`` ones where they were. ``same`` is what ``match`` gave."""
    codes = {row: code for code, row in same.items()}
    staying = set(kept)
    nodes: list[_Node | None] = [
        codes.get(row, index if row in staying else None) for index, row in enumerate(old)
    ]
    rows: dict[_Node, Row] = {t.row.code: _as_listed(t, same.get(t.row.code)) for t in listed}
    above = outline.parents(old)
    homes = _homes(old, above, nodes)
    open_homes = set(homes.values())
    stays = {node: at for node, at in zip(nodes, above, strict=True) if at in open_homes}
    below: defaultdict[_Node | None, list[_Node]] = defaultdict(list)
    for task in listed:
        code = task.row.code
        below[task.parent or stays.get(code, _home(code, homes))].append(code)
    previous: dict[_Node | None, _Node] = {}
    for index, node in enumerate(nodes):
        parent = _nearest(above[index], above, nodes)
        if isinstance(node, int):
            row = old[index]
            rows[node] = replace(row, code="") if row.code in rows else row  # its id is taken
            after = below[parent].index(previous[parent]) + 1 if parent in previous else 0
            below[parent].insert(after, node)
        if node is not None and node in below[parent]:
            previous[parent] = node
    return _ruled(old, outline.extend([], list(_walk(None, 0, below, rows))))


def top_of(old: Sequence[Row]) -> Row | None:
    """The task 0, which stands for the whole operation whether or not a list names it."""
    return next((row for row in old if row.code == "0" and row.level == 0), None)


def _title(row: Row) -> str:
    return plain(row.title).rstrip(".")


def _unique(rows: Sequence[Row], key: Callable[[Row], Hashable]) -> dict[Hashable, Row]:
    counts = Counter(map(key, rows))
    return {key(row): row for row in rows if counts[key(row)] == 1}


def _as_listed(task: ListedTask, earlier: Row | None) -> Row:
    if earlier is None:
        return task.row
    rule = task.row if task.has_rule else earlier
    return replace(task.row, pk=earlier.pk, structure=rule.structure, dependency=rule.dependency)


def _homes(
    old: Sequence[Row], above: Sequence[int | None], nodes: Sequence[_Node | None]
) -> dict[str, int]:
    """The kept tasks that a part of a list may go under. None lies under a listed task."""
    homes: dict[str, int] = {}
    for index, (row, parent) in enumerate(zip(old, above, strict=True)):
        if nodes[index] == index and (parent is None or old[parent].code in homes):
            homes[row.code] = index
    return homes


def _home(code: str, homes: dict[str, int]) -> int | None:
    """Where a new task goes if the list gives it no parent: 2.3 under 2, and 2 under 0."""
    while code := code.rpartition(".")[0]:
        if code in homes:
            return homes[code]
    return homes.get("0")


def _nearest(
    index: int | None, above: Sequence[int | None], nodes: Sequence[_Node | None]
) -> _Node | None:
    while index is not None and nodes[index] is None:
        index = above[index]
    return None if index is None else nodes[index]


def _walk(
    parent: _Node | None,
    level: int,
    below: dict[_Node | None, list[_Node]],
    rows: dict[_Node, Row],
) -> Iterator[Row]:
    for node in below.get(parent, ()):
        yield replace(rows[node], level=level)
        yield from _walk(node, level + 1, below, rows)


def _ruled(old: Sequence[Row], rows: list[Row]) -> list[Row]:
    """Only parents have a rule. A new one gets the default; an old heading stays a heading."""
    heads = set(outline.parents(rows))
    were_heads = {old[index].pk for index in outline.parents(old) if index is not None}
    for index, row in enumerate(rows):
        if index not in heads:
            rows[index] = replace(row, structure="", dependency="")
        elif not row.structure and row.pk not in were_heads:
            rows[index] = outline.with_default_rule(row)
    return rows
