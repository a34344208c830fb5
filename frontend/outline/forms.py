from dataclasses import dataclass

from django import forms
from django.core.exceptions import BadRequest
from django.http import QueryDict

from elicitation.outline import Row, parents
from frontend.changes import ChangeForm
from frontend.forms import TextField

RULES = {
    "serial low": "Any one fails it; independent (sum)",
    "serial high": "Any one fails it; linked (largest)",
    "parallel low": "All must fail; independent (product)",
    "parallel high": "All must fail; linked (smallest)",
    "": "Only a heading (no total)",
}


class OutlineForm(ChangeForm):
    """What goes with the rows. They are too many, and change too freely, to be a formset."""

    based_on = forms.CharField(widget=forms.HiddenInput)
    pasted = TextField(
        label="Outline",
        required=False,
        rows=8,
        max_length=1_200_000,
        help_text="One task on each line, from Word, Excel or a mail. Numbers such as 1, 1.1 and "
        "1.2 set the levels; without numbers, indents do. The tasks are added at the end.",
    )


@dataclass(frozen=True)
class Line:
    """A row as the editor shows it."""

    row: Row
    is_parent: bool

    @property
    def rule(self) -> str:
        return f"{self.row.structure} {self.row.dependency}".strip()

    @property
    def rule_label(self) -> str:
        return RULES.get(self.rule, "")


def lines(rows: list[Row]) -> list[Line]:
    heads = set(parents(rows))
    return [Line(row, index in heads) for index, row in enumerate(rows)]


def posted_rows(data: QueryDict) -> list[Row]:
    """The rows of the editor, less those that are blank, or new and without a title."""
    columns = [data.getlist(name) for name in ("pk", "code", "title", "level", "rule")]
    rows: list[Row] = []
    try:
        for pk, code, title, level, rule in zip(*columns, strict=True):
            if title.strip() or (pk and code.strip()):
                structure, _, dependency = rule.partition(" ")
                depth = max(0, min(int(level), rows[-1].level + 1 if rows else 0))
                key = int(pk) if pk else None
                rows.append(Row(code.strip(), title.strip(), depth, structure, dependency, key))
    except ValueError as error:
        raise BadRequest("These are not the rows of the task editor.") from error
    return rows
