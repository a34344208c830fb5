"""Which column of a list holds what: guessed from the headings, and open to correction."""

import re
import unicodedata
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from elicitation.sheets.grid import Book, Cell, Problem, Row, Sheet, column_letters
from methods import limits
from methods.wording import listed, printable

BLANKS = ("-", "–", "—", "n/a")
"""What people write where there is nothing to say."""

_HEADER_DEPTH = 50  # how many filled rows may stand above the headings
_LONGEST_HEADING = 80
_LONGEST_TEXT = 500  # as for a line in the study document
_MOST_COLUMNS = 200
_SAMPLES = 3
_ASIDE = re.compile(r"\([^()]*\)|\[[^][]*\]")


@dataclass(frozen=True)
class Role:
    """What a column can hold. ``synonyms`` are its other headings, the most telling first."""

    id: str
    label: str
    synonyms: str = ""
    hint: str = ""
    steps: bool = False  # whether it may take several columns, of which each row fills one

    @cached_property
    def ranks(self) -> dict[str, int]:
        headings = dict.fromkeys(map(_key, [self.label, *self.synonyms.split(", ")]))
        return {heading: rank for rank, heading in enumerate(headings) if heading}

    def is_named(self, heading: str) -> bool:
        return _key(heading) in self.ranks

    def rank(self, heading: str) -> int:
        """0 for the heading that names this role best."""
        return self.ranks.get(_key(heading), len(self.ranks))


@dataclass(frozen=True)
class Layout:
    """Where a list lies. Rows and columns count from 0, and the list starts below ``header``."""

    sheet: str
    header: int | None
    columns: Mapping[int, str]  # the id of each column's role

    @property
    def heading_row(self) -> int | None:
        """As a spreadsheet numbers it."""
        return None if self.header is None else self.header + 1

    @property
    def by_letters(self) -> dict[str, str]:
        return {column_letters(at): role for at, role in self.columns.items()}


@dataclass(frozen=True)
class Column:
    """A filled column, as it is shown to someone who checks a layout."""

    index: int
    letters: str
    heading: str
    samples: Sequence[str]
    role: str | None


@dataclass(frozen=True)
class Record:
    """A row of a list, with its filled cells by the ids of their roles."""

    row: int
    cells: Mapping[str, Cell]

    def text(self, role: str) -> str:
        return " ".join(self.cells[role].text.split()) if role in self.cells else ""


@dataclass
class Table:
    """The records under a layout. Whoever reads them adds to the problems and the notes."""

    layout: Layout
    sheet: Sheet
    records: list[Record] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    _problems: dict[Problem, tuple[int, int]] = field(default_factory=dict)

    @property
    def problems(self) -> list[Problem]:
        """Each once, in the order of the sheet."""
        return sorted(self._problems, key=self._problems.__getitem__)

    def has(self, role: str) -> bool:
        return role in self.layout.columns.values()

    def refuse(self, cause: str, cell: Cell | None = None) -> None:
        """Record a problem with a cell, or with the whole sheet. A flaw is the first cause."""
        problem = (
            Problem(cell.place, cell.flaw or cause) if cell else Problem(self.sheet.name, cause)
        )
        self._problems.setdefault(problem, (cell.row, cell.column) if cell else (-1, -1))

    def cell(self, record: Record, role: str, otherwise: Cell | None = None) -> Cell:
        """A record's cell to point at, even if it is blank. ``otherwise`` is for no such column."""
        column = next((at for at, id_ in self.layout.columns.items() if id_ == role), None)
        if column is None:
            return otherwise or next(iter(record.cells.values()))
        blank = Cell(self.sheet.place(record.row, column), record.row, column, "")
        return record.cells.get(role, blank)


Refine = Callable[[Sheet, Layout], Layout]
"""Improves on what the headings say, by looking at the cells under them."""


def guess_layout(book: Book, roles: Sequence[Role], refine: Refine, sheet: str = "") -> Layout:
    """The layout of the named sheet, or else of the visible sheet that fits the roles best."""
    filled = [each for each in book.sheets if each.rows]
    named = [each for each in book.sheets if each.name == sheet]
    sheets = named or [each for each in filled if not each.hidden] or filled
    layouts = [refine(each, _by_headings(each, roles)) for each in sheets]
    return max(layouts, key=lambda layout: (layout.header is not None, len(layout.columns)))


Guess = Callable[[Book, str], Layout]
"""``guess_layout`` for one kind of list."""


def guess_under(sheet: Sheet, header: int, guess: Guess) -> Layout | None:
    """The layout that follows from this row of headings, if it holds any that are known."""
    rest = replace(sheet, rows=[row for row in sheet.rows if row[0].row >= header])
    guessed = guess(Book(sheet.name, [rest]), sheet.name)
    return guessed if guessed.header == header else None


def _body(sheet: Sheet, layout: Layout) -> list[Row]:
    return [row for row in sheet.rows if layout.header is None or row[0].row > layout.header]


def samples_of(sheet: Sheet, layout: Layout) -> dict[int, list[Cell]]:
    """The first cells under each heading, from left to right: enough to tell what they are."""
    samples: dict[int, list[Cell]] = {}
    for row in _body(sheet, layout)[:_HEADER_DEPTH]:
        for cell in row[:_MOST_COLUMNS]:
            samples.setdefault(cell.column, []).append(
                replace(cell, text=cell.text[:_LONGEST_TEXT])
            )
    return dict(sorted(samples.items()))


def take_turns(sheet: Sheet, layout: Layout, columns: Container[int]) -> bool:
    """Whether no row fills more than one of these columns, unless it repeats the headings."""
    headings = [cell.text for cell in header_of(sheet, layout)]
    shared = (row for row in _body(sheet, layout) if sum(c.column in columns for c in row) > 1)
    return all([cell.text for cell in row] == headings for row in shared)


def mostly(cells: Sequence[Cell], test: Callable[[Cell], bool]) -> bool:
    return 2 * sum(map(test, cells)) > len(cells)


def columns_of(book: Book, layout: Layout) -> list[Column]:
    sheet = book.sheet(layout.sheet)
    return _columns(sheet, layout) if sheet else []


def read_table(book: Book, layout: Layout, roles: Sequence[Role]) -> Table:
    """The rows under the headings. Everything that is passed over is named in the notes."""
    sheet = book.sheet(layout.sheet)
    table = Table(layout, sheet or Sheet(book.name, []), notes=list(book.notes))
    if sheet is None:
        names = listed(f"“{each.name}”" for each in book.sheets)
        table.refuse(f"There is no sheet “{printable(layout.sheet)}”. The file has {names}.")
        return table
    if sheet.is_cut_short:
        table.refuse(
            f"The sheet has more than {len(sheet.rows) - 1:,} filled rows. "
            f"For tasks the limit is {limits.TASKS:,}, and for experts {limits.EXPERTS}."
        )
    for role in roles:
        given = {at for at, id_ in layout.columns.items() if id_ == role.id}
        if len(given) > 1 and not (role.steps and take_turns(sheet, layout, given)):
            letters = listed(map(column_letters, sorted(given)))
            table.refuse(f"Columns {letters} are each taken as “{role.label}”. Keep only one.")
    if not table.problems:
        _read_records(table)
        table.notes += _passed_over(book, table)
    return table


def _key(heading: str) -> str:
    """What spellings of one heading share.

    >>> {_key(each) for each in ("Sub-Tasks:", "SUB_TASK (optional)", "subtask*")}
    {'subtask'}
    """
    heading = heading[:_LONGEST_HEADING]
    bare = unicodedata.normalize("NFKD", _ASIDE.sub("", heading).replace("#", "no").casefold())
    return "".join(filter(str.isalnum, bare.replace("ı", "i"))).removesuffix("s")


def _roles_in(row: Row, roles: Sequence[Role]) -> dict[int, str]:
    """Each role goes to the heading that names it best, and to all of them if they tie."""
    keys = {cell.column: _key(cell.text) for cell in row[:_MOST_COLUMNS]}
    found: dict[int, str] = {}
    for role in roles:
        ranks = {at: role.ranks[k] for at, k in keys.items() if k in role.ranks and at not in found}
        found |= {at: role.id for at, rank in ranks.items() if rank == min(ranks.values())}
    return dict(sorted(found.items()))


def _by_headings(sheet: Sheet, roles: Sequence[Role]) -> Layout:
    best = Layout(sheet.name, None, {})
    for index, row in enumerate(sheet.rows[:_HEADER_DEPTH]):
        found = _roles_in(row, roles)
        # One known word far down, or beside a number, is an entry that happens to use it.
        among_entries = any(cell.text[0].isdigit() or "@" in cell.text for cell in row)
        if len(found) == 1 and (among_entries or index > 5):
            continue
        is_lower_half = best.header == row[0].row - 1 and any(cell.is_repeat for cell in row)
        if is_lower_half and found:
            upper = {at: id_ for at, id_ in best.columns.items() if id_ not in found.values()}
            best = Layout(sheet.name, row[0].row, upper | found)
        elif len(set(found.values())) > len(set(best.columns.values())):
            best = Layout(sheet.name, row[0].row, found)
    return best


def header_of(sheet: Sheet, layout: Layout) -> Row:
    return next((row for row in sheet.rows if row[0].row == layout.header), [])


def _columns(sheet: Sheet, layout: Layout) -> list[Column]:
    headings = {cell.column: cell.text for cell in header_of(sheet, layout)}
    samples: dict[int, list[str]] = {at: [] for at in (*headings, *layout.columns)}
    for cell in (cell for row in _body(sheet, layout) for cell in row):
        if len(seen := samples.setdefault(cell.column, [])) < _SAMPLES:
            seen.append(printable(" ".join(cell.text[:_LONGEST_TEXT].split())))
    return [
        Column(at, column_letters(at), headings.get(at, ""), samples[at], layout.columns.get(at))
        for at in sorted(samples)[:_MOST_COLUMNS]
    ]


def _read_records(table: Table) -> None:
    columns, header = table.layout.columns, header_of(table.sheet, table.layout)
    headings = {columns[cell.column]: cell.text for cell in header if cell.column in columns}
    last = max([*columns, *(cell.column for cell in header)], default=0)
    for row in _body(table.sheet, table.layout):
        cells = {columns[cell.column]: cell for cell in row if cell.column in columns}
        if not cells or {role: cell.text for role, cell in cells.items()} == headings:
            continue  # the headings are often repeated for each printed page
        if header and table.sheet.separator == "," and row[-1].column > last:
            table.refuse(
                "This cell lies past the last heading, so a comma may have split a cell in two. "
                "Put quotation marks around text that holds commas, or give the column a heading.",
                row[-1],
            )
        for role, cell in cells.items():
            if len(cell.text) > _LONGEST_TEXT:
                flaw = f"This cell is longer than the limit of {_LONGEST_TEXT} characters."
                cells[role] = replace(cell, text=cell.text[:_LONGEST_TEXT], flaw=flaw)
            if cells[role].flaw:
                table.refuse(cells[role].flaw, cell)
        table.records.append(Record(row[0].row, cells))


def _passed_over(book: Book, table: Table) -> list[str]:
    sheet, notes = table.sheet, []
    if others := [each for each in book.sheets if each.rows and each is not sheet]:
        names = listed(f"“{each.name}”{' (hidden)' * each.hidden}" for each in others)
        notes.append(f"The sheet “{sheet.name}” was read, and not {names}.")
    if (header := table.layout.header) is None:
        notes.append("There is no row of headings, so the first row was read like the others.")
    elif above := [str(row[0].row + 1) for row in sheet.rows if row[0].row < header]:
        notes.append(f"Nothing was read from above the headings: row {listed(above, most=5)}.")
    if unused := [c for c in _columns(sheet, table.layout) if c.samples and not c.role]:
        names = listed(f"{c.letters} (“{printable(c.heading or c.samples[0])}”)" for c in unused)
        notes.append(f"Nothing was read from column{'s' * (len(unused) > 1)} {names}.")
    if hidden := [str(each.row + 1) for each in table.records if each.row in sheet.hidden_rows]:
        notes.append(f"Rows that are hidden or filtered out were read too: {listed(hidden)}.")
    return notes
