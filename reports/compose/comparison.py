"""The leading assessment beside each of the others."""

from collections.abc import Iterator
from dataclasses import replace

from reports import pictures
from reports.comparison import Compared, assessments_compared
from reports.compose.assembly import Part, id_within, prose, section, sharing, tabulate
from reports.document import Facts, Section
from reports.plotted import pairs_table
from reports.subject import Assessed, Subject
from reports.tables import Cell, Column, Table


def comparison(subject: Subject) -> Section | None:
    if not (first := subject.leading):
        return None
    pairs = [_pair(first, other) for other in first.siblings if other is not first]
    return section("comparison", "Comparison of assessments", pairs)


def _pair(first: Assessed, second: Assessed) -> Section | None:
    compared = assessments_compared(first, second)
    title = f"“{compared.first.name}” and “{compared.second.name}”"
    found = section(id_within("comparison", second), title, _parts(compared))
    return replace(found, assessment=first.id) if found else None


def _parts(compared: Compared) -> Iterator[Part]:
    if not compared.shared:
        return
    yield prose(compared.headline, *compared.findings)
    yield Facts([(name, f"{value} ({meaning})") for name, value, meaning in compared.statistics])
    drawn = pictures.comparison(compared), pictures.comparison_scatter(compared)
    yield from sharing(_tasks(compared), *drawn)


def _tasks(compared: Compared) -> Table | None:
    table = pairs_table(compared)
    remarks = (Cell(" ".join(row.remarks)) for row in compared.shared)
    rows = ([*row, remark] for row, remark in zip(table.rows, remarks, strict=True))
    explanation = "The ratio leads from the first figure to the second."
    return tabulate(table.id, table.title, explanation, [*table.columns, Column("Remarks")], rows)
