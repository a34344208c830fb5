from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from elicitation.models import User
from elicitation.selectors.history import SYSTEM, TOPICS
from frontend.forms import Form


def _day(label: str) -> forms.DateField:
    return forms.DateField(label=label, required=False, widget=forms.DateInput({"type": "date"}))


class SearchForm(Form):
    topic = forms.ChoiceField(
        label="About",
        required=False,
        choices={"": "Anything"} | {name: label for name, (label, _) in TOPICS.items()},
    )
    who = forms.ChoiceField(required=False)
    task = forms.CharField(label="Task number", required=False, max_length=64)
    words = forms.CharField(label="Reason or hash", required=False, max_length=200)
    since = _day("From")
    until = _day("To")
    run = forms.IntegerField(label="Up to run", required=False, min_value=1, max_value=10**9)

    def __init__(self, data: Any, accounts: Iterable[User], experts: Mapping[str, str]) -> None:
        super().__init__(data)
        choices = {"": "Anyone", SYSTEM: "Hepwise itself"}
        choices |= {f"account:{account.pk}": str(account) for account in accounts}
        choices |= {f"expert:{code}": name for code, name in experts.items()}
        self.fields["who"] = forms.ChoiceField(required=False, choices=choices)


class CheckForm(Form):
    head = forms.CharField(
        label="Head from a report or a receipt",
        required=False,
        max_length=200,
        help_text="A report has it under “Record and signatures”, and a receipt as “Receipt code”. "
        "With it, the check also shows that the trail was not rebuilt since then.",
    )
