"""A cell of the grid: the panel's decision as text, and what the analyst made of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from urllib.parse import quote

from elicitation import choices, entries
from elicitation.consequences import cell_name
from elicitation.entries import WHOLE
from methods import notation
from methods.errors import AnswerError
from methods.evidence import Answers
from methods.kinds import PICKS
from methods.questions import PANEL, WITHDRAWN, Choice, Item, Kind, Question
from reports.answers import in_words

_NOT_TYPED = (Kind.PAIRWISE, Kind.MASS)
"""A decision of these kinds comes from a study file. It can be seen and withdrawn."""

_CONFLICT = "Someone else has changed this to {} meanwhile. Save again to use yours."


@dataclass(frozen=True)
class Part:
    """One input of a cell."""

    name: str
    column: str  # the same for the inputs that lie above one another
    item: Item | None
    text: str
    choices: tuple[Choice, ...]
    error: str

    @property
    def picked(self) -> list[Choice]:
        ids = self.text.split(", ")
        return [choice for choice in self.choices if choice.id in ids]


class Cell:
    """``shown`` is the decision as it was when the page was sent, and ``data`` what came back."""

    def __init__(
        self,
        question: Question,
        answers: Answers,
        name: str,
        shown: Mapping[str, str],
        data: Mapping[str, str],
    ) -> None:
        self.question, self.answers, self.name = question, answers, name
        self.stale = next((j for j in answers.stale if j.by == PANEL), None)
        self.decision = answers.decision or self.stale
        self.current = _write(question.kind, self.decision.answer) if self.decision else {}
        self.action = data.get(f"{name}-action", "")
        self.errors: dict[str, str] = {}
        self.answer: Any = None  # what is to be recorded, if anything

        ids = () if question.kind in _NOT_TYPED else entries.parts(question)
        self._names = {
            id_: f"{name}.{quote(id_, safe='')}" if question.items else name for id_ in ids
        }
        typed = {id_: data.get(key, shown.get(id_, "")) for id_, key in self._names.items()}
        self.touched = bool(self.action) or any(typed[i].strip() != shown.get(i, "") for i in ids)
        self.texts = typed if self.touched else self.current
        if self.touched:
            self._read(changed_since=shown != self.current)

    @property
    def title(self) -> str:
        return cell_name(self.question)

    @property
    def error(self) -> str:
        titles = {item.id: f"{item.title}: " for item in self.question.items}
        return " ".join(titles.get(part, "") + cause for part, cause in self.errors.items())

    @property
    def anchor(self) -> str:
        """The id of the input to go to from an error."""
        names = [part.name for part in self.parts if part.error]
        return names[0] if names else f"{self.name}-action"

    @cached_property
    def parts(self) -> list[Part]:
        items = {item.id: item for item in self.question.items}
        return [
            Part(
                name=name,
                column=name.partition("-")[2],
                item=items.get(id_),
                text=self.texts.get(id_, ""),
                choices=items[id_].choices if items else self.question.choices,
                error=self.errors.get(id_) or self.errors.get(WHOLE, ""),
            )
            for id_, name in self._names.items()
        ]

    @property
    def lines(self) -> list[str]:
        """What a decision says, where the inputs do not make that plain."""
        answer: Any = self.answers.decision.answer if self.answers.decision else None
        if answer is None or self.touched:
            return []
        if self.question.kind is Kind.PROBABILITY:
            return [notation.odds(answer)]
        return in_words(self.question, answer) if self.question.kind in _NOT_TYPED else []

    def _read(self, *, changed_since: bool) -> None:
        if self.action == "withdraw" or not any(map(str.strip, self.texts.values())):
            answer = WITHDRAWN
        else:
            answer, self.errors = _read(self.question, self.texts)
        if self.errors or (not self.stale and self._is_current(answer)):
            return
        if changed_since:
            now = ", ".join(self.current.values())
            self.errors = {WHOLE: _CONFLICT.format(f"“{now}”" if now else "undecided")}
        else:
            self.answer = answer

    def _is_current(self, answer: Any) -> bool:
        standing: Any = self.decision.answer if self.decision else WITHDRAWN
        if self.question.kind is Kind.SELECTION and WITHDRAWN not in (answer, standing):
            return set(answer) == set(standing)
        return bool(answer == standing)


def _write(kind: Kind, answer: Any) -> dict[str, str]:
    if kind is Kind.SELECTION:
        return {WHOLE: choices.write_selection(answer)}
    if kind is Kind.PROBABILITY and float(short := notation.scientific(answer)) == answer:
        return {WHOLE: short}
    return entries.write(kind, answer)


def _read(question: Question, texts: Mapping[str, str]) -> tuple[Any, dict[str, str]]:
    """The answer, or what is wrong with each part."""
    read = choices.read_selection if question.kind is Kind.SELECTION else choices.read_choice
    offered = {item.id: item.choices for item in question.items} or {WHOLE: question.choices}
    picks: dict[str, Any] = {}
    errors = {}
    for part, text in texts.items():
        try:
            picks[part] = read(text, offered[part]) if offered[part] else text
        except AnswerError as error:
            errors[part] = str(error)
    if errors or question.kind in PICKS:
        return picks.get(WHOLE), errors
    reading = entries.read(question, {part: text or "" for part, text in picks.items()})
    missing = dict.fromkeys(reading.missing, "Fill this in, or empty the whole cell.")
    return reading.answer, {**reading.errors, **missing}
