"""Who said what, when and why, and what became of it."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from methods.questions import CANNOT_JUDGE, PANEL, WITHDRAWN, Question
from methods.records import Judgement
from methods.results import Basis
from methods.survey import Survey
from reports.answers import NON_ANSWERS, in_words
from reports.subject import Assessed, Subject
from reports.tables import Mark

USED = Mark("Used", "", "good")
DECISION = Mark("Decision", "", "info")
OUTRANKED = Mark("Outranked", "Not used: the panel decided this question.")
STALE = Mark("Stale", "Not used: the question has changed since.", "warn")
SUPERSEDED = Mark("Superseded", "Not used: a later version replaced it.")
ABSTAINED = Mark(NON_ANSWERS[CANNOT_JUDGE], "Left out of this question alone.")
TAKEN_BACK = Mark(NON_ANSWERS[WITHDRAWN], "The earlier answer was taken back.")
UNCOUNTED = Mark("Not counted", "This expert has a weight of 0.")
UNUSED = Mark("Not used", "The calculation did not call for it.")


@dataclass(frozen=True)
class Statement:
    author: str
    answer: Sequence[str]
    reason: str
    at: datetime | None
    round: int
    fate: Mark
    by_panel: bool
    entered_by: str


@dataclass(frozen=True)
class Testimony:
    """All that was said in answer to one question: decisions first, and the latest first."""

    question: str
    label: str
    statements: Sequence[Statement]

    @property
    def summary(self) -> str:
        """Such as “4 used, 1 stale”."""
        counts = Counter(statement.fate.label.lower() for statement in self.statements)
        return ", ".join(f"{count} {fate}" for fate, count in counts.items())


def testimony(assessed: Assessed, task: str | None) -> list[Testimony]:
    """For one task or, with None, for the questions on the whole assessment."""
    return testimonies(assessed, {task}).get(task, [])


def testimonies(
    assessed: Assessed, tasks: Container[str | None]
) -> dict[str | None, list[Testimony]]:
    """For many tasks in one pass, in the order of the outline. None stands first."""
    subject = assessed.subject
    said = [j for j in subject.study.judgements if j.assessment == assessed.id and j.task in tasks]
    if not said:
        return {}
    fields: dict[str, Any] = {**dict(subject.study), "judgements": said}
    questions = Survey(subject.study.model_construct(**fields)).questions  # for their wording
    bases: dict[str | None, list[Basis]] = {
        None: assessed.outcome.basis,
        **{k: t.basis for k, t in assessed.outcome.tasks.items()},
    }
    grouped: dict[str | None, dict[str, list[Judgement]]] = {
        task: {basis.question: [] for basis in each} for task, each in bases.items()
    }
    for judgement in said:
        grouped[judgement.task].setdefault(judgement.question, []).append(judgement)
    return {
        task: [
            _testimony(subject, judgements, questions.get(judgements[0].key), bases[task])
            for judgements in by_question.values()
            if judgements
        ]
        for task, by_question in grouped.items()
        if any(by_question.values())
    }


def fates(subject: Subject) -> Iterator[tuple[Judgement, Mark]]:
    """What became of every judgement of the study, in the order of its document."""
    judgements = subject.study.judgements
    latest = {(j.key, j.by): j for j in sorted(judgements, key=lambda j: (j.round, j.revision))}
    unasked = Basis(question="", label="")
    for said in judgements:
        whole = subject.result.assessments[said.assessment]
        bases = (whole if said.task is None else whole.tasks[said.task]).basis
        basis = next((basis for basis in bases if basis.question == said.question), unasked)
        yield said, _fate(said, basis) if latest[said.key, said.by] is said else SUPERSEDED


def words_beside(fate: Mark | None, question: Question | None, answer: Any) -> list[str]:
    """An answer in words, unless its fate says the same."""
    return [] if fate in (ABSTAINED, TAKEN_BACK) else in_words(question, answer)


def _testimony(
    subject: Subject, judgements: list[Judgement], question: Question | None, bases: list[Basis]
) -> Testimony:
    name = judgements[0].question
    unconsulted = Basis(question=name, label=question.label if question else name)
    basis = next((each for each in bases if each.question == name), unconsulted)
    marked = [
        (judgement, SUPERSEDED if age else _fate(judgement, basis))
        for age, judgement in _versions(subject, judgements)
    ]
    statements = [
        Statement(
            author=subject.name(judgement.by),
            answer=words_beside(fate, question, judgement.answer),
            reason=judgement.reason,
            at=judgement.at,
            round=judgement.round,
            fate=fate,
            by_panel=judgement.by == PANEL,
            entered_by=judgement.entered_by,
        )
        for judgement, fate in marked
    ]
    return Testimony(name, basis.label, statements)


def _versions(subject: Subject, judgements: list[Judgement]) -> Iterator[tuple[int, Judgement]]:
    """Each judgement, with the number of later ones by the same author."""
    by_author = defaultdict(list)
    for judgement in sorted(judgements, key=lambda j: (j.round, j.revision), reverse=True):
        by_author[judgement.by].append(judgement)
    for author in (PANEL, *(expert.id for expert in subject.study.experts)):
        yield from enumerate(by_author[author])


def _fate(judgement: Judgement, basis: Basis) -> Mark:
    author = judgement.by
    fates = {
        TAKEN_BACK: judgement.answer == WITHDRAWN,
        ABSTAINED: judgement.answer == CANNOT_JUDGE,
        STALE: author in basis.stale,
        DECISION: author == PANEL and basis.decided,
        OUTRANKED: author in basis.outranked,
        UNCOUNTED: author in basis.uncounted,
        USED: author in basis.used,
    }
    return next((fate for fate, applies in fates.items() if applies), UNUSED)
