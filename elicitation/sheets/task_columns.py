"""The columns that a task list can have, and how to tell them apart."""

import re
from dataclasses import replace
from itertools import takewhile

from elicitation.sheets import columns, hierarchy
from elicitation.sheets.columns import Layout, Role
from elicitation.sheets.grid import Cell, Sheet
from methods.limits import DEPTH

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
    "description of task, item, operation, aufgabe, tâche, tarea, görev, level 1",
    "What is done, in a line. This is the only column that must be filled in.",
    steps=True,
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

_LIKE_AN_ID = re.compile(r"'?[A-Za-z]{0,4}[-. ]?[0-9]+(?:[-.,][0-9]+)*[a-z]?[.)]?")
_LEVEL = re.compile(r"(?:level ?[0-9]+|(?:sub\W?)*(?:task|step|activity|action)s?)?", re.IGNORECASE)
_SIGNS = {  # headings that may be about something else, and what shows that they are not
    "type": re.compile(r"\b[A-HM]\b|^[a-hm]$"),
    "system|configuration|logic": re.compile("seri|parallel", re.IGNORECASE),
    "conditions?": re.compile("epc|^[0-9,; ]+$", re.IGNORECASE),
}


def refine(sheet: Sheet, layout: Layout) -> Layout:
    """“Task” and “Step” head ids in one list, titles in the next and main tasks in a third."""
    guess = _Guess(sheet, layout)
    guess.drop_false_friends()
    guess.find_ids()
    guess.find_titles()
    guess.settle_main_tasks()
    guess.find_lower_levels()
    header = guess.unknown_header() if layout.header is None else layout.header
    return replace(layout, header=header, columns=dict(sorted(guess.roles.items())))


class _Guess:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet, self.layout, self.roles = sheet, layout, dict(layout.columns)
        self.cells = columns.samples_of(sheet, layout)
        self.headings = {cell.column: cell.text for cell in columns.header_of(sheet, layout)}
        self.ids = [at for at, cells in self.cells.items() if columns.mostly(cells, _is_like_an_id)]
        self.filled = {cell.column for row in sheet.rows for cell in row}
        self.words = [at for at in self.cells if at not in self.ids]

    def column(self, role: Role) -> int | None:
        return next((at for at, id_ in self.roles.items() if id_ == role.id), None)

    def vague(self, among: list[int]) -> list[int]:
        return [at for at in among if TITLE.is_named(self.headings.get(at, ""))]

    def drop_false_friends(self) -> None:
        for at in self.roles.keys() & self.cells.keys():
            for heading, sign in _SIGNS.items():
                doubtful = re.fullmatch(heading, self.headings.get(at, ""), re.IGNORECASE)
                if doubtful and not any(sign.search(cell.text) for cell in self.cells[at]):
                    del self.roles[at]

    def find_ids(self) -> None:
        last = max(self.words, default=0)
        unheaded = [at for at in self.ids[:1] if at not in self.headings and at < last]
        if self.column(ID) is None and (found := self.vague(self.ids) or unheaded):
            self.roles[max(found, key=lambda at: len({c.text for c in self.cells[at]}))] = ID.id

    def find_titles(self) -> None:
        free = [at for at in self.words if at not in self.roles]
        found = self.vague(free) or [at for at in free if at not in self.headings]
        present = self.column(TITLE)
        if found and (present is None or (present in self.ids and self.vague(free))):
            self.roles = {at: id_ for at, id_ in self.roles.items() if id_ != TITLE.id}
            self.roles[min(found, key=lambda at: TITLE.rank(self.headings.get(at, "")))] = TITLE.id

    def settle_main_tasks(self) -> None:
        """They are a hierarchy only where the list has no other."""
        title, group = self.column(TITLE) or 0, self.column(GROUP)
        ids = (
            cell
            for at, id_ in self.roles.items()
            if id_ == ID.id
            for cell in self.cells.get(at, ())
        )
        nested = hierarchy.is_nested({hierarchy.code_in(cell.text) for cell in ids})
        if group is not None and (nested or self.column(PARENT) in self.cells):
            del self.roles[group]
        elif group is None and self.headings.get(title, "").lower().startswith("sub"):
            mains = [at for at in self.vague(self.words) if at < title and at not in self.roles]
            self.roles |= dict.fromkeys(mains[:1], GROUP.id)

    def find_lower_levels(self) -> None:
        """Titles may step across neighbouring columns, one to a row."""
        if (title := self.column(TITLE)) is None:
            return
        steps = {title}
        for side in (range(title + 1, title + DEPTH), range(title - 1, title - DEPTH, -1)):
            for at in side:
                if not self._is_level(at, steps):
                    break
                steps.add(at)
        if len(steps) > 1 + (self.column(GROUP) in steps):
            self.roles |= dict.fromkeys(steps, TITLE.id)

    def _is_level(self, at: int, steps: set[int]) -> bool:
        is_free = at not in self.roles and _LEVEL.fullmatch(self.headings.get(at, ""))
        if at in self.ids or at not in self.filled or not (is_free or at == self.column(GROUP)):
            return False
        starts = {each: self.cells[each][0].row for each in (at, *steps) if each in self.cells}
        if at < min(steps) and min(starts, key=starts.__getitem__, default=None) != at:
            return False  # a list starts with its top level, so this is a footer or the like
        return columns.take_turns(self.sheet, self.layout, {at, *steps})

    def unknown_header(self) -> int | None:
        """In another language, the headings are still the words above the first id."""
        at = self.column(ID)
        above = takewhile(
            lambda cell: not _is_like_an_id(cell), [] if at is None else self.cells[at]
        )
        return max((cell.row for cell in above), default=None)


def _is_like_an_id(cell: Cell) -> bool:
    return hierarchy.is_date(cell) or bool(_LIKE_AN_ID.fullmatch(cell.text))
