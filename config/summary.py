"""A result as plain text, for ``hepwise compute`` and ``hepwise faulttree``."""

import shutil
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from methods import Study
from methods.faulttree.model import FaultTree
from methods.notation import odds, scientific
from methods.results import AssessmentResult, FaultTreeResult, Placing, Result, RiskResult
from methods.tree import Tree
from reports import uncertainty
from reports.subject import Assessed, Subject
from reports.tables import Table

_GAP = "  "
_NARROWEST_TITLE = 20
_LEADERS = 10


def console_width() -> int:
    return min(max(shutil.get_terminal_size(fallback=(100, 24)).columns, 60), 120)


def render(study: Study, result: Result, width: int) -> str:
    """The study's title, a table for each assessment, then warnings and notes."""
    return "\n\n".join(filter(None, _paragraphs(study, result, width)))


def render_fault_tree(tree: FaultTree, outcome: FaultTreeResult, width: int) -> str:
    """The top probability, then the leading cut sets and events."""
    return "\n\n".join(filter(None, _fault_tree(tree, outcome, width)))


def _paragraphs(study: Study, result: Result, width: int) -> Iterator[str]:
    tree = Tree(study.tasks)
    yield _heading(study.title, "=", width)
    yield textwrap.fill(study.source, width)
    if not study.assessments:
        yield "The study has no assessments yet."
    for assessment in study.assessments:
        outcome = result.assessments[assessment.id]
        yield _heading(f"{assessment.title} ({assessment.id})", "-", width)
        yield "\n".join(_table(tree, outcome, width))
        if outcome.total is not None:
            yield f"Total: {scientific(outcome.total)}, {odds(outcome.total)}"
        if result.uncertainty:
            yield from _uncertainty(Subject(study, result).assessments[assessment.id], width)
        yield _bullets("Warnings", [*outcome.warnings, *_task_warnings(tree, outcome)], width)
    if study.fault_tree and result.fault_tree:
        yield render_fault_tree(study.fault_tree, result.fault_tree, width)
    yield textwrap.fill(_verdict(result.risk), width) if study.risk and result.risk else ""
    if (analysed := result.uncertainty) and analysed.fault_tree and analysed.fault_tree.top:
        sentences = uncertainty.interval_sentences(analysed.fault_tree.top)
        yield textwrap.fill(" ".join(["Top event:", *sentences]), width)
    if analysed:
        yield f"Uncertainty: {analysed.samples:,} samples, seed {analysed.seed}."
    yield _bullets("Warnings about the study", result.warnings, width)
    yield _bullets("Notes", study.notes, width)


def _uncertainty(assessed: Assessed, width: int) -> Iterator[str]:
    if assessed.uncertainty and assessed.uncertainty.total:
        sentences = uncertainty.interval_sentences(assessed.uncertainty.total)
        yield textwrap.fill(" ".join(sentences), width)
    tables = (uncertainty.intervals_table, uncertainty.influence_table, uncertainty.pooling_table)
    yield from (_columns(table(assessed)) for table in tables)
    coverage = uncertainty.coverage([task.interval for task in assessed.leaves])
    yield _bullets("The intervals cover", coverage.covered, width)
    yield _bullets("The intervals do not cover", coverage.omitted, width)


def _columns(table: Table) -> str:
    """Tasks go by their ids, as the table of results has given their titles."""
    rows = [[column.title for column in table.columns]]
    rows += [[str(c.value) if c.style == "task" else c.text for c in row] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (_GAP.join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n".join([f"{table.title}:", *lines]) if table.rows else ""


def _table(tree: Tree, outcome: AssessmentResult, width: int) -> Iterator[str]:
    rows = [("Task", "", "HEP", "")]
    for task in tree.ordered:
        hep = outcome.tasks[task.id].hep
        figures = ("-", "no result") if hep is None else (scientific(hep), odds(hep))
        rows.append((_GAP * tree.depth(task.id) + task.id, task.title, *figures))
    return _aligned(rows, width)


def _aligned(rows: Sequence[Sequence[str]], width: int) -> Iterator[str]:
    """Columns, of which the second is wrapped to fit."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    room = width - sum(widths) + widths[1] - len(_GAP) * (len(widths) - 1)
    widths[1] = min(widths[1], max(room, _NARROWEST_TITLE))
    for label, title, *figures in rows:
        first, *rest = textwrap.wrap(title, max(widths[1], 1)) or [""]
        yield _GAP.join(map(str.ljust, (label, first, *figures), widths)).rstrip()
        yield from (" " * widths[0] + _GAP + line for line in rest)


def _fault_tree(tree: FaultTree, outcome: FaultTreeResult, width: int) -> Iterator[str]:
    title = next(gate.title for gate in tree.gates if gate.id == tree.top)
    name = f"{title} ({tree.top})" if title else tree.top
    yield _heading(f"Fault tree: {name}", "-", width)
    top, count = outcome.top, outcome.cut_set_count
    yield "Top event: " + ("no result" if top is None else f"{scientific(top)}, {odds(top)}")
    if count is not None:
        cut = f". The {_LEADERS} likeliest:" if len(outcome.cut_sets) > _LEADERS else ""
        yield f"Minimal cut sets: {count:,}{cut}"
    if outcome.cut_sets:
        yield "\n".join(_aligned(list(_cut_sets(outcome)), width))
    if outcome.importance:
        yield "The events that matter most, by Fussell-Vesely importance (FV):"
        yield "\n".join(_aligned(list(_importance(tree, outcome)), width))
    yield _bullets("Warnings", filter(None, [outcome.failure, *outcome.warnings]), width)


def _cut_sets(outcome: FaultTreeResult) -> Iterator[Sequence[str]]:
    yield "Rank", "Events", "Probability", "Share"
    for rank, cut_set in enumerate(outcome.cut_sets[:_LEADERS], 1):
        share = "-" if cut_set.share is None else f"{100 * cut_set.share:.3g}%"
        yield str(rank), ", ".join(cut_set.events), scientific(cut_set.probability), share


def _importance(tree: FaultTree, outcome: FaultTreeResult) -> Iterator[Sequence[str]]:
    titles = {event.id: event.title for event in tree.events}
    ranked = sorted(
        outcome.importance.items(),
        key=lambda item: (item[1].rrw is not None, -item[1].fussell_vesely),
    )
    yield "Event", "", "FV", "Birnbaum", "RAW", "RRW"
    for id_, measures in ranked[:_LEADERS]:
        shares = scientific(measures.fussell_vesely), scientific(measures.birnbaum)
        rrw = "infinite" if measures.rrw is None else f"{measures.rrw:.4g}"
        yield id_, titles[id_], *shares, f"{measures.raw:.4g}", rrw


def _task_warnings(tree: Tree, outcome: AssessmentResult) -> Iterator[str]:
    """Each warning once, with the tasks that it concerns."""
    concerned: dict[str, list[str]] = {}
    for task in tree.ordered:
        for warning in outcome.tasks[task.id].warnings:
            concerned.setdefault(warning, []).append(task.id)
    for warning, ids in concerned.items():
        yield f"{'Tasks' if len(ids) > 1 else 'Task'} {', '.join(ids)}: {warning}"


def _verdict(risk: RiskResult) -> str:
    def placed(placing: Placing) -> str:
        figure = "no result" if placing.probability is None else scientific(placing.probability)
        return f"{placing.verdict or 'no verdict'} ({figure})"

    operation = risk.operation
    figure = "the top event" if risk.figure == "top-event" else "the total"
    figure += f" ({risk.assessment})" if risk.assessment and risk.figure == "total" else ""
    after = f"; after measures {placed(operation.after)}" if risk.measures else ""
    notes = [f"Measure {id_}: {w}" for id_, each in risk.measures.items() for w in each.warnings]
    return " ".join(
        [
            f"Risk, by {figure} and the matrix “{risk.matrix.title}”:",
            f"severity {operation.severity or 'not set'}, {placed(operation.before)}{after}.",
            *risk.warnings,
            *notes,
        ]
    )


def _heading(text: str, rule: str, width: int) -> str:
    lines = textwrap.wrap(text, width)
    return "\n".join([*lines, rule * max(map(len, lines))])


def _bullets(title: str, items: Iterable[str], width: int) -> str:
    lines = [
        textwrap.fill(item, width, initial_indent="  * ", subsequent_indent="    ")
        for item in items
    ]
    return "\n".join([f"{title}:", *lines]) if lines else ""
