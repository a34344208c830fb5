"""Whether the experts agree with each other, and each with themselves."""

from collections.abc import Iterator

from methods.pairwise.ahp import ACCEPTABLE_CR
from methods.results import Agreement, AssessmentResult, TaskResult
from methods.wording import listed
from reports import pictures
from reports.agreement import Dispute, finding, topics_table, trend
from reports.compose.assembly import Part, by_assessment, prose, section, tabulate
from reports.document import Section
from reports.subject import Assessed, Subject
from reports.tables import Cell, Column, Table

_FUZZINESS = (
    " Under fuzzy AHP with the arithmetic mean, the panel’s CR also grows with fuzziness and "
    "disagreement, so even consistent answers can pass the limit. Go by the experts’ own."
)


def agreement(subject: Subject) -> Section | None:
    parts = by_assessment("agreement", subject, _parts)
    return section("agreement", "Agreement and consistency", parts)


def _parts(assessed: Assessed) -> Iterator[Part]:
    if found := assessed.outcome.agreement:
        scale = (
            "Disagreement runs from 0, for the same answers, to 1. A question counts as disputed "
            f"from about {found.threshold:.2f}."
        )
        yield prose(finding(found), trend(found) if found.rounds[1:] else "", scale)
        yield topics_table(found)
        yield _disputes(assessed, found)
        yield pictures.heat_map(assessed)
        yield pictures.convergence(assessed)
    yield _consistency(assessed)


def _disputes(assessed: Assessed, found: Agreement) -> Table | None:
    topics = found.rounds[-1].topics
    disputes = (Dispute(assessed, topics[q.question].label, q) for q in found.questions)
    rows = (
        [
            *(Cell(each.about), Cell(each.label), Cell(figures.answers, "number")),
            Cell(figures.disagreement, "number", f"{figures.disagreement:.2f}"),
            Cell("Settled" if figures.settled else ""),
        ]
        for each in disputes
        if (figures := each.figures).disputed
    )
    columns = [Column("About"), Column("Asked"), Column("Answers", "number")]
    columns += [Column("Disagreement", "number"), Column("Remarks")]
    return tabulate("disputes", "The disputed questions", "The most disputed first.", columns, rows)


def _consistency(assessed: Assessed) -> Table | None:
    compared: list[tuple[str, AssessmentResult | TaskResult]] = [
        ("The factors’ weights", assessed.outcome),
        *((task.label, task.outcome) for task in assessed.leaves),
    ]
    rows = []
    for about, outcome in compared:
        if outcome.cr is not None:
            own = {by: cr for by, cr in (outcome.expert_cr or {}).items() if cr is not None}
            over = (assessed.subject.name(by) for by, cr in own.items() if cr > ACCEPTABLE_CR)
            verdict = "Acceptable" if outcome.cr <= ACCEPTABLE_CR else "Above the limit"
            row = [Cell(about), Cell(outcome.cr, "share"), Cell(verdict)]
            row += [Cell(max(own.values(), default=None), "share"), Cell(listed(over, most=4))]
            rows.append(row)
    return tabulate(
        "consistency",
        "Consistency of the comparisons",
        "The consistency ratio (CR) is 0 where comparisons in pairs do not contradict one another. "
        f"Up to {ACCEPTABLE_CR:.2f} is acceptable. It takes three items or more."
        + (_FUZZINESS if getattr(assessed.options, "pairwise_rule", None) == "arithmetic" else ""),
        [
            *(Column("About"), Column("The panel’s CR", "share"), Column("Verdict")),
            *(Column("Highest CR of an expert", "share"), Column("Experts above the limit")),
        ],
        rows,
    )
