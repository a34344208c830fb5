from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.text import capfirst

from elicitation.models import Assessment
from elicitation.proposals import cell_name
from elicitation.services.decisions import RefusedAt
from frontend.changes import ChangeForm
from frontend.forms import Form
from methods.errors import AnswerError
from methods.presets import OPTIONS, PRESETS, Option
from methods.survey import Survey


def sentence(cause: str) -> str:
    return f"{capfirst(cause)}{'' if cause.endswith(('.', '?')) else '.'}"


def summarise(assessment: Assessment) -> str:
    """What is chosen for the options that always apply."""
    return " · ".join(
        f"{option.label}: {choice.title}"
        for option in OPTIONS[assessment.method]
        for choice in option.choices
        if option.applies_when is None and choice.id == assessment.options.get(option.name)
    )


class FigureField(forms.CharField):
    """A number, read as experts' numbers are."""

    def __init__(self, parse: Callable[[str], float], **options: Any) -> None:
        super().__init__(**options)
        self.parse = parse

    def clean(self, value: Any) -> float | None:
        text = super().clean(value)
        try:
            return self.parse(text) if text else None
        except AnswerError as error:
            raise forms.ValidationError(str(error)) from None


class PresetForm(Form):
    preset = forms.TypedChoiceField(
        label="Method",
        choices=[(preset.id, preset.title) for preset in PRESETS],
        coerce={preset.id: preset for preset in PRESETS}.get,
    )


class ReasonForm(ChangeForm):
    reason = forms.CharField(
        required=False,
        max_length=2000,
        widget=forms.TextInput({"placeholder": "Such as the meeting that agreed it"}),
    )


class SettingsForm(ChangeForm):
    title = forms.CharField(label="Name", max_length=500, show_hidden_initial=True)

    def __init__(self, assessment: Assessment, data: Any, *, editable: bool) -> None:
        super().__init__(data, initial=assessment.as_document())
        for option in OPTIONS[assessment.method]:
            if isinstance(self.initial.get(option.name), str):  # and not a table of its own
                self.fields[option.name] = _option_field(option)
        for field in self.fields.values():
            field.disabled = not editable

    @property
    def changes(self) -> dict[str, Any]:
        """Only what this analyst changed, so that another's changes are not undone."""
        return {name: self.cleaned_data[name] for name in self.changed_data if name != "accepted"}

    @contextmanager
    def refusals(self, survey: Survey) -> Iterator[None]:
        with self.asking_first():
            try:
                yield
            except RefusedAt as refusal:
                for key, cause in refusal.by_key.items():
                    self.add_error(None, f"{cell_name(survey.questions[key])}: {sentence(cause)}")


def _option_field(option: Option) -> forms.ChoiceField:
    label = "<span>{}<small>{}</small></span>"
    field = forms.ChoiceField(
        label=option.label,
        help_text=option.help,
        choices=[(c.id, format_html(label, c.title, c.description)) for c in option.choices],
        widget=forms.RadioSelect,
        show_hidden_initial=True,
    )
    if option.applies_when:
        other, values = option.applies_when
        field.widget.attrs |= {"data-applies-to": other, "data-applies-when": " ".join(values)}
    return field
