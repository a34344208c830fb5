"""From a workbook to whole, checked answers, each set beside the one that it would replace."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from elicitation.sheets.answers.captions import labels_of
from elicitation.sheets.answers.comparisons import comparisons
from elicitation.sheets.answers.findings import Author, Doubt, Findings, Newcomer, Part
from elicitation.sheets.answers.longform import read_long_form
from elicitation.sheets.answers.matrices import read_matrices
from elicitation.sheets.answers.tables import read_tables
from elicitation.sheets.answers.values import is_abstention, is_blank, value_in
from elicitation.sheets.grid import Problem, Row, Sheets
from methods.errors import AnswerError
from methods.kinds import check_answer
from methods.pairwise import ahp
from methods.questions import ANY_ITEM, CANNOT_JUDGE, EITHER, Kind, Question
from methods.records import Judgement
from methods.staleness import is_stale
from methods.survey import Survey
from methods.wording import listed


@dataclass(frozen=True)
class Answer:
    question: Question
    author: Author
    value: Any
    reason: str
    place: str
    earlier: Judgement | None

    @property
    def is_news(self) -> bool:
        """Whether it differs from what is on record. A sheet without reasons takes none away."""
        if self.earlier is None or is_stale(self.question, self.earlier):
            return True
        kind = self.question.kind
        same = _essence(kind, self.value) == _essence(kind, self.earlier.answer)
        return not same or self.reason.split() not in ([], self.earlier.reason.split())

    @property
    def cr(self) -> float | None:
        ids = self.question.item_ids
        compared = self.question.kind is Kind.PAIRWISE and self.value != CANNOT_JUDGE
        if not compared or len(ids) not in ahp.RANDOM_INDEX:
            return None
        matrix = ahp.comparison_matrix(self.value, ids)
        return float(ahp.consistency_ratio(ahp.principal_eigenvalue(matrix), len(ids)))


@dataclass(frozen=True)
class Collected:
    """All that was understood. It can be imported once there is no problem and no open doubt."""

    answers: Sequence[Answer]
    problems: Sequence[Problem]
    doubts: Sequence[Doubt]
    notes: Sequence[str]
    has_matrices: bool

    @property
    def open_doubts(self) -> list[Doubt]:
        return [doubt for doubt in self.doubts if doubt.reply is None]

    @property
    def obstacles(self) -> list[str]:
        """All that keeps it from being imported, in sentences."""
        doubts = (f"{doubt.place}: {doubt.prompt}" for doubt in self.open_doubts)
        if (causes := [*map(str, self.problems), *doubts]) or self.answers:
            return causes
        return ["No answers were found. Compare the file with this assessment’s template."]

    @property
    def newcomers(self) -> list[Newcomer]:
        authors = (answer.author for answer in self.answers)
        return list(dict.fromkeys(each for each in authors if isinstance(each, Newcomer)))


def read_answers(
    sheets: Sheets,
    survey: Survey,
    assessment: str,
    experts: Mapping[str, Sequence[str]],
    replies: Mapping[str, str],
    *,
    by_columns: bool = False,
) -> Collected:
    """Read every sheet. With ``by_columns``, a 3 in a matrix favours its column, not its row."""
    findings = Findings(survey, assessment, experts, replies)
    for name, rows in sheets.items():
        _search(name, [row for row in rows if row], findings)
    answers = []
    for (key, author), found in findings.parts.items():
        question = findings.questions[key]
        parts = [part for part in found if not is_blank(part.cell)]
        if parts and (value := _whole(question, author, parts, findings, by_columns)) is not None:
            reason = "\n".join(dict.fromkeys(part.reason for part in parts if part.reason))
            said = survey.methods[assessment].evidence.latest(key.task, key.question)
            earlier = next((each for each in said if each.by == author), None)
            place = str(parts[0].cell.place)
            answers.append(Answer(question, author, value, reason, place, earlier))
    matrices = any(part.in_matrix for parts in findings.parts.values() for part in parts)
    doubts = list(findings.doubts.values())
    return Collected(answers, list(findings.problems), doubts, findings.notes, matrices)


def _search(name: str, rows: Sequence[Row], findings: Findings) -> None:
    findings.sheet = name
    if rows and not read_long_form(rows, findings):
        title = labels_of(name, rows[0][0], findings.names)
        read_tables(read_matrices(rows, title, findings), name, title, findings)


def _whole(
    question: Question, author: Author, parts: Sequence[Part], findings: Findings, by_columns: bool
) -> Any:
    """The checked answer, or None once its problems or doubts are on the list."""
    telling = [part for part in parts if part.item is None or part.item != part.other]
    if all(is_abstention(part.cell) for part in telling):
        return CANNOT_JUDGE if telling else None
    if not (parts := _applicable(question, parts, findings)):
        return None
    if question.kind is Kind.PAIRWISE:
        answer: Any = comparisons(question, parts, findings, by_columns=by_columns)
    else:
        answer = _values(question, parts, findings)
    try:
        if answer is not None:
            check_answer(question, answer)
    except AnswerError as error:
        who = author.name if isinstance(author, Newcomer) else author
        task = f", task {question.key.task}" if question.key.task else ""
        findings.refuse(parts[0].cell, f"The answer that starts here ({who}{task}): {error}.")
        return None
    return answer


def _applicable(question: Question, parts: Sequence[Part], findings: Findings) -> list[Part]:
    """The parts, or none if one is about an item that the question lacks."""
    ids, is_mass = set(question.item_ids), question.kind is Kind.MASS
    kept, sound = [], True
    for part in parts:
        named = {each for each in (part.item, part.other) if each}
        if is_mass:
            named = {member for each in named - {ANY_ITEM} for member in each.split(EITHER)}
        if named <= ids and bool(part.item) == bool(ids):
            kept.append(part)
        elif not (is_mass and set(part.cell.text) <= set("0.,%")):  # no belief in it says nothing
            cause = f"Only {listed(question.item_ids)} can be judged here, one in each cell."
            findings.refuse(part.cell, cause if ids else "This question is not about items.")
            sound = False
    return kept if sound else []


def _values(question: Question, parts: Sequence[Part], findings: Findings) -> Any:
    values: dict[str | None, Any] = {}
    first: dict[str | None, Part] = {}
    sound = True
    for part in parts:
        try:
            value = value_in(part.cell, question, part.item)
            other = first.setdefault(part.item, part).cell
            if values.setdefault(part.item, value) != value:
                raise AnswerError(f"{other.place} gives {other.text} for the same thing.")
        except AnswerError as error:
            findings.refuse(part.cell, str(error))
            sound = False
    if not sound:
        return None
    return values if question.items else values[None]


def _essence(kind: Kind, answer: Any) -> Any:
    """An answer without what makes no difference: order, and masses of 0."""
    if kind is Kind.PAIRWISE and isinstance(answer, list):
        sides = (((c["more"], c["less"]), c["times"]) for c in answer)
        return {(frozenset(pair) if times == 1 else pair, times) for pair, times in sides}
    if kind is Kind.MASS and isinstance(answer, dict):
        return {frozenset(key.split(EITHER)): mass for key, mass in answer.items() if mass}
    return answer
