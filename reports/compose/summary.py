"""The manager's page. Every text on it is cut to a length, so that it always fits one page."""

from collections.abc import Iterator
from dataclasses import dataclass

from methods.results import Interval
from reports.charts.drawing import clipped
from reports.compose.assembly import prose, tabulate
from reports.compose.causes import main_causes
from reports.document import Block, KeyFigure, KeyFigures, Notice
from reports.faulttree import label, solved_tree
from reports.findings import total_finding
from reports.measures import Planned, reduction
from reports.risk import RiskReport, risk_report
from reports.subject import CAPPED, PROVISIONAL, Assessed, Subject, TaskView
from reports.tables import HEP, TASK, Cell, Column, Table, odds, show
from reports.uncertainty import has_spread, span

_TASKS, _MEASURES = 5, 4
_OPINION = (
    "These figures are structured opinion, not measurement. "
    "An interval does not cover the method being wrong."
)


@dataclass(frozen=True)
class _Headline:
    """The figure that stands for the operation."""

    name: str
    probability: float | None
    interval: Interval | None
    sentences: list[str]
    in_words: str = ""


def summary(subject: Subject) -> list[Block]:
    risk, assessed = risk_report(subject), subject.leading
    headline = _top_event(subject) or _total(assessed)
    figures = [_figure(headline), _interval(subject, headline), _verdict(risk)]
    blocks = [
        _simulation(subject),
        KeyFigures([figure for figure in figures if figure]),
        prose(clipped(" ".join(headline.sentences), 380), *_cautions(subject)),
        _riskiest(assessed) if assessed else None,
        _measures(risk) if risk else None,
        prose(_OPINION, quiet=True),
    ]
    return [block for block in blocks if block]


def _total(assessed: Assessed | None) -> _Headline:
    name = "Total human error probability (HEP)"
    if assessed is None:
        return _Headline(name, None, None, ["The study has no assessment yet."])
    finding, title = total_finding(assessed), clipped(assessed.title, 50)
    if finding.hep is None:
        return _Headline(name, None, None, [f"“{title}” gives no total.", *finding.sentences])
    said = [f"The total comes from the assessment “{title}”.", *finding.sentences[:1]]
    interval = assessed.uncertainty.total if assessed.uncertainty else None
    return _Headline(name, finding.hep, interval, said, finding.in_words)


def _top_event(subject: Subject) -> _Headline | None:
    risk, analysed = subject.result.risk, subject.result.uncertainty
    if not risk or risk.figure != "top-event":
        return None
    name = "Probability of the top event"
    if not (solved := solved_tree(subject)):
        return _Headline(name, None, None, ["The study has no fault tree, so it has no top event."])
    gate, outcome = solved.top_gate, solved.outcome
    said = [f"The top event of the fault tree is “{clipped(gate.title or gate.id, 70)}”."]
    if outcome.top is None:
        said.append(outcome.failure or "It has no probability until all of its events have one.")
    elif solved.ranked:
        said.append(f"The event that matters most is {clipped(label(solved.ranked[0]), 70)}.")
    interval = analysed.fault_tree.top if analysed and analysed.fault_tree else None
    return _Headline(name, outcome.top, interval, said, odds(outcome.top))


def _figure(headline: _Headline) -> KeyFigure:
    if (probability := headline.probability) is None:
        return KeyFigure(headline.name, "No result", "The reason is below")
    return KeyFigure(headline.name, show(probability, "probability"), headline.in_words)


def _interval(subject: Subject, headline: _Headline) -> KeyFigure | None:
    name, interval = "90% interval", headline.interval
    if headline.probability is None:
        return None
    if interval is None:
        why = (
            "No sample gave a result" if subject.result.uncertainty else "It has not been analysed"
        )
        return KeyFigure(name, "None", why)
    if not has_spread(interval):
        return KeyFigure(name, span(interval), "That does not make the figure right")
    words = dict.fromkeys(odds(bound) for bound in (interval.p05, interval.p95))
    return KeyFigure(name, span(interval), " to ".join(words))


def _verdict(risk: RiskReport | None) -> KeyFigure:
    if not risk or not risk.before or not risk.after:
        lacks = "There is no figure to judge"
        if risk and risk.risk.operation.before.probability is not None:
            lacks = "Nobody has said how severe a failure would be"
        return KeyFigure("Verdict", "None yet", lacks)
    if not risk.has_measures:
        return KeyFigure("Verdict", risk.before.label, risk.before.meaning, risk.before.tone)
    figure = show(risk.risk.operation.after.probability, "probability")
    note = f"With the measures: {risk.after.label.lower()}, at {figure}"
    return KeyFigure("Verdict before measures", risk.before.label, note, risk.before.tone)


def _simulation(subject: Subject) -> Notice | None:
    seats = subject.result.panel.values()
    if not (count := sum(seat.simulated for seat in seats)):
        return None
    title = "The panel" if count == len(seats) else f"Part of the panel ({count} of {len(seats)})"
    line = "No person gave the simulated answers. Do not use these figures for a safety decision."
    return Notice(f"{title} is simulated", [line], "warn")


def _cautions(subject: Subject) -> Iterator[str]:
    marks = subject.leading.legend if subject.leading else []
    if CAPPED in marks:
        yield "Some figures came out above 1, and are capped."
    if PROVISIONAL in marks:
        yield "Some figures rest on votes that the panel has not confirmed."
    if (risk := risk_report(subject)) and (count := len(risk.intolerable_tasks)):
        tasks = "1 task is" if count == 1 else f"{count:,} tasks are"
        yield f"{tasks} intolerable{' even with the measures' * risk.has_measures}."


def _riskiest(assessed: Assessed) -> Table | None:
    shown, count = assessed.ranked[:_TASKS], len(assessed.leaves)
    about = f"Out of {count:,} assessed in “{clipped(assessed.title, 40)}”." * (count > len(shown))
    if waiting := count - len(assessed.ranked):
        about += f" {waiting:,} {'has' if waiting == 1 else 'have'} no result yet."
    return tabulate(
        "summary-tasks",
        "The riskiest tasks" if shown[1:] else "The riskiest task",
        about.strip(),
        [TASK, HEP, Column("In words"), Column("What drives it")],
        (_task_row(assessed, task) for task in shown),
    )


def _task_row(assessed: Assessed, task: TaskView) -> list[Cell]:
    causes = "; ".join(clipped(cause, 44) for cause in main_causes(assessed, task)[:2])
    return [
        Cell(task.id, "task", clipped(task.label, 56)),
        Cell(task.hep, "probability"),
        Cell("capped at 1" if CAPPED in task.marks else odds(task.hep)),
        Cell(causes),
    ]


def _measures(risk: RiskReport) -> Block | None:
    section = risk.subject.study.risk
    live = [each for each in (section.measures if section else []) if each.status != "dropped"]
    if not live:
        return prose("No measures are planned.", _best_prospect(risk))
    planned = sorted(risk.plan(live), key=lambda each: -(_fall(each) or 0))
    rows = [
        [
            Cell(clipped(each.measure.title, 56)),
            Cell(clipped(each.measure.owner, 20) or None),
            Cell(each.measure.status.capitalize()),
            Cell(fall, "share", "" if fall is None else reduction(fall)),
        ]
        for each in planned[:_MEASURES]
        for fall in [_fall(each)]
    ]
    columns = [
        *map(Column, ("Measure", "Owner", "Status")),
        Column("Lowers the figure by", "share"),
    ]
    about = "Each effect is that of the measure on its own, as the analyst expects it."
    about += f" These are the {_MEASURES} strongest of {len(live):,}." * bool(live[_MEASURES:])
    return tabulate("summary-measures", "Measures", about, columns, rows)


def _fall(planned: Planned) -> float | None:
    return planned.outcome.reduction if planned.outcome else None


def _best_prospect(risk: RiskReport) -> str:
    if not risk.prospects or not (best := risk.prospects[0]).driver.reduction:
        return risk.impasse
    return (
        f"Most is to be gained from “{clipped(best.driver.title, 60)}”: putting it right in every "
        f"task would take {best.share} off the figure."
    )
