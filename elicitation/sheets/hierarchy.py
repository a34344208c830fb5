"""The ids of a task list, as Excel leaves them, and the tree that they make."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from elicitation.outline import split_number
from elicitation.sheets.columns import BLANKS, Record, Table
from elicitation.sheets.grid import Cell
from methods import limits
from methods.kinds import plain
from methods.notation import natural_key
from methods.wording import listed, printable

TOP = "0"
AS_TEXT = "Format the column as text, and type it again."

_DECIMAL = re.compile(r"([0-9]{1,9})\.([0-9]{1,9})")
_LAST_PART = re.compile(r"(.+)[.\-][^.\-]+")
_WHOLE_DATE = re.compile(
    r"(?:19|20)\d\d([-/.])\d\d\1\d\d(?: .*)?|\d\d?([-/.])\d\d?\2(?:19|20)\d\d(?: .*)?"
    r"|\d\d?/\d\d?/\d\d|\d\d?[-. ]+[^\W\d_]{3}\.?"
    r"|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[-. ]\d\d",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Node:
    """A task while the list is being read. It can take several rows, or share one."""

    code: str
    title: str
    cell: Cell  # where its id is, or else its title
    records: list[Record] = field(default_factory=list)
    parent: "Node | None" = None

    @property
    def parent_cell(self) -> Cell | None:
        cell = self.records[0].cells.get("parent") if self.records else None
        return cell if cell and plain(cell.text) not in BLANKS else None


def code_in(text: str) -> str:
    """An id without its trailing dot, or the decimal comma that a German Excel gives it.

    >>> [code_in(text) for text in ("1.2.", "'1.10", "1,2", "3)", "T-1")]
    ['1.2', '1.10', '1.2', '3', 'T-1']
    """
    code = " ".join(unicodedata.normalize("NFKC", text).split()).lstrip("'").rstrip(".: ")
    code = code if "(" in code else code.rstrip(")")
    return code.replace(",", ".") if re.fullmatch("[0-9]+,[0-9]+", code) else code


def is_date(cell: Cell) -> bool:
    return cell.is_date or bool(_WHOLE_DATE.fullmatch(cell.text))


def is_nested(codes: set[str]) -> bool:
    """Whether the ids themselves put a task under another."""
    keys = set(map(_outline_key, codes))
    return any(stem in keys for key in keys for stem in _stems(key))


def restore_zeros(nodes: Sequence[Node], table: Table) -> None:
    """As a number, 1.10 is 1.1. It is put right only where its place in the list proves it."""
    latest: dict[str, int] = {}
    seen: set[str] = set()
    written = {node.code for node in nodes}
    for node in nodes:
        if found := _DECIMAL.fullmatch(node.code):
            stem, due = found[1], latest.get(found[1], 0) + 1
            meant = f"{stem}.{due}"
            if due % 10 == 0 and meant.rstrip("0") == node.code and meant not in written:
                if node.code in seen:
                    table.notes.append(
                        f"{node.cell.place} holds {node.code} again, after {stem}.{due - 1}. It "
                        f"was read as {meant}, since Excel drops the last zero of a number."
                    )
                    node.code = meant
                elif node.cell.number is not None:
                    _refuse_either(table, node.cell, node.code, meant)
            latest[stem] = int(node.code.partition(".")[2])
        seen.add(node.code)


def check_codes(nodes: Sequence[Node], table: Table) -> None:
    first: dict[str, Node] = {}
    for node in nodes:
        if node.code and (other := first.setdefault(node.code, node)) is not node:
            cause = f"The id {printable(node.code)} is also in {other.cell.place}."
            if _DECIMAL.fullmatch(node.code) and not node.code.endswith("0"):
                cause += f" If one is {node.code}0, Excel has dropped its zero. {AS_TEXT}"
            elif node.cell.number is not None and "." in node.code:
                cause += f" As numbers, {node.code.rstrip('0')} and {node.code} are the same."
                cause += f" {AS_TEXT}"
            table.refuse(cause, node.cell)
    _check_lone_numbers(nodes, table)


def link(nodes: Sequence[Node], table: Table) -> None:
    """Give each task the parent that its row names, or else the one that its id implies."""
    by_code = {node.code: node for node in reversed(nodes) if node.code}
    heads = {_outline_key(code): node for code, node in by_code.items()}
    names = _Names(nodes)
    stated = any("parent" in record.cells for record in table.records)
    orphans = []
    for node in nodes:
        cell = node.parent_cell
        implied = [by_code.get(stem) or heads.get(_outline_key(stem)) for stem in _stems(node.code)]
        above = next((each for each in implied if each and each is not node), None)
        if cell and plain(cell.text) != "none":
            node.parent = names.parent(cell, above, table)
        elif not cell and (above or not node.parent):
            top = None if stated else heads.get(TOP)
            node.parent = above or (top if top is not node else None)
            if implied and not implied[0] and not stated and node.code[0].isdigit():
                orphans += [node.code] * ("." in _outline_key(node.code))
    if orphans:
        table.notes.append(
            f"The list lacks the task directly above {listed(orphans, most=5)}. "
            "Each was put under the nearest one that it has, or at the top level."
        )


def in_order(nodes: Sequence[Node], table: Table) -> list[tuple[Node, int]]:
    """Each task with its level, parents first. Outline numbers set the order, or else the rows."""
    if all(node.code[:1].isdigit() for node in nodes) and any("." in n.code for n in nodes):
        nodes = sorted(nodes, key=lambda node: natural_key(_outline_key(node.code)))
    below: defaultdict[Node | None, list[Node]] = defaultdict(list)
    for node in nodes:
        below[node.parent].append(node)
    levels: dict[Node, int] = {}
    pending = [(node, 0) for node in reversed(below[None])]
    while pending:
        node, level = pending.pop()
        levels[node] = level
        pending += [(child, level + 1) for child in reversed(below[node])]
        if level == limits.DEPTH:
            cause = f"This task is {level + 1} levels deep, and the limit is {limits.DEPTH}."
            table.refuse(cause, node.cell)
    for node in nodes:
        if node not in levels:
            cause = "The parents lead round in a circle from here, and never reach the top."
            table.refuse(cause, node.parent_cell or node.cell)
    return list(levels.items())


class _Names:
    """The ways in which a parent column may name a task."""

    def __init__(self, nodes: Sequence[Node]) -> None:
        self._exact = {node.code: node for node in nodes if node.code}
        self._loose: defaultdict[str, dict[Node, None]] = defaultdict(dict)
        self._as_numbers: defaultdict[float, list[Node]] = defaultdict(list)
        for node in nodes:
            for name in (node.code, node.title, f"{node.code} {node.title}"):
                self._loose[plain(name)][node] = None
            if re.fullmatch(r"[0-9]+(\.[0-9]+)?", node.code):
                self._as_numbers[float(node.code)].append(node)

    def parent(self, cell: Cell, implied: Node | None, table: Table) -> Node | None:
        found = self._find(cell)
        if len(found) == 1 or implied in found:
            return implied if implied in found else found[0]
        if is_date(cell):
            table.refuse(f"Excel turned this id into a date. {AS_TEXT}", cell)
        elif len(found) > 1 and all(node.code and node.code[0].isdigit() for node in found):
            codes = listed((node.code for node in found), "or")
            table.refuse(f"This could be task {codes}. Type its id, formatted as text.", cell)
        elif found:
            places = listed(node.cell.place for node in found)
            table.refuse(f"This fits several tasks, in {places}. Name the parent by id.", cell)
        elif cell.text != TOP:  # databases write 0 for “no parent”
            table.refuse(f"No task has the id or title “{printable(cell.text)}”.", cell)
        return None

    def _find(self, cell: Cell) -> list[Node]:
        code = code_in(cell.text)
        exact = self._exact.get(code) or self._exact.get(code.removesuffix(".0"))
        if cell.number is not None and (alike := self._as_numbers.get(cell.number)):
            return alike
        if exact and _DECIMAL.fullmatch(exact.code):  # it may have been a number before it was text
            alike = self._as_numbers[float(exact.code)]
            if not code.endswith("0") and any(n.code != code_in(n.cell.text) for n in alike):
                return alike
        loose = self._loose.get(plain(code)) or self._loose.get(plain(cell.text))
        both = self._loose.get(plain(" ".join(split_number(cell.text))))
        return [exact] if exact else list(loose or both or ())


def _check_lone_numbers(nodes: Sequence[Node], table: Table) -> None:
    """Beside 1.9 and 1.11, and with no 1.10, a number 1.1 out of its place could be either."""
    rows = {node.code: node.cell.row for node in nodes}
    for node in nodes:
        found = node.cell.number is not None and _DECIMAL.fullmatch(node.code)
        if found and (longer := f"{node.code}0") not in rows:
            stem, last = found[1], int(found[2])
            strayed = rows.get(f"{stem}.{last + 1}", len(rows) + node.cell.row) < node.cell.row
            if strayed and f"{stem}.{last * 10 - 1}" in rows:
                _refuse_either(table, node.cell, node.code, longer)


def _refuse_either(table: Table, cell: Cell, code: str, longer: str) -> None:
    table.refuse(
        f"This id is stored as a number, so it could be {code} or {longer}. {AS_TEXT}", cell
    )


def _stems(code: str) -> Iterator[str]:
    """
    >>> list(_stems("1.2-3"))
    ['1.2', '1']
    """
    while found := _LAST_PART.fullmatch(code):
        yield (code := found[1])


def _outline_key(code: str) -> str:
    """2.0 heads 2.1 just as 2 does, and 2-1 heads 2.1.1."""
    return re.sub(r"\.0+$", "", code.replace("-", "."))
