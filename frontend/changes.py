"""Saying what an edit makes stale before it is saved."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms

from elicitation.consequences import SetsAside
from frontend.forms import Form
from frontend.pages import refusals_on


class ChangeForm(Form):
    """A change that may set answers aside, which the analyst is shown once before it is saved."""

    accepted = forms.CharField(required=False)
    losses: SetsAside | None = None

    @contextmanager
    def asking_first(self) -> Iterator[None]:
        with refusals_on(self):
            try:
                yield
            except SetsAside as losses:
                self.losses = losses
