"""Finding tables. Tasks, experts and items may each run down, run across or stand in a caption."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile

from elicitation.sheets.answers.captions import Label, file_under, labels_in, only
from elicitation.sheets.answers.findings import Findings, Part
from elicitation.sheets.answers.headings import ANSWER, REASON, UNREAD, heading
from elicitation.sheets.answers.names import Axis, Names
from elicitation.sheets.grid import Cell, Row
from methods.kinds import plain
from methods.questions import Choice, Kind
from methods.wording import listed

_SAMPLE = 50


@dataclass
class _Table:
    header: Row
    above: list[Row]
    rows: list[Row] = field(default_factory=list)


@dataclass
class _Columns:
    keys: dict[Axis, int]  # from left to right
    values: dict[int, Cell]  # with their headings
    across: Axis | None
    reasons: list[int]

    def reasons_for(self, column: int) -> list[int]:
        """Where reasons alternate with values, as after each expert, a value has its own."""
        if not any(min(self.values) < at < max(self.values) for at in self.reasons):
            return self.reasons
        way = -1 if self.reasons[0] < min(self.values) else 1
        in_turn = sorted([*self.values, *self.reasons])[::way]
        onward = dropwhile(self.values.__contains__, in_turn[in_turn.index(column) :])
        return sorted(takewhile(self.reasons.__contains__, onward))


def read_tables(
    rows: Sequence[Row], sheet: str, title: Sequence[Label], findings: Findings
) -> None:
    """Add the tables of a sheet to the findings, and note the cells that belong to none."""
    tables, unread = _tables(rows, findings.names)
    for table in tables:
        columns = _columns(table, findings.names)
        filled = [cell for row in table.rows for cell in row if cell.column in columns.values]
        unread += _strays(table, columns)
        if filled and (question := _question(table, columns, sheet, filled, findings)):
            _read(table, columns, question, title, findings)
    if unread:
        places = listed([str(cell.place) for cell in unread], most=5)
        findings.notes.append(f"Not read, as they are in no table of answers: {places}.")


def _tables(rows: Sequence[Row], names: Names) -> tuple[list[_Table], list[Cell]]:
    tables: list[_Table] = []
    above: list[Row] = []
    for row in rows:
        if _is_header(row, tables[-1] if tables else None, names):
            upper = tables.pop() if tables and not tables[-1].rows else None
            tables.append(_two_tiers(upper, row, above) if upper else _Table(row, above))
            above = []
        elif tables and len(row) > 1 and not _is_lead(row, names):
            tables[-1].rows += [*above, row]
            above = []
        else:
            above.append(row)
    captions = [row for table in tables for row in table.above] + above
    lost = [row for row in captions if not tables or (len(row) > 2 and not labels_in(row, names))]
    return tables, [row[0] for row in lost if len(row) > 1]


def _two_tiers(upper: _Table, lower: Row, between: list[Row]) -> _Table:
    """Where the lower tier is blank, the upper heads the column. The rest of it is a caption."""
    headed = {cell.column for cell in lower}
    kept = [cell for cell in upper.header if cell.column not in headed and heading(cell.text)]
    header = sorted([*kept, *lower], key=lambda cell: cell.column)
    caption = [cell for cell in upper.header if not heading(cell.text)]
    return _Table(header, [*upper.above, caption, *between])


def _is_lead(row: Row, names: Names) -> bool:
    """Whether the row only says such things as “Expert:”, “Ana Ruiz”, “Task:”, “1.5”."""
    leads, named = row[::2], row[1::2]
    return (
        len(leads) == len(named)
        and all(heading(cell.text) in (Axis.TASK, Axis.EXPERT) for cell in leads)
        and not any(heading(cell.text) for cell in named)
        and all(
            lead.text.endswith(":") or names.find(Axis(heading(lead.text) or ""), name.text)
            for lead, name in zip(leads, named, strict=True)
        )
    )


def _is_header(row: Row, open_table: _Table | None, names: Names) -> bool:
    if len(row) < 2 or _is_lead(row, names):
        return False
    if heading(row[0].text) in tuple(Axis):
        return True
    if open_table is None:
        all_tasks = all(names.find(Axis.TASK, cell.text) for cell in row)
        return all_tasks or _names_most(row[1:], names) or _heads_two_axes(row)
    if not open_table.rows:  # a lower tier names nothing that runs down
        keys = {c.column for c in open_table.header if heading(c.text) in tuple(Axis)}
        return row[0].column > min(keys, default=-1) and _names_most(row, names)
    same = {cell.text for cell in open_table.header[1:]}
    return len(same) > 1 and same <= {cell.text for cell in row}


def _heads_two_axes(row: Row) -> bool:
    """Whatever stands before them, such as a survey tool's timestamp."""
    words = (cell.text for cell in row if not cell.text.endswith(":"))
    return len({*map(heading, words)} & {*Axis}) > 1


def _names_most(cells: Row, names: Names) -> bool:
    return any(
        sum(bool(names.recognise(axis, cell.text)) for cell in cells) > len(cells) / 2
        for axis in (Axis.ITEM, Axis.EXPERT)
    )


def _columns(table: _Table, names: Names) -> _Columns:
    keys: dict[Axis, int] = {}
    values: dict[int, Cell] = {}
    reasons = []
    for cell in table.header:
        meaning = None if names.recognise(Axis.ITEM, cell.text) else heading(cell.text)
        if isinstance(meaning, Axis):
            keys.setdefault(meaning, cell.column)
        elif meaning == REASON:
            reasons.append(cell.column)
        elif meaning != UNREAD:
            values[cell.column] = cell
    free = [axis for axis in (Axis.ITEM, Axis.EXPERT, Axis.TASK) if axis not in keys]
    across = _commonest(list(values.values()), free, names)
    if across is None and any(heading(cell.text) != ANSWER for cell in values.values()):
        itemless = len(values) == 1 and not names.items
        across = next((a for a in free if not itemless and (a != Axis.ITEM or names.items)), None)
    known = [c for c, cell in values.items() if across and names.recognise(across, cell.text)]
    headless = {cell.column for row in table.rows[:_SAMPLE] for cell in row} - {*keys.values()}
    for column in sorted(c for c in headless if c < min(known or values, default=0)):
        cells = [cell for row in table.rows[:_SAMPLE] for cell in row if cell.column == column]
        if axis := _commonest(cells, [a for a in free if a != across and a not in keys], names):
            keys[axis] = column
            values.pop(column, None)
    return _Columns(dict(sorted(keys.items(), key=lambda key: key[1])), values, across, reasons)


def _commonest(cells: Sequence[Cell], axes: Sequence[Axis], names: Names) -> Axis | None:
    counts = Counter(axis for axis in axes for cell in cells if names.recognise(axis, cell.text))
    return counts.most_common(1)[0][0] if counts else None


def _strays(table: _Table, columns: _Columns) -> Iterator[Cell]:
    headed = {*(cell.column for cell in table.header), *columns.keys.values()}
    return (cell for row in table.rows for cell in row if cell.column not in headed)


def _question(
    table: _Table, columns: _Columns, sheet: str, filled: Sequence[Cell], findings: Findings
) -> str | None:
    """The question that the table's shape, its caption and its cells leave possible."""
    axes = {*columns.keys, columns.across}
    forms = [
        form
        for form in findings.forms.values()
        if form.kind is not Kind.PAIRWISE and bool(form.items) == (Axis.ITEM in axes)
    ]
    if Axis.TASK in axes:
        forms = [form for form in forms if form.key.task is not None]
    said = plain(" ".join([sheet, *(cell.text for row in table.above for cell in row)]))
    figures = sum(cell.text[0].isdigit() for cell in filled) > len(filled) / 2
    forms = [form for form in forms if plain(form.label) in said] or forms
    forms = [form for form in forms if (form.kind is Kind.TERMS) != figures] or forms
    forms = [form for form in forms if form.needed] or forms
    corner = table.header[0]
    if not forms:
        asked = listed(f"“{form.label}”" for form in findings.forms.values())
        findings.refuse(corner, f"This table fits nothing that the assessment asks: {asked}.")
    if len(forms) < 2:
        return forms[0].key.question if forms else None
    options = [Choice(form.key.question, form.label) for form in forms]
    prompt = "What does the table that starts here hold?"
    return findings.ask(f"holds {corner.place}", corner, prompt, options)


def _read(
    table: _Table, columns: _Columns, question: str, title: Sequence[Label], findings: Findings
) -> None:
    captions = [labels for row in table.above if (labels := labels_in(row, findings.names))]
    reasons = {column: columns.reasons_for(column) for column in columns.values}
    keys: dict[Axis, Cell] = {}
    for row in table.rows:
        cells = {cell.column: cell for cell in row}
        values = [cell for cell in row if cell.column in columns.values]
        if not values and len(row) == 1 and (labels := labels_in(row, findings.names)):
            captions.append(labels)
        keys = _keys(cells, columns, keys)
        if values and (lacking := [axis for axis in columns.keys if axis not in keys]):
            findings.refuse(row[0], f"This row does not name its {lacking[0]}.")
            continue
        for cell in values:
            reason = "\n".join(cells[at].text for at in reasons[cell.column] if at in cells)
            named = keys | ({columns.across: columns.values[cell.column]} if columns.across else {})
            task, expert = (
                Label(axis, named[axis].text, named[axis])
                if axis in named
                else _caption(axis, cell, captions) or only(axis, title)
                for axis in (Axis.TASK, Axis.EXPERT)
            )
            item = findings.item(named[Axis.ITEM]) if Axis.ITEM in named else None
            whose = file_under(findings, question, task, expert, table.header[0])
            if whose and (item or Axis.ITEM not in named):
                findings.add(question, *whose, Part(cell, item, reason=reason))


def _keys(cells: dict[int, Cell], columns: _Columns, last: dict[Axis, Cell]) -> dict[Axis, Cell]:
    """An outer name is often written once for a group of rows. The innermost never is."""
    keys = {axis: last[axis] for axis in list(columns.keys)[:-1] if axis in last}
    return keys | {axis: cells[at] for axis, at in columns.keys.items() if at in cells}


def _caption(axis: Axis, cell: Cell, captions: Sequence[Sequence[Label]]) -> Label | None:
    """The nearest label above. Where a row holds several, each heads the columns to its right."""
    for row in reversed(captions):
        if labels := [label for label in row if label.axis is axis]:
            before = [label.cell for label in labels if label.cell.column <= cell.column]
            heading_it = [label for label in labels if before and label.cell is before[-1]]
            return only(axis, heading_it or labels)
    return None
