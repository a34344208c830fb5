"""Reads a task list: the tree, and each task's type and conditions where they are given."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from elicitation import outline
from elicitation.sheets import columns, hierarchy
from elicitation.sheets.columns import Layout, Record, Role, Table
from elicitation.sheets.grid import Book, Cell, Problem, Sheet
from elicitation.sheets.hierarchy import AS_TEXT, Node, code_in
from elicitation.sheets.nominations import MARINE, conditions_in, task_type_in
from elicitation.sheets.templates import list_template
from methods import limits
from methods.errors import AnswerError
from methods.heart.forms import HeartForms, heart_forms
from methods.heart.model import HeartAssessment
from methods.kinds import plain
from methods.wording import listed, over_limit, printable

ID = Role(
    "id",
    "ID",
    "task id, subtask id, step id, subtask no, task no, step no, subtask number, task number, "
    "step number, hta no, hta, wbs, code, task code, ref, reference, no, nr, number, item no",
    "Such as 1, 1.1 and 1.2. Task 1.1 lies under task 1, and a task 0 lies above all others.",
)
TITLE = Role(
    "title",
    "Title",
    "subtask title, subtask name, subtask description, task title, task name, subtask, task, "
    "task description, task step, step description, step, activity, action, name, description, "
    "description of task, item, operation, aufgabe, tâche, tarea, görev",
    "What is done, in a line. This is the only column that must be filled in.",
)
PARENT = Role(
    "parent",
    "Parent",
    "parent id, parent task, parent task id, parent no, part of, belongs to, under",
    "The id of the task that this one is part of. Leave it empty if the ids show that.",
)
GROUP = Role(
    "group",
    "Main task",
    "main step, phase, stage, group, section",
    "A task that has no row of its own, and is named beside its first sub-task.",
)
TYPE = Role(
    "type",
    "Task type",
    "generic task type, gtt, generic task, heart task type, gtt type, task category, type",
    "HEART's generic task type, by its letter. Only for a task without sub-tasks.",
)
EPCS = Role(
    "epcs",
    "EPCs",
    "m-epcs, error-producing conditions, selected epcs, relevant epcs, identified epcs, epc no, "
    "selected m-epcs, marine epcs, conditions",
    "The error-producing conditions, such as EPC 2, 10, 15. Write “none” if none applies.",
)
STRUCTURE = Role(
    "structure",
    "Structure",
    "system structure, system, configuration, logic",
    "For a task with sub-tasks: serial if one failure is enough, parallel if all must fail.",
)
DEPENDENCY = Role(
    "dependency",
    "Dependency",
    "dependence, dependency level, level of dependency",
    "For a task with sub-tasks: high if they tend to fail together, and otherwise low.",
)
ROLES = (ID, TITLE, PARENT, GROUP, TYPE, EPCS, STRUCTURE, DEPENDENCY)

_HEART = HeartAssessment(id="heart", title="HEART", method="heart")
_RULE_WORDS = {
    STRUCTURE: {"serial": "serial", "series": "serial", "parallel": "parallel"},
    DEPENDENCY: {"high": "high", "low": "low", "low or no": "low", "no": "low"},
}
_RULE_FILLERS = re.compile(r"^in | (system|dependency|dependence)$")
_LIKE_AN_ID = re.compile(r"'?[A-Za-z]{0,4}[-. ]?[0-9]+(?:[-.,][0-9]+)*[a-z]?[.)]?")
_BLANKS = ("-", "–", "—", "n/a")
_ID_LENGTH, _TITLE_LENGTH = 64, 500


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

    @property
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
    return columns.guess_layout(book, ROLES, _refined, sheet)


def read_tasks(
    book: Book, layout: Layout | None = None, assessment: HeartAssessment = _HEART
) -> TaskList:
    """Types and conditions are looked up in the tables of the ``assessment``."""
    table = columns.read_table(book, layout or guess_layout(book), ROLES)
    nodes = _nodes(table) if _is_a_list(table) else []
    hierarchy.restore_zeros(nodes, table)
    hierarchy.check_codes(nodes, table)
    hierarchy.link(nodes, table)
    tasks = _tasks(hierarchy.in_order(nodes, table), heart_forms(assessment), table)
    return TaskList(table.layout, tasks, _is_marine(table), table.problems, table.notes)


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


def _refined(sheet: Sheet, layout: Layout) -> Layout:
    """“Task” and “Step” head ids in one list, titles in the next and main tasks in a third."""
    found = dict(layout.columns)
    filled = columns.samples_of(sheet, layout)
    headings = {cell.column: cell.text for cell in columns.header_of(sheet, layout)}
    vague = [at for at, text in headings.items() if TITLE.is_named(text) and at in filled]
    ids = [at for at, cells in filled.items() if columns.mostly(cells, _is_like_an_id)]
    words = [at for at in filled if at not in ids]
    if ID.id not in found.values():
        unheaded = [at for at in ids[:1] if at not in headings and at < max(words, default=0)]
        if candidates := [at for at in vague if at in ids] or unheaded:
            found[max(candidates, key=lambda at: len({c.text for c in filled[at]}))] = ID.id
    titles = [at for at, role in found.items() if role == TITLE.id]
    if not titles:
        free = [at for at in vague if at in words] or [
            at for at in words if at not in found and at not in headings
        ]
        best = min(free, key=lambda at: TITLE.rank(headings.get(at, "")), default=None)
        found |= {} if best is None else {best: TITLE.id}
    elif GROUP.id not in found.values() and plain(headings[titles[0]]).startswith("sub"):
        mains = [at for at in vague if at < titles[0] and at in words and at not in found]
        found |= dict.fromkeys(mains[:1], GROUP.id)
    return replace(layout, columns=dict(sorted(found.items())))


def _is_like_an_id(cell: Cell) -> bool:
    return hierarchy.is_date(cell) or bool(_LIKE_AN_ID.fullmatch(cell.text))


def _is_a_list(table: Table) -> bool:
    if table.problems and not table.records:
        return False
    if not table.has(TITLE.id):
        table.refuse("No column holds the tasks' titles. Head one “Title” or “Task”.")
    elif not table.records:
        table.refuse("There are no tasks under the headings.")
    return table.has(TITLE.id)


def _nodes(table: Table) -> list[Node]:
    """A task for each row that names one. A row with only more conditions adds to the last."""
    has_ids = any(ID.id in record.cells for record in table.records)
    numbers = [outline.split_number(r.text(TITLE.id))[0] for r in table.records if r.text(TITLE.id)]
    in_titles = not has_ids and 2 * sum(map(bool, numbers)) > len(numbers)
    nodes: list[Node] = []
    group: Node | None = None
    for record in table.records:
        if (main := record.text(GROUP.id)) and not (
            group and group.cell.text.split() == main.split()
        ):
            nodes.append(group := _group(record))
        named = [record.cells[role.id] for role in (ID, TITLE) if role.id in record.cells]
        if group and main and TITLE.id not in record.cells:
            group.code = code_in(record.text(ID.id)) or group.code
            group.records.append(record)
        elif nodes and all(cell.is_repeat for cell in named):
            nodes[-1].records.append(record)
        else:
            nodes.append(node := _node(record, table, has_ids, in_titles))
            node.parent = group
    if len(nodes) > limits.TASKS:
        table.refuse(f"{over_limit(len(nodes), 'tasks', limits.TASKS).capitalize()}.")
        return []
    return _checked(nodes, table)


def _group(record: Record) -> Node:
    code, title = outline.split_number(record.text(GROUP.id))
    return Node(code, title or code, record.cells[GROUP.id])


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
    elif not code and (has_ids or in_titles):
        table.refuse(
            "This task has no id, unlike the others. Give it one, or delete the row.", cell
        )
    elif not title:
        cause = f"The task “{printable(code)}” has no title." if code else "This task has no title."
        table.refuse(cause, table.cell(record, TITLE.id))
    return Node(code, title, cell, [record])


def _checked(nodes: list[Node], table: Table) -> list[Node]:
    """The tasks, without any that is too long to be one."""
    for node in nodes:
        if len(node.code) > _ID_LENGTH:
            table.refuse(f"An id has at most {_ID_LENGTH} characters.", node.cell)
            node.code = ""
        if len(node.title) > _TITLE_LENGTH:
            cell = table.cell(node.records[0], TITLE.id) if node.records else node.cell
            table.refuse(f"A title has at most {_TITLE_LENGTH} characters.", cell)
    return nodes


def _tasks(tree: Sequence[tuple[Node, int]], forms: HeartForms, table: Table) -> list[ListedTask]:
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
            task_type, epcs = _task_type(node, forms, table), _epcs(node, forms, table)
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
    return [c for c in cells.values() if c.text.lower() not in _BLANKS and not c.flaw]


def _only(node: Node, role: Role, table: Table) -> Cell | None:
    first, *rest = _said(node, role) or [None]
    for other in rest:
        if first and other and plain(other.text) != plain(first.text):
            table.refuse(f"{first.place} gives “{printable(first.text)}” for this task.", other)
    return first


def _task_type(node: Node, forms: HeartForms, table: Table) -> str | None:
    cell = _only(node, TYPE, table)
    try:
        return task_type_in(cell, forms.gtt.choices) if cell else None
    except AnswerError as error:
        table.refuse(str(error), cell)
        return None


def _epcs(node: Node, forms: HeartForms, table: Table) -> list[str] | None:
    cells, found = _said(node, EPCS), None
    for count, cell in enumerate(cells, 1):
        try:
            found = conditions_in(cells[:count], forms.epcs.choices)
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
