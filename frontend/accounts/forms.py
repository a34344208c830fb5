from typing import Any

from django import forms

from elicitation.errors import Refused
from elicitation.models import User
from elicitation.services.signin import confirm_password
from frontend.forms import Form

_ADVICE = "At least 8 characters. A few unrelated words make a good one."


def _password(label: str, autocomplete: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, widget=widget, help_text=help_text)


def _own_email() -> forms.EmailField:
    widget = forms.EmailInput({"autofocus": True, "autocomplete": "username"})
    return forms.EmailField(label="Email", widget=widget)


def _code(label: str, help_text: str = "", **attributes: object) -> forms.CharField:
    typed = {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}
    widget = forms.TextInput(typed | attributes)
    return forms.CharField(label=label, max_length=40, widget=widget, help_text=help_text)


class SignInForm(Form):
    username = _own_email()
    password = _password("Password", "current-password")


class CodeForm(Form):
    code = _code("Code", "The six digits in your app, or a recovery code.", autofocus=True)


class ResetRequestForm(Form):
    email = _own_email()


class ResetForm(Form):
    password = _password("New password", "new-password", _ADVICE)


class JoinForm(Form):
    name = forms.CharField(label="Your name", max_length=200, help_text="Experts will see it.")
    password = _password("Password", "new-password", _ADVICE)


class FirstAccountForm(JoinForm):
    email = forms.EmailField(widget=forms.EmailInput({"autocomplete": "username"}))
    field_order = ["name", "email"]


class ColleagueForm(Form):
    email = forms.EmailField(label="Their email")


class NameForm(Form):
    name = forms.CharField(
        label="Their name",
        max_length=200,
        help_text="Only they can change their address, as a password reset goes to it.",
    )


class ConfirmedForm(Form):
    """For a change that needs the password once more."""

    current = _password("Current password", "current-password")

    def __init__(self, user: User, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.user = user

    def clean_current(self) -> str:
        password: str = self.cleaned_data["current"]
        try:
            confirm_password(self.user, password)
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return password


class DetailsForm(ConfirmedForm):
    name = forms.CharField(label="Your name", max_length=200, help_text="Experts will see it.")
    email = forms.EmailField(
        help_text="You sign in with it, and a password reset goes to it, so check the spelling.",
        widget=forms.EmailInput({"autocomplete": "username"}),
    )
    field_order = ["name", "email"]


class PasswordForm(ConfirmedForm):
    new = _password("New password", "new-password", _ADVICE)


class FactorForm(ConfirmedForm):
    code = _code("Code from the app", inputmode="numeric")
    field_order = ["code"]


class TokenForm(ConfirmedForm):
    name = forms.CharField(label="What it is for", max_length=200)
    field_order = ["name"]
