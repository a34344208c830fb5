"""What the editors of the risk section share, and the form for severities."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from django import forms

from elicitation.models import Task
from elicitation.services.sections import fingerprint
from frontend.forms import Form
from frontend.pages import StudyPage, refusals_on
from methods.risk.model import Risk


class SectionForm(Form):
    """Remembers which version of the section it was opened on."""

    based_on = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, page: StudyPage, risk: Risk, data: Any, initial: dict[str, Any]) -> None:
        self.page, self.risk = page, risk
        initial = {"based_on": fingerprint(page.study, "risk"), **initial}
        self._typed = None if data is None else data.copy()
        super().__init__(self._typed, initial=initial)

    @contextmanager
    def saving(self) -> Iterator[str | None]:
        """Gives the version to save against. After a refusal, saving once more goes ahead."""
        with refusals_on(self):
            yield self.cleaned_data["based_on"] or None
        if self._typed is not None:
            self._typed["based_on"] = self.initial["based_on"]


class SeverityRow(NamedTuple):
    task: Task
    depth: int
    name: str
    chosen: str


class SeverityForm(SectionForm):
    """A task's field is named after its row, so it stays with the task through a renumbering."""

    def __init__(self, page: StudyPage, risk: Risk) -> None:
        first = next(iter(page.contents.assessments), "")
        basis = f"{risk.figure}:{risk.assessment or first}"
        super().__init__(page, risk, page.posted, {"severity": risk.severity, "basis": basis})
        self.classes = risk.matrix_in_force.severities
        self.fields["severity"] = forms.ChoiceField(
            label="Severity of the operation",
            choices=[(each.id, each.title) for each in self.classes],
            required=False,
        )
        self.fields["basis"] = forms.ChoiceField(
            label="Which figure stands for the operation?",
            help_text="Tasks are judged by their error probabilities in the assessment named.",
            choices=list(self._bases()),
            widget=forms.RadioSelect,
        )

    @property
    def rows(self) -> list[SeverityRow]:
        saved = {each.task: each.severity for each in self.risk.task_severities}
        tree = self.page.contents.survey.tree
        rows = []
        for code, task in self.page.contents.tasks.items():
            name = f"task-{task.pk}"
            chosen = self.data.get(name, saved.get(code, ""))
            rows.append(SeverityRow(task, tree.depth(code), name, chosen))
        return rows

    def changes(self) -> dict[str, Any]:
        figure, _, assessment = self.cleaned_data["basis"].partition(":")
        return {
            "severity": self.cleaned_data["severity"] or None,
            "tasks": {row.task.code: row.chosen for row in self.rows if row.chosen},
            "figure": figure,
            "assessment": assessment or None,
        }

    def _bases(self) -> Iterator[tuple[str, str]]:
        titles = {code: row.title for code, row in self.page.contents.assessments.items()}
        for code, title in titles.items():
            yield f"total:{code}", f"The total of “{title}”"
        if "fault_tree" in self.page.study.sections:
            for code, title in titles.items():
                yield f"top-event:{code}", f"The top event of the fault tree, with “{title}”"
            if not titles:
                yield "top-event:", "The top event of the fault tree"
        elif not titles:
            yield "total:", "The total of the first assessment, once there is one"
