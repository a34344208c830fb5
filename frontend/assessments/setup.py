"""The set-up page as one form: a method's sections, the grid, and the reason for what changed."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import Any

from django.core.paginator import Page
from pydantic import ValidationError

from elicitation import consequences
from elicitation.documents import Contents
from elicitation.entries import WHOLE
from elicitation.errors import Refused
from elicitation.models import Assessment
from elicitation.services.decisions import RefusedAt
from frontend.assessments.cream import CreamGuide
from frontend.assessments.forms import ReasonForm, sentence
from frontend.assessments.grid import Grid
from frontend.assessments.heart import HeartGuide
from frontend.assessments.sections import Guide
from frontend.assessments.slim import SlimGuide
from methods.evidence import Evidence
from methods.questions import Choice, Kind, Question
from methods.records import Task
from methods.slim.model import Psf
from methods.survey import NOMINATIONS, Survey

GUIDES: dict[str, type[Guide[Any]]] = {"heart": HeartGuide, "slim": SlimGuide, "cream": CreamGuide}
"""By method. One that is not listed still has its grid."""


class SetUp:
    def __init__(
        self,
        contents: Contents,
        assessment: Assessment,
        data: Any,
        *,
        psfs: Sequence[Psf],
        all_figures: bool,
        tasks: Page[Task],
    ) -> None:
        self._contents, self._code, self._data = contents, assessment.code, data
        self._survey = Survey(contents.document()) if data else contents.survey
        self._method = self._survey.methods[assessment.code]
        self._only_looking = bool(data and "reveal" in data)
        self.all_figures, self.tasks = all_figures, tasks
        self.form = ReasonForm(data)
        self.guide = GUIDES.get(assessment.method, Guide)(self._method.assessment)
        self.sections = [
            section(self._method.assessment, self._survey.tree, data, psfs)
            for section in self.guide.sections
        ]
        self.changes = {name: new for s in self.sections for name, new in s.changes.items()}
        self.grid = self._posted_grid(self._as_typed()) if data else self._saved_grid()

    def is_ready(self) -> bool:
        """Whether Save was pressed and everything could be read."""
        return self.form.is_valid() and not self._only_looking and not self.errors

    @property
    def errors(self) -> list[tuple[str, str]]:
        """Each error, after the id of its place if it has one."""
        gone = "“{}” was typed in a cell that is no longer asked for. Save again to do without it."
        return [
            *(("", str(cause)) for cause in self.form.non_field_errors()),
            *(error for section in self.sections for error in section.errors),
            *((cell.anchor, f"{cell.title}: {cell.error}") for cell in self.grid.faulty),
            *(("", gone.format(text)) for text in self.grid.strays),
            *(("id_reason", f"Reason: {cause}") for cause in self.form["reason"].errors),
        ]

    @contextmanager
    def refusals(self) -> Iterator[None]:
        """Put each cause of a refusal beside the cell or the section that it is about."""
        with self.form.asking_first():
            try:
                yield
            except Refused as refusal:
                if not self._place(refusal):
                    raise

    @cached_property
    def lists(self) -> dict[str, dict[str, Any]]:
        """What each column's picker offers. The page holds it once, not once for each task."""
        lists: dict[str, dict[str, Any]] = {}
        rows = [self.grid.whole, *(row for _, rows in self.grid.groups for row in rows)]
        for cell in (cell for row in rows for cell in row.cells if cell):
            for part in cell.parts:
                if part.choices and part.column not in lists:
                    label = part.item.title if part.item else cell.question.label
                    lists[part.column] = self._list(cell.question, label, part.choices)
        return lists

    def _list(self, question: Question, label: str, choices: tuple[Choice, ...]) -> dict[str, Any]:
        figures = self.guide.figures(question.key.question)
        return {
            "label": label,
            "many": question.kind is Kind.SELECTION,
            "caution": self.guide.caution(question.key.question),
            "choices": [{**vars(c), "figure": figures.get(c.id, "")} for c in choices],
        }

    def _as_typed(self) -> Survey:
        """The survey under the options and lists that were typed, which shape the other cells."""
        survey, saved = self._survey, self._method.assessment
        with suppress(ValidationError):  # the service says what is wrong
            changed = saved.model_validate({**saved.model_dump(), **self.changes})
            survey = consequences.with_assessment(survey, changed)
        typed = self._posted_grid(survey).decisions
        lists = {key: answer for key, answer in typed.items() if key.question in NOMINATIONS}
        return consequences.with_decisions(survey, lists)

    def _saved_grid(self) -> Grid:
        """Only the answers about this page's tasks are read."""
        codes = {task.id for task in self.tasks}
        questions = (
            question
            for key, question in self._survey.questions.items()
            if key.assessment == self._code and (key.task is None or key.task in codes)
        )
        return self._grid(questions, self._contents.evidence(self._code, codes))

    def _posted_grid(self, survey: Survey) -> Grid:
        """It has the cells of every page, since a task may have moved to another meanwhile."""
        return self._grid(survey.methods[self._code].questions(), self._method.evidence)

    def _grid(self, questions: Iterable[Question], evidence: Evidence) -> Grid:
        return Grid(
            questions,
            evidence,
            self._contents.tasks,
            self._data or {},
            leaves=self.tasks,
            all_figures=self.all_figures,
        )

    def _place(self, refusal: Refused) -> bool:
        if isinstance(refusal, RefusedAt) and refusal.by_key.keys() <= self.grid.cells.keys():
            for key, cause in refusal.by_key.items():
                self.grid.cells[key].errors = {WHOLE: sentence(cause)}
            return True
        places = {f"assessment {self._code}, field {s.option}": s for s in self.sections}
        causes = [cause.partition(": ") for cause in refusal.causes]
        if not all(place in places for place, _, _ in causes):
            return False
        for place, _, cause in causes:
            places[place].problems.append(sentence(cause))
        return True
