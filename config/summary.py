"""A result as plain text, for ``hepwise compute``."""

import textwrap
from collections.abc import Iterable, Iterator

from methods import Study
from methods.notation import odds, scientific
from methods.results import AssessmentResult, Placing, Result, RiskResult
from methods.tree import Tree

_GAP = "  "
_NARROWEST_TITLE = 20


def render(study: Study, result: Result, width: int) -> str:
    """The study's title, a table for each assessment, then warnings and notes."""
    return "\n\n".join(filter(None, _paragraphs(study, result, width)))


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
        yield _bullets("Warnings", [*outcome.warnings, *_task_warnings(tree, outcome)], width)
    yield textwrap.fill(_verdict(result.risk), width) if study.risk and result.risk else ""
    yield _bullets("Warnings about the study", result.warnings, width)
    yield _bullets("Notes", study.notes, width)


def _table(tree: Tree, outcome: AssessmentResult, width: int) -> Iterator[str]:
    rows = [("Task", "", "HEP", "")]
    for task in tree.ordered:
        hep = outcome.tasks[task.id].hep
        figures = ("-", "no result") if hep is None else (scientific(hep), odds(hep))
        rows.append((_GAP * tree.depth(task.id) + task.id, task.title, *figures))

    id_width, title_width, hep_width, odds_width = (
        max(map(len, c)) for c in zip(*rows, strict=True)
    )
    room = width - id_width - hep_width - odds_width - 3 * len(_GAP)
    title_width = min(title_width, max(room, _NARROWEST_TITLE))
    for label, title, figure, words in rows:
        first, *rest = textwrap.wrap(title, max(title_width, 1)) or [""]
        cells = label.ljust(id_width), first.ljust(title_width), figure.ljust(hep_width), words
        yield _GAP.join(cells).rstrip()
        yield from (" " * id_width + _GAP + line for line in rest)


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
    figure = "the top event" if risk.figure == "top-event" else f"the total of {risk.assessment}"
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
