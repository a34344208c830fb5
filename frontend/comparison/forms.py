from collections.abc import Mapping, Sequence

from django import forms

from frontend.forms import Form


class PairForm(Form):
    """Two different things from one list. Whichever is not asked for has a default."""

    def __init__(
        self,
        asked: Mapping[str, str],
        noun: str,
        choices: Sequence[tuple[str, str]],
        defaults: tuple[str, str],
    ) -> None:
        first, second = asked.get("first"), asked.get("second")
        first = first or (defaults[0] if defaults[0] != second else defaults[1])
        second = second or (defaults[1] if defaults[1] != first else defaults[0])
        super().__init__({"first": first, "second": second})
        self._noun = noun
        errors = {"invalid_choice": f"There is no result for {noun} “%(value)s”. Choose another."}
        for name, label in (("first", "Compare"), ("second", "With")):
            self.fields[name] = forms.ChoiceField(
                label=label, choices=choices, error_messages=errors
            )

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["first"] == self.cleaned_data["second"]:
            self.add_error("second", f"Choose two different {self._noun}s.")

    @property
    def pair(self) -> tuple[str, str]:
        return self.cleaned_data["first"], self.cleaned_data["second"]
