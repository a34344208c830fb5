"""What an expert may say about their experience."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from elicitation.models import Expert
from frontend.forms import Form


class ProfileForm(Form):
    position = forms.CharField(label="Your position", max_length=500, required=False)
    years = forms.FloatField(label="Years of experience", min_value=0, required=False)
    education = forms.CharField(label="Your highest qualification", max_length=500, required=False)

    def __init__(self, data: Any, expert: Expert, choices: Mapping[str, Sequence[str]]) -> None:
        years = None if expert.years is None else f"{expert.years:g}"
        given = {"position": expert.position, "years": years, "education": expert.education}
        super().__init__(data, initial=given)
        for name, offered in choices.items():
            if offered:
                texts = dict.fromkeys(["", *offered, getattr(expert, name)])
                self.fields[name] = forms.ChoiceField(
                    label=self.fields[name].label,
                    choices=[(text, text or "Not given") for text in texts],
                    required=False,
                )
