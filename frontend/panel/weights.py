"""The page on which weights are chosen, previewed and saved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse

from elicitation.documents import fragment
from elicitation.models import Expert, Role
from elicitation.services import weights
from elicitation.services.audit import refusing_bad_documents
from frontend.forms import Form, TextField
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.panel.forms import ReasonField
from methods.weighting import STARTING_RULE, WeightRule, shares

WAYS = {
    "equal": "Equal: every expert counts the same",
    "hand": "By hand: you give each a weight",
    "rule": "Scored from each expert’s position, education and years",
}
_PARTS = {"position": "label", "education": "label", "years": "years"}
_OPTIONS_HINT = "One option a line, with its points after an equals sign."


@dataclass(frozen=True)
class Row:
    expert: Expert
    field: forms.BoundField
    weight: float
    percent: float | None
    remark: str


class WeightsForm(Form):
    """Only the fields of the chosen way are read, so the others may hold anything."""

    way = forms.ChoiceField(
        label="How are the experts weighted?", choices=WAYS.items(), widget=forms.RadioSelect
    )
    position = TextField(rows=4, help_text=_OPTIONS_HINT, required=False)
    education = TextField(rows=4, help_text=_OPTIONS_HINT, required=False)
    years = TextField(
        rows=4, help_text="“5 = 2” gives 2 points from five years on. Start at 0.", required=False
    )
    reason = ReasonField()

    def __init__(self, experts: Sequence[Expert], rule: WeightRule | None, data: Any) -> None:
        way = "rule" if rule else "equal" if all(e.weight == 1 for e in experts) else "hand"
        super().__init__(data, initial={"way": way, **_written(rule or STARTING_RULE)})
        self.experts, self.rule = experts, rule
        self.weights = {expert.code: expert.weight for expert in experts}
        by_hand = data is not None and data.get("way") == "hand"
        for expert in experts:
            kind = (
                forms.FloatField(min_value=0, max_value=1e6)
                if by_hand
                else forms.CharField(required=False)
            )
            kind.label, kind.initial = f"Weight of {expert}", f"{expert.weight:.15g}"
            kind.widget = forms.TextInput({"inputmode": "decimal"})
            self.fields[_name(expert)] = kind
        self.fields["reason"].required = data is None or "preview" not in data

    def clean(self) -> None:
        way, self.rule = self.cleaned_data.get("way"), None
        if way == "equal":
            self.weights = dict.fromkeys(self.weights, 1.0)
        elif way == "hand":
            self.weights = {e.code: self.cleaned_data.get(_name(e), e.weight) for e in self.experts}
        elif way == "rule":
            parts = {part: list(self._read(part)) for part in _PARTS}
            with refusals_on(self), refusing_bad_documents():
                self.rule = fragment(weight_rule=parts).weight_rule

    def rows(self) -> list[Row]:
        """The weights and shares that saving would give."""
        scores = {
            e.code: self.rule.score(position=e.position, education=e.education, years=e.years)
            for e in self.experts
            if self.rule
        }
        given = self.weights | {code: score.weight for code, score in scores.items()}
        parts = shares([0 if e.excluded else given[e.code] for e in self.experts])
        return [
            Row(
                expert,
                self[_name(expert)],
                given[expert.code],
                None if share is None else 100 * share,
                scores[expert.code].remark if scores else "",
            )
            for expert, share in zip(self.experts, parts, strict=True)
        ]

    def _read(self, part: str) -> Iterator[dict[str, str | float]]:
        for number, line in enumerate(self.cleaned_data.get(part, "").splitlines(), 1):
            if not line.strip():
                continue
            label, _, points = line.rpartition("=")
            try:
                subject = _number(label) if part == "years" else label.strip()
                if subject == "" or not 0 < _number(points) <= 1000:
                    raise ValueError(line)
            except ValueError:
                example = "5 = 2" if part == "years" else "Option = 2"
                cause = f"write it as “{example}”, with points above 0 and at most 1,000."
                self.add_error(part, f"Line {number}: {cause}")
            else:
                yield {_PARTS[part]: subject, "points": _number(points)}


@study_view("GET", "POST", read=Role.ANALYST)
def edit(page: StudyPage) -> HttpResponse:
    form = WeightsForm(list(page.contents.experts.values()), page.study.weight_rule, page.posted)
    if form.is_valid() and "preview" not in page.posted:
        with refusals_on(form):
            reason = form.cleaned_data["reason"]
            if form.rule:
                weights.set_rule(page.user, page.study, form.rule, reason=reason)
            else:
                weights.set_weights(page.user, page.study, form.weights, reason=reason)
            messages.success(page.request, "The weights are saved.")
            return page.redirect("panel:weights")
    form.fields["reason"].required = True  # a preview does without it, but it is not optional
    return page.render("panel/weights.html", form=form, rows=form.rows())


def _name(expert: Expert) -> str:
    return f"weight-{expert.pk}"


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _written(rule: WeightRule) -> dict[str, str]:
    def plain(value: str | float) -> str:
        return value if isinstance(value, str) else f"{value:.15g}"

    return {
        part: "\n".join(f"{plain(row[key])} = {plain(row['points'])}" for row in rows)
        for part, key in _PARTS.items()
        for rows in [rule.model_dump()[part]]
    }
