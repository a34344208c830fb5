"""What the readers of each layout share: the parts found, the problems, and what must be asked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import NamedTuple

from elicitation.sheets.answers.names import Axis, Names
from elicitation.sheets.grid import Cell, Problem
from methods.kinds import plain
from methods.questions import Choice, Key, Question, Stage
from methods.survey import Survey
from methods.wording import printable

SEAT = "*seat*"
"""The reply that gives a name its own new seat on the panel."""

LEAVE_OUT = "*leave-out*"
"""The reply that a row, a column or a person is not to be imported."""


class Newcomer(NamedTuple):
    """Someone who is seated by the import."""

    name: str


Author = str | Newcomer


@dataclass(frozen=True)
class Doubt:
    """Something that the sheet leaves open. Nothing is imported until it has a reply."""

    name: str
    place: str
    prompt: str
    options: Sequence[Choice]
    reply: str | None


@dataclass(frozen=True)
class Part:
    """One cell of an answer. In a comparison, it says how much ``item`` outweighs ``other``."""

    cell: Cell
    item: str | None = None
    other: str | None = None
    reason: str = ""
    in_matrix: bool = False


@dataclass
class Findings:
    """``experts`` gives each code the names that it goes by; ``replies`` settle the doubts."""

    survey: Survey
    assessment: str
    experts: Mapping[str, Sequence[str]]
    replies: Mapping[str, str]
    parts: dict[tuple[Key, Author], list[Part]] = field(default_factory=dict)
    problems: dict[Problem, None] = field(default_factory=dict)  # each once, in order
    doubts: dict[str, Doubt] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    sheet: str = ""  # the name of the one being read

    def __post_init__(self) -> None:
        self.questions = answerable(self.survey, self.assessment)
        self.forms: dict[str, Question] = {
            q.key.question: q for q in sorted(self.questions.values(), key=lambda q: q.needed)
        }
        titles = {task.id: task.title for task in self.survey.study.tasks}
        self.names = Names(titles, self.experts, self.questions.values())
        self._options = {
            Axis.EXPERT: [
                Choice(code, f"{known[0]} ({code})" if known else code)
                for code, known in self.experts.items()
            ],
            Axis.ITEM: self.names.items,
        }
        self._newcomers: dict[str, Newcomer] = {}
        self._alike = _alike_as_numbers(titles)

    def refuse(self, cell: Cell, cause: str) -> None:
        self.problems[Problem(cell.place, cause)] = None

    def ask(self, about: str, cell: Cell, prompt: str, options: Sequence[Choice]) -> str | None:
        """The reply to a doubt, if there is one yet. One doubt serves every cell it is about."""
        name = sha256(f"{self.assessment} {about}".encode()).hexdigest()[:12]
        if name not in self.doubts:
            reply = next((o.id for o in options if o.id == self.replies.get(name)), None)
            self.doubts[name] = Doubt(name, str(cell.place), prompt, options, reply)
        return self.doubts[name].reply

    def task(self, cell: Cell, text: str) -> str | None:
        found = self.names.find(Axis.TASK, text)
        if cell.is_date:
            self.refuse(cell, "Excel turned this task id into a date. Type it again as text.")
        elif cell.number is not None and (alike := self._alike.get(text)):
            options = [Choice(id_, f"{id_} {self.names.tasks[id_]}") for id_ in alike]
            prompt = f"Excel stored this id as the number {text}. Which task is it?"
            return self.ask(f"task {cell.place}", cell, prompt, options)
        elif found is None:
            self.refuse(cell, f"“{printable(text)}” is not the id or title of one task here.")
        else:
            return found
        return None

    def expert(self, cell: Cell, text: str) -> Author | None:
        if found := self.names.find(Axis.EXPERT, text):
            return found
        seat = Choice(SEAT, "Add them to the panel as a new expert")
        reply = self._which(Axis.EXPERT, cell, text, f"Who is “{printable(text)}”?", seat)
        return self._newcomer(text) if reply == SEAT else reply

    def item(self, cell: Cell) -> str | None:
        prompt = f"What does “{printable(cell.text)}” stand for?"
        found = self.names.find(Axis.ITEM, cell.text)
        return found or self._which(Axis.ITEM, cell, cell.text, prompt)

    def unnamed_expert(self, corner: Cell) -> Author | None:
        prompt = "Whose answers are in the table that starts here?"
        seat = Choice(SEAT, f"A new expert, named after the sheet: {self.sheet}")
        options = [*self._options[Axis.EXPERT], seat]
        reply = self.ask(f"whose {corner.place}", corner, prompt, options)
        return self._newcomer(self.sheet) if reply == SEAT else reply

    def unnamed_task(self, corner: Cell, question: str) -> str | None:
        about = f"which task {corner.place}"
        asked = (key.task for key in self.questions if key.question == question and key.task)
        options = [Choice(id_, f"{id_} {self.names.tasks[id_]}") for id_ in asked]
        return self.ask(about, corner, "Which task is the table that starts here about?", options)

    def add(self, question: str, task: str | None, author: Author, part: Part) -> None:
        key = Key(self.assessment, task, question)
        if key in self.questions:
            self.parts.setdefault((key, author), []).append(part)
        else:
            label = self.forms[question].label
            self.refuse(part.cell, f"“{label}” is not asked about task {task}. Check its set-up.")

    def _newcomer(self, name: str) -> Newcomer:
        return self._newcomers.setdefault(plain(name), Newcomer(name))

    def _which(self, axis: Axis, cell: Cell, text: str, prompt: str, *more: Choice) -> str | None:
        options = [*more, *self._options[axis], Choice(LEAVE_OUT, "Leave it out of the import")]
        reply = self.ask(f"{axis} {plain(text)}", cell, prompt, options)
        return None if reply == LEAVE_OUT else reply


def answerable(survey: Survey, assessment: str) -> dict[Key, Question]:
    """The questions that a sheet may answer. Nominations change what is asked, so they are not."""
    return {
        key: question
        for key, question in survey.questions.items()
        if key.assessment == assessment and question.stage is Stage.WEIGHING
    }


def _alike_as_numbers(ids: Mapping[str, str]) -> dict[str, list[str]]:
    """The ids that one number in a cell could stand for.

    >>> _alike_as_numbers(dict.fromkeys(["1.1", "1.2", "1.10"], ""))
    {'1.1': ['1.1', '1.10']}
    """
    alike: dict[str, list[str]] = {}
    for id_ in ids:
        if id_.count(".") == 1:
            alike.setdefault(id_.rstrip("0"), []).append(id_)
    return {number: each for number, each in alike.items() if each != [number]}
