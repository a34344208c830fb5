"""The working, from the steps that a result carries. Nothing here knows any method."""

from collections.abc import Iterable

from methods import results
from reports.subject import Assessed, Subject
from reports.tables import Cell, Column, Style, Table


def step_tables(subject: Subject, steps: Iterable[results.Step]) -> list[Table]:
    return [_table(subject, step) for step in steps]


def settings_table(assessed: Assessed) -> Table:
    return Table(
        "settings",
        "Options and constants",
        "",
        [Column("Setting"), Column("Value"), Column("Source")],
        [
            [Cell(setting.label), Cell(setting.value), Cell(setting.source)]
            for setting in assessed.outcome.settings
        ],
    )


def _table(subject: Subject, step: results.Step) -> Table:
    headings, values = step.pairs.table() if step.pairs else (step.columns, step.rows)
    columns = [Column(column.title, column.style) for column in headings]
    rows = [
        [_cell(subject, value, column.style) for value, column in zip(row, columns, strict=True)]
        for row in values
    ]
    return Table(step.id, step.title, step.explanation, columns, rows)


def _cell(subject: Subject, value: results.Cell, style: Style) -> Cell:
    if style == "expert" and isinstance(value, str):
        return Cell(value, style, subject.name(value))
    if style == "task" and isinstance(value, str):
        return Cell(value, style, f"{value} {subject.tree[value].title}")
    return Cell(value, style)
