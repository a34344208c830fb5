"""One editor for every kind of table: a name, a source and rows."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict

from elicitation.library import BadTable
from elicitation.services.library import Overtaken
from frontend.assessments.forms import FigureField, sentence
from frontend.forms import Form, TextField
from frontend.library.shelves import Column, Shelf
from methods import limits
from methods.refusals import Path

_MORE_ROWS = 3


class HeadForm(Form):
    title = forms.CharField(label="Name", max_length=500)
    source = TextField(
        rows=3, help_text="The report, paper or data that this rests on. Every study keeps it."
    )


class RowForm(Form):
    """A row that is left empty, or is marked for removal, is not checked."""

    def __init__(self, shelf: Shelf, data: Any, number: int) -> None:
        super().__init__(data, prefix=f"row{number}", use_required_attribute=False)
        self.name, self._columns = f"{shelf.row_name} {number}", shelf.columns
        self.fields = {column.name: _field(column) for column in shelf.columns}
        self.fields["remove"] = forms.BooleanField(required=False)

    @property
    def is_kept(self) -> bool:
        typed = any((self[column.name].data or "").strip() for column in self._columns)
        return typed and not self["remove"].data

    @property
    def cells(self) -> list[tuple[forms.BoundField, str]]:
        return [(self[column.name], column.size) for column in self._columns]

    @property
    def folded(self) -> list[forms.BoundField]:
        return [field for field, size in self.cells if size == "long"]

    @property
    def is_unfolded(self) -> bool:
        return any(field.errors for field in self.folded)

    @property
    def value(self) -> dict[str, Any]:
        return {column.name: self.cleaned_data[column.name] for column in self._columns}


class Editor:
    """Shows ``content`` until something is posted, and from then on what was typed."""

    def __init__(
        self, shelf: Shelf, content: dict[str, Any], version: int, data: QueryDict | None
    ) -> None:
        self.shelf, self._latest = shelf, version
        self.version = _whole(data, "version") if data else version
        self.saving = data is not None and "more" not in data
        saved = content.get(shelf.kind, [])
        count = _whole(data, "rows") if data else len(saved)
        self.first_new = count + 1 if data and not self.saving else None
        if self.first_new or not count:
            count += _MORE_ROWS
        self.head = HeadForm(data, initial=content, use_required_attribute=False)
        self.rows = [RowForm(shelf, data, n + 1) for n in range(min(count, limits.TABLE_ENTRIES))]
        for row, values in zip(self.rows, saved, strict=False):
            row.initial = {column.name: column.text(values) for column in shelf.columns}
        self._kept = [row for row in self.rows if self.saving and row.is_kept]
        self._problems: list[str] = []
        self._checked: list[Form] = [self.head, *self._kept] if self.saving else []
        for form in (self.head, *self.rows):
            if form not in self._checked:
                form.errors.clear()

    @property
    def is_full(self) -> bool:
        return len(self.rows) == limits.TABLE_ENTRIES

    def is_ready(self) -> bool:
        return self.saving and not self.errors

    @property
    def content(self) -> dict[str, Any]:
        rows = [row.value for row in self._in_order]
        return {**self.head.cleaned_data, self.shelf.kind.value: rows}

    @cached_property
    def _in_order(self) -> list[RowForm]:
        return sorted(self._kept, key=lambda row: self.shelf.rank(row.value))

    @property
    def errors(self) -> list[tuple[str, str]]:
        """Each error, after the id of its place."""
        errors = [("rows", cause) for cause in self._problems]
        for form in self._checked:
            row = [form.name] if isinstance(form, RowForm) else []
            for name, causes in form.errors.items():
                field = form[name if name in form.fields else "id"]
                place = ", ".join(row + [str(field.label)] * (name in form.fields))
                errors += [(field.auto_id, f"{place}: {cause}") for cause in causes]
        return errors

    @contextmanager
    def refusals(self) -> Iterator[None]:
        try:
            yield
        except BadTable as bad:
            for path, cause in bad.faults:
                self._place(path, cause)
        except Overtaken as overtaken:
            self._problems += overtaken.causes
            self.version = self._latest

    def _place(self, path: Path, cause: str) -> None:
        match path:
            case (_, int(index), str(name), *_):
                self._in_order[index].add_error(name, sentence(cause))
            case (_, int(index)):
                self._in_order[index].add_error(None, sentence(self._in_labels(cause)))
            case (str(name),) if name in self.head.fields:
                self.head.add_error(name, sentence(cause))
            case _:
                self._problems.append(sentence(f"the list {self._in_labels(cause)}"))

    def _in_labels(self, cause: str) -> str:
        """The rules name fields as the study document does."""
        labels = {c.name: c.label.lower() for c in self.shelf.columns if c.size == "short"}
        return " ".join(labels.get(word, word) for word in cause.split())


def _field(column: Column) -> forms.Field:
    options: dict[str, Any] = {"label": column.label, "required": column.required}
    if column.parse:
        return FigureField(column.parse, **options)
    return TextField(rows=2, **options) if column.size == "long" else forms.CharField(**options)


def _whole(data: QueryDict, name: str) -> int:
    text = data.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0
