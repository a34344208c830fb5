"""From a study and its result to the description of its report, a module for each part."""

from dataclasses import replace
from functools import partial

from reports.charts.ranking import ranking
from reports.document import (
    Bullets,
    Facts,
    KeyFigure,
    KeyFigures,
    Notice,
    Paragraph,
    Picture,
    Provenance,
    Report,
    Section,
)
from reports.panel import panel_table
from reports.subject import Subject
from reports.tables import odds, show
from reports.uncertainty import intervals_table, span
from reports.working import settings_table, step_tables


def compose(subject: Subject, provenance: Provenance) -> Report:
    first = next(iter(subject.assessments.values()))
    total, status = first.outcome.total, provenance.status
    summary = [
        KeyFigures(
            [
                KeyFigure("Total HEP", show(total, "probability"), odds(total)),
                KeyFigure("90% interval", span(first.uncertainty and first.uncertainty.total)),
                KeyFigure("Verdict", "Tolerable", "A sample", "warn"),
            ]
        ),
        Bullets([task.label for task in first.ranked[:5]]),
        Notice("Simulated panel", ["No person gave these answers."], "warn"),
        Paragraph("These figures are structured opinion, not measurement.", quiet=True),
    ]
    results = [intervals_table(first), settings_table(first)]
    if chart := ranking(first, 680):
        results.insert(
            0,
            Picture(
                "ranking",
                chart.title,
                chart.caption,
                partial(ranking, first),
                "intervals",
                first.id,
            ),
        )
    working = [
        Section(
            f"task-{n}",
            task.label,
            [
                replace(t, id=f"task-{n}-{m}")
                for m, t in enumerate(step_tables(subject, task.outcome.working))
            ],
            task=(first.id, task.id),
        )
        for n, task in enumerate(first.tasks.values())
    ]
    return Report(
        subject,
        provenance,
        summary,
        [
            Section(
                "scenario",
                "Scenario",
                [
                    Paragraph(subject.study.scenario or "None"),
                    Facts([("Status", status.label), ("Input hash", provenance.input_hash)]),
                ],
            ),
            Section(
                "results",
                "Results",
                [*results, *([panel_table(subject)] if subject.result.panel else [])],
            ),
            Section(
                "working",
                "Appendix: the working",
                [Section("working-1", first.title, working)],
                new_page=True,
            ),
        ],
    )
