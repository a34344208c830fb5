from typing import Any

from django import forms

from elicitation.models import Privacy
from frontend.forms import Form, TextField


def _last_day(label: str) -> forms.DateField:
    return forms.DateField(
        label=label,
        required=False,
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
        help_text="To the end of that day in UTC. Leave it empty for no end.",
    )


class ReasonField(TextField):
    def __init__(self, **options: Any) -> None:
        hint = "It stays on record and shows in results, so call experts by their codes."
        super().__init__(rows=2, max_length=2000, help_text=hint, **options)


class PeopleForm(Form):
    people = TextField(
        label="Names and addresses",
        rows=4,
        max_length=100_000,
        help_text="One expert on each line: a name, a mail address, or both. You can paste from "
        "a spreadsheet or from the “To” field of a mail.",
    )
    last_day = _last_day("Their links work until")


class ExpiryForm(Form):
    last_day = _last_day("Last day")


class DetailsForm(Form):
    name = forms.CharField(max_length=200, required=False)
    email = forms.EmailField(required=False)
    position = forms.CharField(
        max_length=500, required=False, widget=forms.TextInput({"list": "position-choices"})
    )
    years = forms.FloatField(
        label="Years of experience", min_value=0, max_value=100, required=False
    )
    education = forms.CharField(
        max_length=500, required=False, widget=forms.TextInput({"list": "education-choices"})
    )


class ReasonForm(Form):
    reason = ReasonField()


class KeepForm(Form):
    reason = TextField(
        rows=2,
        max_length=2000,
        help_text="It stays in the history, so call experts by their codes.",
    )


class PrivacyForm(Form):
    privacy = forms.TypedChoiceField(choices=Privacy.choices, coerce=Privacy)
