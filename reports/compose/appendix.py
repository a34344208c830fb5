"""The working of every task. What many tasks would repeat is said once."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from methods.results import Basis, Step
from methods.wording import listed
from reports import pictures
from reports.compose.assembly import Part, by_assessment, id_within, prose, section, tabulate
from reports.compose.results import SHOWN_STEPS
from reports.document import Bullets, Facts, Section
from reports.findings import task_finding
from reports.subject import Assessed, Subject, TaskView
from reports.tables import HEP, TASK, Cell, Column, Table, describe_probability
from reports.working import step_tables

_ECHOED = {f"{name}-decision" for name in ("gtt", "epcs", "apoa", "ratings", "sli", "failure")}
"""Steps whose figures the later steps print again, once the task has an HEP."""
_SHOWN_EARLIER = {*SHOWN_STEPS, "scale"}
_IN_THE_METHOD = "Source of the multiplier"
_ELSEWHERE = "Each is on a page of its own. The files of this report hold them all."

Explained = set[tuple[str, str]]
"""The titles and explanations that stand once, before the tasks."""


def appendix(subject: Subject, with_working: bool) -> Section | None:
    parts = by_assessment("working", subject, partial(_parts, with_working=with_working))
    found = section("working", "Appendix: the working", parts)
    return replace(found, new_page=True) if found else None


def _parts(assessed: Assessed, with_working: bool) -> Iterator[Part]:
    shared = (step for step in assessed.outcome.working if step.id not in _SHOWN_EARLIER)
    yield from step_tables(assessed.subject, shared)
    if not with_working:
        rows = ([task.cell, Cell(task.hep, "probability")] for task in assessed.tasks.values())
        yield tabulate("tasks", "The working of each task", _ELSEWHERE, [TASK, HEP], rows)
    elif assessed.is_outright:
        yield from (_outright(assessed), _estimates(assessed))
    else:
        yield from _workings(assessed)


def _workings(assessed: Assessed) -> Iterator[Part]:
    steps = {task.id: _steps(assessed, task) for task in assessed.tasks.values()}
    tabular = (step for each in steps.values() for step in each if step.rows or step.pairs)
    uses = Counter((step.title, step.explanation) for step in tabular)
    common = [pair for pair, count in uses.items() if count > 1 and pair[1]]
    yield section(id_within("working-key", assessed), "How to read the steps", [Facts(common)])
    fuzzy = (t for t in assessed.ranked if any(s.id == "fuzzy-weights" for s in steps[t.id]))
    drawn, explained = next(fuzzy, None), set(common)
    for task in assessed.tasks.values():
        parts = [*_task(assessed, task, steps[task.id], explained)]
        if task is drawn and (picture := pictures.fuzzy_weights(assessed, task.id)):
            parts.append(replace(picture.picture, table="fuzzy-weights"))
        if found := section(id_within("working", assessed, task.id), task.label, parts):
            yield replace(found, task=(assessed.id, task.id))


def _steps(assessed: Assessed, task: TaskView) -> list[Step]:
    echoed = _ECHOED if task.is_leaf else {"hep"}  # a sentence says how subtasks combine
    steps = [step for step in task.outcome.working if task.hep is None or step.id not in echoed]
    risk = assessed.subject.result.risk
    if reduced := risk.reduced.get(assessed.id, {}).get(task.id) if risk else None:
        for step in reduced.working:
            title = step.title + " after measures" * ("measures" not in step.title)
            steps.append(replace(step, id=f"after-{step.id}", title=title))
    return steps


def _task(
    assessed: Assessed, task: TaskView, steps: Sequence[Step], explained: Explained
) -> Iterator[Part]:
    hep = "No result." if task.hep is None else f"HEP {describe_probability(task.hep)}."
    rule = task_finding(assessed, task).sentences if task.outcome.rule and task.hep else ()
    yield prose(hep, *rule, *_basis(assessed.subject, task.outcome.basis))
    yield Bullets(task.outcome.warnings)
    for table in step_tables(assessed.subject, steps):
        if not table.rows:
            yield prose(f"{table.title}. {table.explanation}", quiet=True)
            continue
        if table.columns[-1].title == _IN_THE_METHOD:
            table = replace(table, columns=table.columns[:-1], rows=[r[:-1] for r in table.rows])
        is_known = (table.title, table.explanation) in explained
        yield replace(table, explanation="") if is_known else table


def _basis(subject: Subject, bases: Sequence[Basis]) -> Iterator[str]:
    if decided := [f"“{basis.label}”" for basis in bases if basis.decided]:
        yield f"The panel decided {listed(decided)}."
    for basis in bases:
        if basis.cannot_judge:
            names = listed(map(subject.name, basis.cannot_judge))
            yield f"{names} could not judge “{basis.label}”."


def _outright(assessed: Assessed) -> Table | None:
    rows = (
        [
            *(task.cell, Cell(task.outcome.sli, "number"), Cell(task.hep, "probability")),
            Cell(_origin(assessed, task)),
        ]
        for task in assessed.tasks.values()
    )
    columns = [TASK, Column("SLI", "number"), HEP, Column("Where it comes from")]
    return tabulate("outright", "Figures given outright", "", columns, rows)


def _origin(assessed: Assessed, task: TaskView) -> str:
    if task.hep is None or not task.is_leaf:
        return " ".join(task_finding(assessed, task).sentences)
    if task.outcome.sli is not None:
        return "The panel’s SLI, in 10^(a × SLI + b)"
    decided = any(basis.decided for basis in task.outcome.basis)
    return "A panel decision" if decided else "The weighted geometric mean of the estimates"


def _estimates(assessed: Assessed) -> Table | None:
    tables = [
        (task, table)
        for task in assessed.leaves
        for table in step_tables(assessed.subject, task.outcome.working)
        if table.id == "hep-answers"
    ]
    if not tables:
        return None
    rows = ([task.cell, *row] for task, table in tables for row in table.rows)
    first = tables[0][1]
    return tabulate("estimates", first.title, first.explanation, [TASK, *first.columns], rows)
