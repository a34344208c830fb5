from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.text import capfirst

from elicitation.consequences import cell_name
from elicitation.library import multipliers_within
from elicitation.models import Assessment, LibraryEntry
from elicitation.services.decisions import RefusedAt
from frontend.changes import ChangeForm
from frontend.forms import Form
from frontend.library.offers import offers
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

    def __init__(self, parse: Callable[[str], Any], **options: Any) -> None:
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

    def __init__(
        self, assessment: Assessment, data: Any, library: Sequence[LibraryEntry], *, editable: bool
    ) -> None:
        super().__init__(data, initial={"title": assessment.title})
        self._multipliers = assessment.options.get("multipliers", {})
        self._offers = {offer.option.name: offer for offer in offers(assessment, library)}
        for name, offer in self._offers.items():
            self.fields[name], self.initial[name] = _option_field(offer.option), offer.chosen
        for field in self.fields.values():
            field.disabled = not editable

    @property
    def changes(self) -> dict[str, Any]:
        """Only what this analyst changed, so that another's changes are not undone."""
        changes = {n: self.cleaned_data[n] for n in self.changed_data if n != "accepted"}
        changes |= {n: self._offers[n].value(changes[n]) for n in changes if n in self._offers}
        if "table" in changes and self._multipliers:
            changes["multipliers"] = multipliers_within(changes["table"], self._multipliers)
        return changes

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
