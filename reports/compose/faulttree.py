"""The fault tree: its top event, its diagram, what matters most and the cut sets."""

from collections.abc import Iterator

from methods.faulttree.model import Event
from methods.wording import listed
from reports import pictures
from reports.compose.assembly import Part, prose, section, tabulate
from reports.document import Facts, Section
from reports.faulttree import MEASURES, Solved, cut_set_table, importance_table, label, solved_tree
from reports.subject import Subject
from reports.tables import Cell, Column, Table, describe_probability


def fault_tree(subject: Subject) -> Section | None:
    if not (solved := solved_tree(subject)):
        return None
    parts = [
        prose(*_findings(solved)),
        section("fault-tree-importance", "What matters most", _importance(solved)),
        section("fault-tree-diagram", "The tree", pictures.fault_tree(solved)),
        section("fault-tree-inputs", "Basic events", [_events(subject, solved)]),
    ]
    return section("fault-tree", "Fault tree", parts)


def _findings(solved: Solved) -> Iterator[str]:
    outcome, name = solved.outcome, solved.top_gate.title or solved.top_gate.id
    if outcome.top is not None:
        yield f"The top event, “{name}”, has a probability of {describe_probability(outcome.top)}."
        yield "Basic events are taken to be independent of each other."
        return
    yield f"The top event, “{name}”, has no probability."
    yield outcome.failure or ""
    if solved.unknown:
        yield f"There is no HEP yet for {listed(event.id for event in solved.unknown)}."


def _importance(solved: Solved) -> Iterator[Part]:
    if solved.ranked:
        yield pictures.importance(solved) or importance_table(solved)
        yield Facts(list(MEASURES.items()))
    if solved.outcome.cut_sets:
        yield cut_set_table(solved)


def _events(subject: Subject, solved: Solved) -> Table | None:
    rows = (
        [
            Cell(event.id, name=label(event)),
            Cell(_origin(subject, event)),
            *(Cell(p, "probability") for p in (known.get(event.id), event.p05, event.p95)),
        ]
        for known in [solved.outcome.events]
        for event in solved.tree.events
    )
    figures = ("Probability", "5th percentile", "95th percentile")
    columns = [Column("Event"), Column("From"), *(Column(name, "probability") for name in figures)]
    return tabulate("events", "Where each probability comes from", "", columns, rows)


def _origin(subject: Subject, event: Event) -> str:
    assessed = subject.assessments.get(event.assessment or "")
    return f"Task {event.task}, by “{assessed.title}”" if assessed else "A fixed figure"
