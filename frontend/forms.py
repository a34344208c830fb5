"""The base of every form, so that all look and fail alike."""

from typing import Any

from django import forms
from django.forms.boundfield import BoundField


class Field(BoundField):
    @property
    def template_name(self) -> str:
        return "forms/field.html"


class Form(forms.Form):
    """Render it with ``{{ form }}``, or field by field with ``{{ form.x.as_field_group }}``."""

    bound_field_class = Field
    template_name = "forms/form.html"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""


class TextField(forms.CharField):
    """Several lines of text, with line ends as a study file has them."""

    def __init__(self, *, rows: int = 5, max_length: int = 20_000, **options: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": rows}), max_length=max_length, **options)

    def to_python(self, value: Any) -> str:
        return str(super().to_python(value)).replace("\r\n", "\n")
