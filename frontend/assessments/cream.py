"""CREAM on the set-up page: its figures, and the constants that the analyst may enter."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.forms.boundfield import BoundField

from frontend.assessments.forms import FigureField
from frontend.assessments.sections import Guide, Row, Section
from frontend.forms import Form
from methods.cream.model import CONDITIONS, FAILURES, LARGEST_INDEX, PUBLISHED_K, CreamAssessment
from methods.notation import parse_number, scientific

_LEVELS = {f"{c.id}.{level.id}": (c, level) for c in CONDITIONS.values() for level in c.levels}


class ConstantsForm(Form):
    """An empty field stands for the published value."""

    k = FigureField(
        parse_number,
        label="Slope k",
        required=False,
        widget=forms.TextInput({"placeholder": f"{PUBLISHED_K:g}"}),
    )
    source = forms.CharField(label="Source of your values", max_length=500, required=False)

    def clean(self) -> None:
        given = {name: value for name, value in self.cleaned_data.items() if value is not None}
        if not 0 < given.get("k", PUBLISHED_K) <= 1:
            self.add_error("k", "Give a number above 0 and at most 1.")
        for name in _LEVELS:
            if abs(given.get(name, 0)) > LARGEST_INDEX:
                self.add_error(name, f"Give a number from −{LARGEST_INDEX} to {LARGEST_INDEX}.")
        if given.get("source") == "" and given.keys() & {"k", *_LEVELS}:
            self.add_error("source", "Say where these values come from.")

    def by_condition(self) -> Iterator[tuple[str, list[BoundField]]]:
        for condition in CONDITIONS.values():
            yield condition.title, [self[f"{condition.id}.{c.id}"] for c in condition.levels]


ConstantsForm.base_fields.update(
    (
        name,
        FigureField(
            parse_number,
            label=level.title,
            required=False,
            widget=forms.TextInput({"placeholder": f"{level.index:g}"}),
        ),
    )
    for name, (_, level) in _LEVELS.items()
)


class Constants(Section[CreamAssessment]):
    option = "indices"
    title = "Your own constants"
    row_form = ConstantsForm

    def rows(self) -> list[Row]:
        own = self.assessment
        indices = {
            f"{condition}.{level}": f"{index:.15g}"
            for condition, levels in own.indices.items()
            for level, index in levels.items()
        }
        k = "" if own.k == PUBLISHED_K else f"{own.k:.15g}"
        return [{"k": k, "source": own.source, **indices}]

    def value(self, rows: list[Row]) -> dict[str, Any]:
        row = rows[0] if rows else {}
        indices: dict[str, dict[str, float]] = {}
        for name, (condition, level) in _LEVELS.items():
            if row.get(name) is not None:
                indices.setdefault(condition.id, {})[level.id] = row[name]
        return {
            "k": row.get("k") or PUBLISHED_K,
            "indices": indices,
            "source": row.get("source", ""),
        }

    @property
    def changes(self) -> dict[str, Any]:
        """The one row holds three options."""
        return dict(super().changes.get(self.option, {}))

    def name_of(self, form: Form, number: int) -> str:
        return self.title


class CreamGuide(Guide[CreamAssessment]):
    sections = (Constants,)

    def figures(self, question: str) -> dict[str, str]:
        if question != "failure":
            return {}
        return {failure.id: scientific(failure.cfp0) for failure in FAILURES.values()}
