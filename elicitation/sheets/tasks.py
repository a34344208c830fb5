"""Reads a task list: the tree, and each task's type and conditions where they are given."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from elicitation import outline
from elicitation.sheets import columns, hierarchy, indents
from elicitation.sheets.columns import Layout, Record, Role, Table
from elicitation.sheets.grid import Book, Cell, Problem
from elicitation.sheets.hierarchy import AS_TEXT, Node, code_in
from elicitation.sheets.nominations import MARINE, Nominations
from elicitation.sheets.task_columns import (
    DEPENDENCY,
    EPCS,
    GROUP,
    ID,
    PARENT,
    ROLES,
    STRUCTURE,
    TITLE,
    TYPE,
    refine,
)
from elicitation.sheets.templates import list_template
from methods import limits
from methods.errors import AnswerError
from methods.heart.forms import heart_forms
from methods.heart.model import HeartAssessment
from methods.kinds import plain
from methods.wording import listed, over_limit, printable

__all__ = ["ROLES", "ListedTask", "TaskList", "guess_layout", "read_tasks", "task_template"]

_HEART = HeartAssessment(id="heart", title="HEART", method="heart")
_RULE_WORDS = {
    STRUCTURE: {"serial": "serial", "series": "serial", "parallel": "parallel"},
    DEPENDENCY: {"high": "high", "low": "low", "low or no": "low", "no": "low"},
}
_RULE_FILLERS = re.compile(r"^in | (system|dependency|dependence)$")
_ID_LENGTH = 64


@dataclass(frozen=True)
class ListedTask:
    """``epcs`` is None where nothing is said, and empty where the list says that none applies."""

    row: outline.Row
    parent: str | None
    task_type: str | None
    epcs: Sequence[str] | None
    place: str
    has_rule: bool = False  # whether the list gives its structure, or the default stands in


@dataclass(frozen=True)
class TaskList:
    """All that was understood, in the order of the tree. It is sound if it has no problems."""

    layout: Layout
    tasks: Sequence[ListedTask]
    marine: bool  # whether the conditions are written as m-EPCs
    problems: Sequence[Problem]
    notes: Sequence[str]

    @property
    def rows(self) -> list[outline.Row]:
        return [task.row for task in self.tasks]

    @cached_property
    def nominations(self) -> list[tuple[str, str, Any]]:
        """The task, the question and the answer of each decision that the list holds."""
        return [
            (task.row.code, question, answer)
            for task in self.tasks
            for question, answer in (("gtt", task.task_type), ("epcs", task.epcs))
            if answer is not None
        ]

    @property
    def assessment(self) -> HeartAssessment:
        """A new assessment that fits the nominations."""
        marine = {"id": "sohra", "title": "SOHRA", "table": "sohra"}
        return _HEART.model_copy(update=marine) if self.marine else _HEART


def guess_layout(book: Book, sheet: str = "") -> Layout:
    return columns.guess_layout(book, ROLES, refine, sheet)


def read_tasks(
    book: Book,
    layout: Layout | None = None,
    assessment: HeartAssessment = _HEART,
    *,
    skip_unknown: bool = False,
) -> TaskList:
    """Types and conditions are looked up in the tables of the ``assessment``.

    With ``skip_unknown``, a cell of those that is not understood is a note and not a problem.
    """
    table = columns.read_table(book, layout or guess_layout(book), ROLES)
    nodes = _nodes(table) if _is_a_list(table) else []
    hierarchy.restore_zeros(nodes, table)
    hierarchy.check_codes(nodes, table)
    hierarchy.link(nodes, table)
    indents.link(nodes, table)
    lookups = Table(table.layout, table.sheet) if skip_unknown else table
    known = Nominations(assessment)
    tasks = _tasks(hierarchy.in_order(nodes, table), known, table, lookups)
    if known.reworded:
        table.notes.append(
            f"Only the code was taken where more stands beside it: {listed(known.reworded)}."
        )
    if skip_unknown and (skipped := [problem.place for problem in lookups.problems]):
        table.notes.append(f"Left undecided, as it was not understood: {listed(skipped)}.")
    return TaskList(table.layout, tasks, _is_marine(table), table.problems, table.notes)


def is_marine(book: Book, layout: Layout | None = None) -> bool:
    """``TaskList.marine`` alone, for choosing the assessment before the list is read."""
    return _is_marine(columns.read_table(book, layout or guess_layout(book), ROLES))


def task_template() -> bytes:
    forms = heart_forms(_HEART)
    types, epcs = ([(c.id, c.title) for c in form.choices] for form in (forms.gtt, forms.epcs))
    return list_template(
        "Tasks",
        {ID: 10, TITLE: 60, PARENT: 10, TYPE: 12, EPCS: 26, STRUCTURE: 12, DEPENDENCY: 14},
        {
            TYPE: [id_ for id_, _ in types],
            STRUCTURE: ["serial", "parallel"],
            DEPENDENCY: ["high", "low"],
        },
        {"Task types": types, "Conditions": epcs},
        limits.TASKS,
    )


def _is_a_list(table: Table) -> bool:
    if table.problems and not table.records:
        return False
    if not table.has(TITLE.id):
        table.refuse("No column holds the tasks' titles. Head one “Title” or “Task”.")
        return False
    if not table.records:
        table.refuse("There are no tasks under the headings.")
    return _is_within_limit(sum(not _continues(record) for record in table.records), table)


def _is_within_limit(count: int, table: Table) -> bool:
    if count > limits.TASKS:
        table.refuse(f"{over_limit(count, 'tasks', limits.TASKS).capitalize()}.")
    return count <= limits.TASKS


def _continues(record: Record) -> bool:
    """Whether the row is more of the task above: merged with it, or only more conditions."""
    named = [record.cells[role.id] for role in (ID, TITLE) if role.id in record.cells]
    own = {role for role, cell in record.cells.items() if not cell.is_repeat}
    return all(cell.is_repeat for cell in named) if named else own <= {EPCS.id}


def _nodes(table: Table) -> list[Node]:
    has_ids = any(ID.id in record.cells for record in table.records)
    titles = [record.text(TITLE.id) for record in table.records if TITLE.id in record.cells]
    in_titles = not has_ids and 2 * sum(all(outline.split_number(t)) for t in titles) > len(titles)
    nodes: list[Node] = []
    groups: dict[str, Node] = {}
    group = None
    for record in table.records:
        if nodes and _continues(record):
            nodes[-1].records.append(record)
            continue
        if main := record.text(GROUP.id):
            if main not in groups:
                code, title = outline.split_number(main)
                groups[main] = Node(code, title or code, record.cells[GROUP.id])
                nodes.append(groups[main])
            group = groups[main]
        if group and main and TITLE.id not in record.cells and nodes[-1] is group:
            group.code = code_in(record.text(ID.id))[:_ID_LENGTH] or group.code
            group.records.append(record)
        else:
            nodes.append(_node(record, table, has_ids, in_titles))
            nodes[-1].parent = group
    return nodes if _is_within_limit(len(nodes), table) else []


def _node(record: Record, table: Table, has_ids: bool, in_titles: bool) -> Node:
    cell = table.cell(record, ID.id if has_ids else TITLE.id)
    code, title = code_in(record.text(ID.id)), record.text(TITLE.id)
    if in_titles:
        code, title = outline.split_number(title)
    elif not title and all(halves := outline.split_number(code)):  # merged across both columns
        code, title = halves
    if has_ids and hierarchy.is_date(cell):
        table.refuse(f"Excel turned this id into a date. {AS_TEXT}", cell)
        code = ""
    elif len(code) > _ID_LENGTH:
        table.refuse(f"An id has at most {_ID_LENGTH} characters.", cell)
        code = ""
    elif not code and (has_ids or in_titles):
        table.refuse(
            "This task has no id, unlike the others. Give it one, or delete the row.", cell
        )
    elif not title:
        cause = f"The task “{printable(code)}” has no title." if code else "This task has no title."
        table.refuse(cause, table.cell(record, TITLE.id))
    return Node(code, title, cell, [record])


def _tasks(
    tree: Sequence[tuple[Node, int]], known: Nominations, table: Table, lookups: Table
) -> list[ListedTask]:
    """``lookups`` takes the problems with types and conditions, and ``table`` all others."""
    heads = {node.parent for node, _ in tree}
    rows = outline.extend([], [outline.Row(node.code, node.title, level) for node, level in tree])
    codes = {node: row.code for (node, _), row in zip(tree, rows, strict=True)}
    tasks, unruled, unused = [], [], []
    for node, row in zip(codes, rows, strict=True):
        parent = codes[node.parent] if node.parent else None
        others = (TYPE, EPCS) if node in heads else (STRUCTURE, DEPENDENCY)
        unused += [cell.place for role in others for cell in _said(node, role)]
        if node in heads:
            rule = _rule(node, table)
            unruled += [] if rule else [row.code]
            structure, dependency = rule or outline.DEFAULT_RULE.values()
            ruled = replace(row, structure=structure, dependency=dependency)
            tasks.append(ListedTask(ruled, parent, None, None, node.cell.place, bool(rule)))
        else:
            task_type, epcs = _task_type(node, known, lookups), _epcs(node, known, lookups)
            tasks.append(ListedTask(row, parent, task_type, epcs, node.cell.place))
    if unruled:
        table.notes.append(
            f"No structure is given for {listed(unruled)}. Each was taken as serial with low "
            "dependency: any failure of a sub-task is enough, and they add up."
        )
    if unused:
        table.notes.append(
            f"Nothing was read from {listed(unused)}. Only a task without sub-tasks has a type "
            "and conditions, and only one with sub-tasks has a structure."
        )
    return tasks


def _said(node: Node, role: Role) -> list[Cell]:
    cells = {c.place: c for record in node.records if (c := record.cells.get(role.id))}
    return [c for c in cells.values() if c.text.lower() not in columns.BLANKS and not c.flaw]


def _only(node: Node, role: Role, table: Table) -> Cell | None:
    if not (cells := _said(node, role)):
        return None
    first, *rest = cells
    for other in rest:
        if plain(other.text) != plain(first.text):
            table.refuse(f"{first.place} gives “{printable(first.text)}” for this task.", other)
    return first


def _task_type(node: Node, known: Nominations, table: Table) -> str | None:
    cell = _only(node, TYPE, table)
    is_agreed = len({plain(each.text) for each in _said(node, TYPE)}) == 1
    try:
        found = known.task_type(cell) if cell else None
        return found if is_agreed else None
    except AnswerError as error:
        table.refuse(str(error), cell)
        return None


def _epcs(node: Node, known: Nominations, table: Table) -> list[str] | None:
    cells, found = _said(node, EPCS), None
    for count, cell in enumerate(cells, 1):
        try:
            found = known.conditions(cells[:count])
        except AnswerError as error:
            table.refuse(str(error), cell)
            return None
    return found


def _rule(node: Node, table: Table) -> tuple[str, str] | None:
    words = []
    cells = {role: _only(node, role, table) for role in _RULE_WORDS}
    for role, known in _RULE_WORDS.items():
        cell = cells[role]
        words.append(known.get(_RULE_FILLERS.sub("", plain(cell.text)), "") if cell else "")
        if any(cells.values()) and not words[-1]:
            either = " or ".join(dict.fromkeys(known.values()))
            cause = f"Give this task's {role.id}: {either}."
            table.refuse(cause, cell or table.cell(node.records[0], role.id, node.cell))
    return (words[0], words[1]) if all(words) else None


def _is_marine(table: Table) -> bool:
    header = columns.header_of(table.sheet, table.layout)
    texts = [cell.text for cell in header if table.layout.columns.get(cell.column) == EPCS.id]
    texts += [record.text(EPCS.id) for record in table.records]
    return any(MARINE.search(text) or "marine epc" in text.lower() for text in texts)
