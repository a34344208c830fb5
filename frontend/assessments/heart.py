"""HEART on the set-up page: its figures, and the multipliers that the analyst enters."""

from typing import Any

from django import forms

from frontend.assessments.forms import FigureField
from frontend.assessments.sections import Guide, Row, Section
from frontend.forms import Form
from methods.heart.model import Epc, HeartAssessment
from methods.notation import parse_number, scientific


class MultiplierForm(Form):
    id = forms.CharField(widget=forms.HiddenInput)
    value = FigureField(parse_number, label="Multiplier", required=False)
    source = forms.CharField(max_length=500, required=False)

    def clean(self) -> None:
        value, source = self.cleaned_data.get("value"), self.cleaned_data.get("source")
        if value is None:
            if source and "value" not in self.errors:
                self.add_error("value", "Give the multiplier, or clear its source.")
        elif not 1 <= value <= 1000:
            self.add_error("value", "Give a number from 1 to 1,000.")
        elif source == "":
            self.add_error("source", "Say where this value comes from.")


class Multipliers(Section[HeartAssessment]):
    option = "multipliers"
    title = "Your own multipliers"
    row_form = MultiplierForm

    def rows(self) -> list[Row]:
        entered = {
            id_: {"value": f"{entry.value:.15g}", "source": entry.source}
            for id_, entry in self.assessment.multipliers.items()
        }
        return [
            {"id": epc.id, **entered.get(epc.id, {})}
            for epc in self.assessment.epc_table.epcs
            if epc.multiplier is None or epc.id in entered
        ]

    def value(self, rows: list[Row]) -> dict[str, Any]:
        return {r["id"]: {"value": r["value"], "source": r["source"]} for r in rows if r["value"]}

    def name_of(self, form: Form, number: int) -> str:
        names = {epc.id: f"{epc.id} {epc.title}" for epc in self.assessment.epc_table.epcs}
        return names.get(form["id"].value(), self.title)


class HeartGuide(Guide[HeartAssessment]):
    sections = (Multipliers,)

    def figures(self, question: str) -> dict[str, str]:
        if question == "gtt":
            return {kind.id: scientific(kind.gep) for kind in self.assessment.type_table.types}
        return {epc.id: _multiplier(epc) for epc in self.assessment.epc_table.epcs}

    def caution(self, question: str) -> str:
        if question != "epcs" or self.assessment.apoa == "direct":
            return ""
        return (
            "The shares of a task’s error-producing conditions (EPCs) sum to 1, so one more EPC "
            "can lower its error probability (HEP). List only those that matter."
        )


def _multiplier(epc: Epc) -> str:
    return "needs a value" if epc.multiplier is None else f"× {epc.multiplier:g}"
