"""The verdict, the measures and what is left to gain."""

from collections.abc import Iterator
from dataclasses import replace

from methods.risk.model import Risk
from reports import pictures
from reports.compose.assembly import Part, prose, section, tabulate
from reports.document import Facts, Notice, Section
from reports.measures import Planned
from reports.plotted import drivers_table
from reports.risk import RiskReport, risk_report
from reports.subject import Subject
from reports.tables import TASK, Cell, Column, Table


def risk(subject: Subject) -> Section | None:
    if not (report := risk_report(subject)):
        return None
    parts = [
        *(_judgement(report, subject.study.risk) if subject.study.risk else ()),
        section("risk-gains", "What is left to gain", _gains(report)),
    ]
    found = section("risk", "Risk and measures", parts)
    return replace(found, assessment=report.risk.assessment) if found else None


def _judgement(report: RiskReport, chosen: Risk) -> Iterator[Part]:
    tone = report.after.tone if report.after else "plain"
    yield Notice(report.headline, report.sentences or report.risk.warnings[:1], tone)
    matrix = report.risk.matrix
    starting = "Hepwise’s starting matrix, which is no published standard"
    name = f"“{matrix.title}”" if report.has_own_matrix else starting
    yield prose(f"The risk is judged by {name}.")
    yield Facts([(each.title, each.description) for each in matrix.severities if each.description])
    yield pictures.risk_matrix(report)
    yield _tasks(report)
    planned = enumerate(report.plan(chosen.measures), 1)
    yield section("measures", "Measures", (_measure(place, each) for place, each in planned))


def _measure(place: int, planned: Planned) -> Section | None:
    measure, outcome = planned.measure, planned.outcome
    pairs = {
        "Status": measure.status.capitalize() + ", so not counted" * (measure.status == "dropped"),
        "Owner": measure.owner,
        "Date": f"{measure.date.day} {measure.date:%B %Y}" if measure.date else "",
        "What it does": f"{planned.action}.",
        "Why this is expected": measure.reason,
        "Effect": " ".join([*planned.sentences, *(outcome.warnings if outcome else ())]),
    }
    facts = Facts([pair for pair in pairs.items() if pair[1]])
    return section(f"measure-{place}", f"{measure.id} {measure.title}", [facts])


def _tasks(report: RiskReport) -> Table | None:
    rows = []
    for task in report.tasks:
        row = [Cell(task.id, "task", f"{task.id} {task.title}"), Cell(task.severity or None)]
        row += [Cell(task.judged.before.probability, "probability")]
        row += [Cell(task.before.label if task.before else None)]
        if report.has_measures:
            row += [Cell(task.judged.after.probability, "probability")]
            row += [Cell(task.after.label if task.after else None)]
        rows.append(row)
    columns = [TASK, Column("Severity"), Column("HEP", "probability"), Column("Verdict")]
    if report.has_measures:
        columns += [Column("HEP with measures", "probability"), Column("Verdict with measures")]
    return tabulate("tasks", "The verdict on every task", "", columns, rows)


def _gains(report: RiskReport) -> Iterator[Part]:
    if report.impasse:
        yield prose(report.impasse)
    elif report.prospects:
        yield prose(
            f"This is how far {report.figure_name} would fall if one condition were removed, or "
            "one factor were at its best, in every task.",
            "The measures are already counted." * report.has_measures,
        )
        yield pictures.drivers(report) or drivers_table(report)
