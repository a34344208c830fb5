"""What a method may add to the set-up page. A method that adds nothing needs nothing here."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Generic, TypeVar

from django.forms import BaseFormSet, formset_factory

from elicitation.tokens import digest
from frontend.forms import Form
from methods.method import BaseAssessment
from methods.slim.model import Psf
from methods.tree import Tree

A = TypeVar("A", bound=BaseAssessment)
Row = dict[str, Any]

_MOST_ROWS = 200
_CONFLICT = "Someone else has changed these meanwhile. Save again to use yours."


class Section(ABC, Generic[A]):
    """One option of an assessment, edited as rows of a form, with the template of its name."""

    option: ClassVar[str]
    title: ClassVar[str]
    row_title: ClassVar[str]
    row_form: ClassVar[type[Form]]

    def __init__(self, assessment: A, tree: Tree, data: Any, library: Sequence[Psf]) -> None:
        self.library = library
        self.assessment, self.tree, self.data = assessment, tree, data
        self.problems: list[str] = []
        rows = self.rows()
        self.fingerprint = self._fingerprint(rows)
        build = formset_factory(
            self.row_form, extra=self.spare(len(rows)), can_delete=True, max_num=_MOST_ROWS
        )
        seen = data.get(f"{self.option}-shown") if data else None
        posted = build(data, prefix=self.option)
        self.touched = seen is not None and (self._typed(posted) != seen or self.is_extended())
        self.formset = posted if self.touched else build(initial=rows, prefix=self.option)
        if self.touched and seen != self.fingerprint:
            self.problems.append(_CONFLICT)

    @abstractmethod
    def rows(self) -> list[Row]:
        """The option as it stands, as text for the fields."""

    @abstractmethod
    def value(self, rows: list[Row]) -> Any:
        """The option as the study document holds it, from the cleaned rows."""

    def spare(self, count: int) -> int:
        """How many empty rows to offer after ``count`` full ones."""
        return 0

    def is_extended(self) -> bool:
        """Whether something was added other than by typing a row."""
        return False

    @property
    def template(self) -> str:
        return f"assessments/sections/{self.option}.html"

    @property
    def changes(self) -> dict[str, Any]:
        if not self.touched or not self.formset.is_valid():
            return {}
        rows = [form.cleaned_data for form in self.formset]
        return {self.option: self.value([row for row in rows if row and not row.get("DELETE")])}

    @property
    def errors(self) -> list[tuple[str, str]]:
        """Each error, after the id of its place."""
        general = [*self.problems, *self.formset.non_form_errors()]
        errors = [(self.option, f"{self.title}: {cause}") for cause in general]
        for name, form in self.named_forms:
            if not form["DELETE"].data:
                errors += [
                    (field.auto_id, f"{name}, {field.label}: {cause}")
                    for field in form
                    for cause in field.errors
                ]
        return errors

    @property
    def named_forms(self) -> list[tuple[str, Form]]:
        return [(self.name_of(form, number), form) for number, form in enumerate(self.formset, 1)]

    def name_of(self, form: Form, number: int) -> str:
        return f"{self.row_title} {number}"

    def _typed(self, formset: BaseFormSet[Any]) -> str:
        kept = (form for form in formset if not form["DELETE"].data)
        return self._fingerprint({field.name: field.data for field in form} for form in kept)

    def _fingerprint(self, rows: Iterable[Row]) -> str:
        """Line breaks are left out, as browsers change them."""
        names = list(self.row_form.base_fields)
        texts = [["".join((row.get(n) or "").splitlines()).strip() for n in names] for row in rows]
        return digest(repr([row for row in texts if any(row)]))


class Guide(Generic[A]):
    """A method's own sections, and what it has to say in the grid."""

    sections: ClassVar[tuple[type[Section[Any]], ...]] = ()

    def __init__(self, assessment: A) -> None:
        self.assessment = assessment

    def figures(self, question: str) -> Mapping[str, str]:
        """What to show beside each of a question's choices."""
        return {}

    def caution(self, question: str) -> str:
        """What the analyst should know while deciding a question."""
        return ""
