"""How far the experts agree, in words and tables."""

from dataclasses import dataclass

from methods.questions import Key, Kind
from methods.results import Agreement, Measured, QuestionAgreement, Statistic
from reports.subject import Assessed, Subject
from reports.tables import MISSING, Cell, Column, Table

STATISTICS: dict[Statistic, str] = {
    "kendall_w": "Kendall’s W",
    "fleiss_kappa": "Fleiss’ kappa",
    "conflict": "Conflict",
    "spread": "Spread",
}
VERDICTS = {"converging": "Drew closer", "steady": "Hardly moved", "diverging": "Moved apart"}

_MEANINGS: dict[Statistic, str] = {
    "kendall_w": "1 means that all put the items in the same order, and 0 no common order.",
    "fleiss_kappa": "1 is full agreement, and 0 is no better than chance.",
    "conflict": "0 means that no two answers contradict each other, and 1 that all do.",
    "spread": "The gap between the lowest and highest answer, where it is widest.",
}
_STEPS = (Kind.RATINGS, Kind.TERMS, Kind.PAIRWISE)


@dataclass(frozen=True)
class Dispute:
    """One question's agreement, with its names."""

    assessed: Assessed
    label: str
    figures: QuestionAgreement

    @property
    def key(self) -> Key:
        return Key(self.assessed.id, self.figures.task, self.figures.question)

    @property
    def about(self) -> str:
        task = self.figures.task
        return "The whole operation" if task is None else self.assessed.tasks[task].label

    @property
    def statistics(self) -> list[tuple[str, str, str]]:
        """The name, value and meaning of each that fits, or why it has no value."""
        figures = self.figures
        return [
            (title, _statistic(figures, name).text, figures.undefined.get(name, _MEANINGS[name]))
            for name, title in STATISTICS.items()
            if name in figures.statistics
        ]


def disputes(subject: Subject) -> list[Dispute]:
    """The questions of every assessment, the most disputed first."""
    found = [
        Dispute(assessed, agreement.rounds[-1].topics[question.question].label, question)
        for assessed in subject.assessments.values()
        if (agreement := assessed.outcome.agreement)
        for question in agreement.questions
    ]
    return sorted(found, key=lambda dispute: -round(dispute.figures.disagreement, 9))


def finding(agreement: Agreement) -> str:
    last = agreement.rounds[-1]
    if last.questions == 1:
        verb = "disagree" if last.disputed else "broadly agree"
        return f"The experts {verb} on the one question that can be compared."
    if not last.disputed:
        return f"The experts broadly agree on all {last.questions:,} questions."
    return f"The experts disagree on {last.disputed:,} of {last.questions:,} questions."


def trend(agreement: Agreement) -> str:
    """What the last round that asked anything again achieved."""
    for each in reversed(agreement.rounds):
        if moved := each.movement:
            asked = "question" if moved.questions == 1 else f"{moved.questions:,} questions"
            return (
                f"They {VERDICTS[moved.verdict].lower()} in round {each.round}: on the {asked} "
                f"answered again, disagreement went from {moved.before:.2f} to {moved.after:.2f}."
            )
    return "No question has been answered in two rounds, so there is no trend yet."


def topics_table(agreement: Agreement) -> Table:
    topics = agreement.rounds[-1].topics.values()
    names = [name for name in STATISTICS if any(name in topic.statistics for topic in topics)]
    notes = [f"{STATISTICS[name]}: {_MEANINGS[name]}" for name in names]
    notes += [
        f"{topic.label} has no {STATISTICS[name]}. {why}"
        for topic in topics
        for name, why in topic.undefined.items()
    ]
    titles = ["Questions", "Disagreement", *(STATISTICS[name] for name in names)]
    rows = [
        [
            *(Cell(topic.label), Cell(topic.questions, "number"), _score(topic.disagreement)),
            *(_statistic(topic, name) for name in names),
        ]
        for topic in topics
    ]
    pooling = "Figures are means over the tasks" + ", but kappa is pooled" * (
        "fleiss_kappa" in names
    )
    explanation = " ".join([f"{pooling}.", *notes])
    return Table("topics", "Overall statistics", explanation, _columns("Asked", titles), rows)


def rounds_table(agreement: Agreement) -> Table:
    rows = []
    for each in agreement.rounds:
        row = [Cell(f"Round {each.round}"), Cell(each.questions, "number")]
        row += [Cell(each.disputed, "number"), _score(each.disagreement)]
        if moved := each.movement:
            row += [Cell(moved.questions, "number"), _score(moved.before), _score(moved.after)]
            rows.append([*row, Cell(VERDICTS[moved.verdict])])
        else:
            rows.append([*row, Cell(0, "number"), _score(None), _score(None), Cell(None)])
    titles = ["Questions", "Disputed", "Disagreement", "Answered again", "Before", "After"]
    explanation = (
        "The first figures cover all answers so far, and also move when questions or experts are "
        "added. Before and after compare the same questions among the same experts."
    )
    columns = [*_columns("Round", titles), Column("Verdict")]
    return Table("rounds", "Round by round", explanation, columns, rows)


def experts_table(subject: Subject, agreement: Agreement) -> Table:
    experts = agreement.experts
    rows = [
        [
            Cell(expert, "expert", subject.name(expert)),
            *map(_score, row),
            *[Cell("", "number")] * (len(experts) - 1 - len(row)),
        ]
        for expert, row in zip(experts[1:], agreement.between[1:], strict=True)
    ]
    explanation = f"Mean disagreement on the questions that both answered; {MISSING} is none."
    columns = _columns("Expert", [subject.name(expert) for expert in experts[:-1]])
    return Table("experts", "Disagreement between each two experts", explanation, columns, rows)


def _columns(first: str, figures: list[str]) -> list[Column]:
    return [Column(first), *(Column(title, "number") for title in figures)]


def _score(value: float | None) -> Cell:
    text = "" if value is None else f"{round(value, 2) + 0.0:.2f}".replace("-", "−")
    return Cell(value, "number", text)


def _statistic(measured: Measured, name: Statistic) -> Cell:
    value = measured.statistics.get(name)
    if name != "spread" or value is None:
        return _score(value)
    if measured.kind is Kind.PROBABILITY:
        return Cell(value, "number", f"{value:.1f} powers of ten")
    if measured.kind in _STEPS:
        return Cell(value, "number", f"{value:.2g} step{'' if value == 1 else 's'}")
    return _score(value)
