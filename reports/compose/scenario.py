"""What was studied: the scenario, the analyst's notes and the outline of tasks."""

from methods.records import Task
from reports.compose.assembly import Part, section, tabulate
from reports.document import Bullets, Facts, Paragraph, Section
from reports.subject import Subject
from reports.tables import Cell, Column

_STRUCTURES = {"serial": "Any one failure is enough", "parallel": "All must fail"}
_DEPENDENCIES = {"high": "strong dependence", "low": "little or no dependence"}


def scenario(subject: Subject) -> Section | None:
    study = subject.study
    sources = [("Source", study.source), ("Video", study.video)]
    parts: list[Part] = [
        Paragraph(study.scenario),
        Facts([pair for pair in sources if pair[1]]),
        _outline(subject),
        section("notes", "Notes", [Bullets([note for note in study.notes if note.strip()])]),
    ]
    return section("scenario", "Scenario", parts)


def _outline(subject: Subject) -> Part:
    tree = subject.tree
    rows = [
        [Cell(f"{task.id} {task.title}"), Cell(len(below), "number"), Cell(_combination(task))]
        for task in tree.ordered
        if (below := tree.children(task.id))
    ]
    return tabulate(
        "outline",
        "How the operation is divided",
        f"The tasks that have no subtasks are assessed, {len(tree.leaves):,} in all.",
        [Column("Task"), Column("Subtasks", "number"), Column("How they combine")],
        rows,
    )


def _combination(task: Task) -> str:
    if task.structure is None or task.dependency is None:
        return "Not stated"
    return f"{_STRUCTURES[task.structure]}, with {_DEPENDENCIES[task.dependency]}"
