"""Puts sections together: none is empty, ids are unique and no table is too wide for a page."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from math import ceil

from reports.document import Block, Bullets, Facts, Paragraph, Picture, Section
from reports.pictures import Illustrated
from reports.subject import Assessed, Subject
from reports.tables import Cell, Column, Table

Part = Block | Illustrated | None

_COLUMNS, _FUZZY_COLUMNS = 7, 4  # that fit on a page beside the first


def section(id_: str, title: str, parts: Iterable[Part]) -> Section | None:
    """The ids of its tables need be unique only within it."""
    blocks = [block for part in parts for block in _blocks(id_, part)]
    return Section(id_, title, blocks) if blocks else None


def by_assessment(
    id_: str, subject: Subject, parts_of: Callable[[Assessed], Iterable[Part]]
) -> list[Section]:
    """A section for each assessment that has anything to say."""
    return [
        replace(found, assessment=assessed.id)
        for assessed in subject.assessments.values()
        if (found := section(id_within(id_, assessed), assessed.title, parts_of(assessed)))
    ]


def id_within(id_: str, assessed: Assessed, task: str | None = None) -> str:
    """Places stand for assessments and tasks, whose own ids may be any text."""
    place = f"{id_}-{list(assessed.subject.assessments).index(assessed.id) + 1}"
    return place if task is None else f"{place}-task-{assessed.places[task]}"


def prose(*sentences: str, quiet: bool = False) -> Paragraph:
    return Paragraph(" ".join(filter(None, sentences)), quiet)


def tabulate(
    id_: str,
    title: str,
    explanation: str,
    columns: Sequence[Column],
    rows: Iterable[Sequence[Cell]],
) -> Table | None:
    """A table without the columns that are blank throughout, or None if it has no rows."""
    if not (rows := list(rows)):
        return None
    kept = [n for n in range(len(columns)) if any(row[n].value not in (None, "") for row in rows)]
    cells = [[row[n] for n in kept] for row in rows]
    return Table(id_, title, explanation, [columns[n] for n in kept], cells)


def sharing(table: Table | None, *drawn: Illustrated | None) -> list[Part]:
    """Charts over one table that holds the figures of them all, in place of a table each."""
    if table is None:
        return list(drawn)
    return [*(replace(each.picture, table=table.id) for each in drawn if each), table]


def _blocks(within: str, part: Part) -> Iterator[Block]:
    match part:
        case None | Paragraph(text="") | Bullets(items=[]) | Facts(pairs=[]):
            return
        case Illustrated(picture, table):
            yield from (*_blocks(within, picture), *_blocks(within, table))
        case Picture():
            yield replace(part, table=f"{within}-{part.table}")
        case Table():
            yield from _fitted(replace(part, id=f"{within}-{part.id}"))
        case _:
            yield part


def _fitted(table: Table) -> Iterator[Table]:
    """A wide table in even parts, each with the first column."""
    further = len(table.columns) - 1
    is_fuzzy = any(isinstance(cell.value, list) for row in table.rows[:1] for cell in row)
    count = ceil(further / (_FUZZY_COLUMNS if is_fuzzy else _COLUMNS))
    if count <= 1:
        yield table
        return
    for n in range(count):
        cut = slice(1 + n * further // count, 1 + (n + 1) * further // count)
        yield Table(
            f"{table.id}-part-{n + 1}" if n else table.id,
            f"{table.title} (part {n + 1} of {count})",
            "" if n else table.explanation,
            [table.columns[0], *table.columns[cut]],
            [[row[0], *row[cut]] for row in table.rows if any(c.value != "" for c in row[cut])],
        )
