"""A solved fault tree, as sentences and tables."""

import math
from dataclasses import dataclass
from functools import cached_property

from methods.faulttree.model import Event, FaultTree, Gate
from methods.results import FaultTreeResult
from reports.subject import Subject
from reports.tables import Cell, Column, Table, percentage

MEASURES = {
    "Fussell-Vesely": "The share of the top event’s probability that would go if this event "
    "never happened. Start with the highest.",
    "Birnbaum": "How much more likely the top event is when this event happens than when it "
    "does not.",
    "Risk achievement worth (RAW)": "How many times as likely the top event would be if this "
    "event were certain. A high figure marks a defence to keep in good order.",
    "Risk reduction worth (RRW)": "How many times less likely the top event would be if this "
    "event never happened. ∞ means that the top event cannot happen without it.",
}


@dataclass(frozen=True)
class Solved:
    """The tree of a run, beside its solution."""

    tree: FaultTree
    outcome: FaultTreeResult

    @cached_property
    def top_gate(self) -> Gate:
        return next(gate for gate in self.tree.gates if gate.id == self.tree.top)

    @cached_property
    def events(self) -> dict[str, Event]:
        return {event.id: event for event in self.tree.events}

    @property
    def probabilities(self) -> dict[str, float | None]:
        return {**self.outcome.events, **self.outcome.gates, self.tree.top: self.outcome.top}

    @cached_property
    def ranked(self) -> list[Event]:
        """The events that matter most come first, and first of all those with an infinite RRW."""
        measures = self.outcome.importance
        ids = sorted(
            measures, key=lambda id_: (measures[id_].rrw is not None, -measures[id_].fussell_vesely)
        )
        return [self.events[id_] for id_ in ids]

    @property
    def unknown(self) -> list[Event]:
        """The events whose task has no HEP."""
        return [self.events[id_] for id_, p in self.outcome.events.items() if p is None]


def solved_tree(subject: Subject) -> Solved | None:
    tree, outcome = subject.study.fault_tree, subject.result.fault_tree
    return Solved(tree, outcome) if tree and outcome else None


def label(event: Event) -> str:
    return f"{event.id} {event.title}".strip()


def importance_table(solved: Solved) -> Table:
    """A row for each of ``solved.ranked``."""
    rows = []
    for event in solved.ranked:
        measures = solved.outcome.importance[event.id]
        rows.append(
            [
                Cell(event.id, name=label(event)),
                Cell(solved.outcome.events[event.id], "probability"),
                Cell(measures.fussell_vesely, "share"),
                Cell(measures.birnbaum, "share"),
                Cell(measures.raw, "number"),
                Cell("∞" if measures.rrw is None else measures.rrw, "number"),
            ]
        )
    columns = [
        Column("Event"),
        Column("Probability", "probability"),
        Column("Fussell-Vesely", "share"),
        Column("Birnbaum", "share"),
        Column("RAW", "number"),
        Column("RRW", "number"),
    ]
    return Table("importance", "Importance of each event", "", columns, rows)


def cut_set_table(solved: Solved) -> Table:
    rows = [
        [
            Cell(" AND ".join(label(solved.events[id_]) for id_ in cut_set.events)),
            Cell(cut_set.probability, "probability"),
            Cell(
                cut_set.share,
                "share",
                "" if cut_set.share is None else percentage(cut_set.share, 1),
            ),
        ]
        for cut_set in solved.outcome.cut_sets
    ]
    columns = [Column("Events"), Column("Probability", "probability"), Column("Share", "share")]
    return Table("cut-sets", "Minimal cut sets", _about_cut_sets(solved.outcome), columns, rows)


def _about_cut_sets(outcome: FaultTreeResult) -> str:
    meaning = "A minimal cut set is enough to cause the top event, with no event to spare."
    if (count := outcome.cut_set_count) is None:
        return f"{meaning} They could not be counted."
    exact = f"{count:,}" if count < 10**15 else f"more than 1E+{math.floor(math.log10(count))}"
    sentences = [meaning, "There is 1." if count == 1 else f"There are {exact}."]
    if not outcome.cut_sets:
        return " ".join(sentences)
    if outcome.partial:
        sentences.append(f"The list is partial: it holds the {len(outcome.cut_sets):,} likeliest.")
    sentences.append(
        "A share is the set’s probability over the top event’s. Sets can occur together, so "
        "shares can add up to more than 100%."
    )
    return " ".join(sentences)
