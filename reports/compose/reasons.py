"""Why the experts answered as they did, what the panel decided, and who was left out."""

from collections import Counter
from collections.abc import Iterator

from methods.questions import PANEL
from reports.compose.assembly import Part, by_assessment, id_within, prose, section, tabulate
from reports.document import Facts, Section
from reports.subject import Assessed, Subject
from reports.tables import Cell, Column, Table
from reports.testimony import DECISION, USED, Statement, testimonies

_WHOLE = "The whole operation"
_SHORT_ANSWER = 160  # a longer one reads better as its table in the appendix


def reasons(subject: Subject) -> Section | None:
    parts = by_assessment("reasons", subject, lambda each: _reasoned("reasons", each, False))
    return section("reasons", "The experts’ reasons", parts)


def decisions(subject: Subject) -> Section | None:
    left_out = [
        (subject.name(code), f"{_standing(seat.excluded)} {seat.reason or 'No reason is given.'}")
        for code, seat in subject.result.panel.items()
        if seat.excluded or not seat.weight
    ]
    parts: list[Part] = [
        _counts(subject),
        section("exclusions", "Experts who are not counted", [Facts(left_out)]),
        *by_assessment("decisions", subject, _decided),
    ]
    if any(parts) and not left_out and subject.result.panel:
        parts.insert(0, prose("No expert was excluded."))
    return section("decisions", "Decisions and exclusions", parts)


def _standing(excluded: bool) -> str:
    return "Excluded." if excluded else "Given a weight of 0."


def _counts(subject: Subject) -> Table | None:
    rows = []
    for assessed in subject.assessments.values():
        bases = [*assessed.outcome.basis, *(b for t in assessed.leaves for b in t.outcome.basis)]
        decided = Counter(basis.label for basis in bases if basis.decided)
        outranking = Counter(basis.label for basis in bases if basis.outranked)
        rows += [
            [
                Cell(assessed.title),
                Cell(label),
                Cell(n, "number"),
                Cell(outranking[label], "number"),
            ]
            for label, n in decided.items()
        ]
    columns = [Column("Assessment"), Column("Question"), Column("Decisions", "number")]
    return tabulate(
        "counts",
        "What the panel decided",
        "A decision is a consensus or a figure taken from elsewhere. It outranks any answers that "
        "experts gave to the same question. The appendix marks each one.",
        [*columns, Column("Of which outrank answers", "number")],
        rows,
    )


def _decided(assessed: Assessed) -> Iterator[Part]:
    about = [
        (_WHOLE, assessed.outcome.basis),
        *((t.label, t.outcome.basis) for t in assessed.leaves),
    ]
    rows = (
        [Cell(name), Cell(basis.label), Cell(len(basis.outranked), "number")]
        for name, bases in about
        for basis in bases
        if basis.outranked
    )
    columns = [Column("About"), Column("Question"), Column("Answers outranked", "number")]
    yield tabulate("outranking", "Decisions that outrank experts’ answers", "", columns, rows)
    yield from _reasoned("decisions", assessed, True)


def _reasoned(id_: str, assessed: Assessed, by_panel: bool) -> Iterator[Part]:
    """A section for each task on which the panel, or else any expert, gave a reason."""
    tasks = {
        each.task
        for each in assessed.subject.study.judgements
        if each.reason.strip() and each.assessment == assessed.id and (each.by == PANEL) == by_panel
    }
    for task, questions in testimonies(assessed, tasks).items():
        pairs = [
            (_speaker(statement), _account(question.label, statement))
            for question in questions
            for statement in question.statements
            if statement.reason.strip() and statement.by_panel == by_panel
        ]
        place = id_within(f"{id_}-given", assessed, task)
        yield section(place, _WHOLE if task is None else assessed.tasks[task].label, [Facts(pairs)])


def _speaker(statement: Statement) -> str:
    fate = "" if statement.fate in (USED, DECISION) else f" ({statement.fate.label.lower()})"
    scribe = f", entered by {statement.entered_by}" if statement.entered_by else ""
    return f"{statement.author}, round {statement.round}{scribe}{fate}"


def _account(question: str, statement: Statement) -> str:
    answer = "; ".join(statement.answer) or statement.fate.label
    on = f"{question}: {answer}." if len(answer) <= _SHORT_ANSWER else f"{question}."
    return f"{on}\n“{statement.reason.strip()}”"
