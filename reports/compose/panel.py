"""The experts, by no more than what the privacy promise lets a reader call them."""

from collections import Counter
from collections.abc import Iterator

from methods.results import Basis
from reports.compose.assembly import Part, prose, section, tabulate
from reports.document import Section
from reports.panel import panel_table
from reports.subject import Subject
from reports.tables import Cell, Column, Table

_FATES = {
    "used": "Used",
    "outranked": "Outranked by a decision",
    "cannot_judge": "Could not judge",
    "stale": "Stale",
    "uncounted": "Not counted",
}


def panel(subject: Subject) -> Section | None:
    seats = subject.result.panel
    if not seats:
        lone = "No individual experts are recorded. Every input was entered as a panel decision."
        return section("panel", "The panel", [prose(lone)] if subject.study.judgements else [])
    said = [f"The panel has {len(seats):,} {'expert' if len(seats) == 1 else 'experts'}."]
    if subject.study.privacy == "pseudonymous":
        said.append("They were promised pseudonyms, so this report gives only their codes.")
    table = panel_table(subject)
    parts: list[Part] = [
        prose(*said),
        tabulate("weights", "Weights", table.explanation, table.columns, table.rows),
        _weight_rule(subject),
        _participation(subject),
        _entered_for(subject),
    ]
    return section("panel", "The panel", parts)


def _weight_rule(subject: Subject) -> Table | None:
    if not (rule := subject.study.weight_rule):
        return None
    scored = [
        *(("Position", each.label, each.points) for each in rule.position),
        *(("Education", each.label, each.points) for each in rule.education),
        *(("Experience", f"From {each.years:g} years", each.points) for each in rule.years),
    ]
    return tabulate(
        "rule",
        "The rule for scoring weights",
        f"A scored weight is the sum of the points. {subject.study.weight_rule_reason}".strip(),
        [Column("Part"), Column("Level"), Column("Points", "number")],
        ([Cell(part), Cell(level), Cell(points, "number")] for part, level, points in scored),
    )


def _bases(subject: Subject) -> Iterator[Basis]:
    for outcome in subject.result.assessments.values():
        yield from outcome.basis
        for task in outcome.tasks.values():
            yield from task.basis


def _participation(subject: Subject) -> Table | None:
    counts = Counter(
        (by, fate) for basis in _bases(subject) for fate in _FATES for by in getattr(basis, fate)
    )
    met = {fate for _, fate in counts}
    if not (fates := [fate for fate in _FATES if fate in met]):
        return None
    stale = " An answer is stale if the question has changed since." * ("stale" in met)
    return tabulate(
        "answers",
        "What became of each expert’s answers",
        f"The number of questions, over all assessments.{stale}",
        [Column("Expert", "expert"), *(Column(_FATES[fate], "number") for fate in fates)],
        (
            [Cell(by, "expert", subject.name(by)), *(Cell(counts[by, f], "number") for f in fates)]
            for by in subject.result.panel
        ),
    )


def _entered_for(subject: Subject) -> Table | None:
    counts = Counter((j.by, j.entered_by) for j in subject.study.judgements if j.entered_by)
    return tabulate(
        "entered",
        "Answers entered on an expert’s behalf",
        "An analyst brought these in from a file. Every version of an answer is counted.",
        [Column("Expert", "expert"), Column("Entered by"), Column("Answers", "number")],
        [
            [Cell(by, "expert", subject.name(by)), Cell(analyst), Cell(count, "number")]
            for (by, analyst), count in counts.items()
        ],
    )
