from django import forms

from frontend.forms import Form, TextField


class PeopleForm(Form):
    people = TextField(
        label="Names and addresses",
        rows=4,
        max_length=100_000,
        help_text="One expert on each line: a name, a mail address, or both. You can paste from "
        "a spreadsheet or from the “To” field of a mail.",
    )


class DetailsForm(Form):
    name = forms.CharField(max_length=200, required=False)
    email = forms.EmailField(required=False)
    position = forms.CharField(max_length=500, required=False)
    years = forms.FloatField(
        label="Years of experience", min_value=0, max_value=100, required=False
    )


class WeightForm(Form):
    weight = forms.FloatField(
        min_value=0,
        max_value=1_000_000,
        help_text="Everyone starts at 1. At 2 an expert counts double, and at 0 not at all.",
    )
    reason = TextField(rows=2, help_text="It stays on record with the change.")
