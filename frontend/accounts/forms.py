from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm

from elicitation.models import User
from frontend.forms import Form


def _password(label: str, autocomplete: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, widget=widget, help_text=help_text)


_ADVICE = "At least 8 characters. A few unrelated words make a good one."


class SignInForm(AuthenticationForm, Form):
    username = forms.EmailField(
        label="Email", widget=forms.EmailInput({"autofocus": True, "autocomplete": "username"})
    )
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That email and password do not match an account.",
    }


class JoinForm(Form):
    name = forms.CharField(label="Your name", max_length=200, help_text="Experts will see it.")
    password = _password("Password", "new-password", _ADVICE)


class FirstAccountForm(JoinForm):
    email = forms.EmailField(widget=forms.EmailInput({"autocomplete": "username"}))
    field_order = ["name", "email"]


class ColleagueForm(Form):
    email = forms.EmailField(label="Their email")


class PasswordForm(Form):
    current = _password("Current password", "current-password")
    new = _password("New password", "new-password", _ADVICE)

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data)
        self.user = user

    def clean_current(self) -> None:
        if not self.user.check_password(self.cleaned_data["current"]):
            raise forms.ValidationError("This is not your password.")
