"""What each assessment found: its total, every task's HEP and the inputs side by side."""

from collections.abc import Iterator

from reports import pictures
from reports.compose import overviews
from reports.compose.assembly import Part, by_assessment, prose, section, sharing, tabulate
from reports.document import Section
from reports.findings import riskiest_remarks, total_finding
from reports.subject import Assessed, Subject
from reports.tables import HEP, TASK, Cell, Column, Table, describe_probability, odds
from reports.uncertainty import span, varies
from reports.working import step_tables

_WEIGHTS, _CALIBRATION = ("weights", "priorities", "fuzzy-weights"), ("anchors", "calibration")
SHOWN_STEPS = {*_WEIGHTS, *_CALIBRATION}
"""The steps on a whole assessment that are results in their own right."""


def results(subject: Subject) -> Section | None:
    return section("results", "Results", by_assessment("results", subject, _parts))


def _parts(assessed: Assessed) -> Iterator[Part]:
    yield prose(*_findings(assessed))
    if assessed.ranked:
        is_aside = assessed.is_outright and assessed is not assessed.subject.leading
        tree = None if is_aside else pictures.task_tree(assessed)
        yield from sharing(_tasks(assessed), pictures.ranking(assessed), tree)
    yield overviews.heart(assessed)
    yield pictures.epc_contributions(assessed)
    yield from _slim(assessed)
    yield overviews.cream(assessed)


def _slim(assessed: Assessed) -> Iterator[Part]:
    steps = {t.id: t for t in step_tables(assessed.subject, assessed.outcome.working)}
    weights = next((steps[id_] for id_ in _WEIGHTS if id_ in steps), None)
    drawn = (pictures.psf_weights, pictures.type2_weights, pictures.fuzzy_weights)
    yield from sharing(weights, *(picture(assessed) for picture in drawn))
    yield from sharing(overviews.ratings(assessed), pictures.psf_profiles(assessed))
    yield from (steps.get(id_) for id_ in _CALIBRATION)
    yield from sharing(overviews.indices(assessed), pictures.calibration(assessed))


def _findings(assessed: Assessed) -> Iterator[str]:
    finding = total_finding(assessed)
    total = describe_probability(finding.hep)
    yield "There is no total." if finding.hep is None else f"The total HEP is {total}."
    yield from finding.sentences
    if assessed.ranked[1:]:
        worst = assessed.ranked[0]
        hep = describe_probability(worst.hep)
        yield f"The riskiest task is {worst.id} ({worst.title}), at {hep}."
        yield from riskiest_remarks(assessed)


def _tasks(assessed: Assessed) -> Table | None:
    ranks: dict[float | None, int] = {}
    for rank, task in enumerate(assessed.ranked, 1):
        ranks.setdefault(task.hep, rank)
    has_intervals = varies(assessed)
    everywhere = [m for m in assessed.legend if all(m in t.marks for t in assessed.leaves)]
    rows = (
        [
            task.cell,
            Cell(ranks.get(task.hep) if task.is_leaf else None, "number"),
            *(Cell(task.hep, "probability"), Cell(odds(task.hep)), task.reliability),
            Cell(span(task.interval) if has_intervals else None),
            Cell(", ".join(mark.label for mark in task.marks if mark not in everywhere)),
        ]
        for task in assessed.tasks.values()
    )
    legend = [
        f"{mark.label}{', in every task' * (mark in everywhere)}: {mark.meaning}"
        for mark in assessed.legend
    ]
    columns = [TASK, Column("Rank", "number"), HEP, Column("In words")]
    columns += [Column("Reliability", "reliability"), Column("90% interval"), Column("Remarks")]
    explanation = " ".join(["Rank 1 is the riskiest. Tasks with subtasks have no rank.", *legend])
    return tabulate("tasks", "The HEP of every task", explanation, columns, rows)
