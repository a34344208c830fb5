"""The task tree, and who is asked about which task."""

from typing import Annotated

from pydantic import Field

from elicitation import outline
from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Flag, In, Out, Page, Paging
from elicitation.documents import fragment
from elicitation.errors import Refused
from elicitation.selectors.outlook import list_allocations
from elicitation.selectors.studies import get_outline
from elicitation.services import rounds
from elicitation.services.audit import acting
from elicitation.services.outline import save_outline
from methods import limits
from methods.fields import Id
from methods.records import Task
from methods.tree import Tree


class TaskTree(Out):
    tasks: list[Task]


class NewTaskTree(In):
    tasks: Annotated[list[Task], Field(max_length=limits.TASKS)]
    renamed: dict[Id, Id] = {}
    """The new id of each task that is renumbered, by its old one. Its answers follow it."""
    set_aside: Flag = False
    """Go ahead even though answers on record would no longer count."""


class Assignment(Out):
    task: str
    experts: list[str]
    """Empty means everyone."""


class NewAssignment(In):
    task: Id
    experts: list[Id]
    """An empty list takes the task's own assignment away."""


class NewAssignments(In):
    assignments: Annotated[list[NewAssignment], Field(max_length=limits.TASKS)]


@operation(versioned=True)
def get_tasks(call: StudyCall) -> TaskTree:
    """Read the task tree. Parents come before their children."""
    return _tree(call)


@operation(versioned=True)
def replace_tasks(call: StudyCall, body: NewTaskTree) -> TaskTree:
    """Replace the task tree. A task that is left out keeps its answers on record."""
    with acting(call.user, call.study):
        old = get_outline(call.user, call.study)
        save_outline(
            call.user,
            call.study,
            _rows(body, {row.code: row.pk for row in old}),
            based_on=call.based_on(outline.fingerprint(old)),
            accepted=None if body.set_aside else "",
        )
    return _tree(call.afresh())


@operation()
def list_assignments(call: StudyCall, query: Paging) -> Page[Assignment]:
    """List the experts to whom each task goes."""
    return call.page(
        list_allocations(call.user, call.contents),
        query,
        lambda each: Assignment(task=each.task.code, experts=[e.code for e in each.experts]),
    )


@operation(204)
def assign_tasks(call: StudyCall, body: NewAssignments) -> None:
    """Give tasks, and those under them, to some experts only."""
    experts_by_task = {each.task: each.experts for each in body.assignments}
    if len(experts_by_task) < len(body.assignments):
        raise Refused("field assignments: names a task more than once")
    rounds.assign(call.user, call.study, experts_by_task)


def _tree(call: StudyCall) -> TaskTree:
    call.tag(outline.fingerprint(get_outline(call.user, call.study)))
    return TaskTree(tasks=[Task(**task) for task in call.contents.tasks_data])


def _rows(body: NewTaskTree, stored: dict[str, int | None]) -> list[outline.Row]:
    """Each task takes over the row that had its id, or that is renamed to it."""
    tree = Tree(fragment(tasks=body.tasks).tasks)
    pks = {code: pk for code, pk in stored.items() if code not in body.renamed}
    for old, new in body.renamed.items():
        if old not in stored or new not in tree or list(body.renamed.values()).count(new) > 1:
            cause = "must lead from a task of the study to a task in the list that no other takes"
            raise Refused(f"field renamed.{old}: {cause}")
        pks[new] = stored[old]
    return [
        outline.Row(
            task.id,
            task.title,
            tree.depth(task.id),
            task.structure or "",
            task.dependency or "",
            pks.get(task.id),
        )
        for task in tree.ordered
    ]
