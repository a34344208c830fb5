"""SLIM on the set-up page: its factors and its anchors."""

from typing import Any

from django import forms

from elicitation.library import free_psf_id
from frontend.assessments.forms import FigureField
from frontend.assessments.sections import Guide, Row, Section
from frontend.forms import Form, TextField
from methods.fields import repeated
from methods.notation import parse_number, parse_probability
from methods.questions import Item
from methods.slim.factors import described
from methods.slim.model import Anchor, Psf, SlimAssessment


class PsfForm(Form):
    id = forms.CharField(required=False, widget=forms.HiddenInput)
    title = forms.CharField(label="Name", max_length=500)
    description = TextField(required=False, rows=2)
    worst = forms.CharField(label="At its worst, rated 1", required=False, max_length=500)
    best = forms.CharField(label="At its best, rated 9", required=False, max_length=500)
    source = TextField(required=False, rows=1)

    @property
    def as_asked(self) -> Item | None:
        """The saved factor as experts see it."""
        return described(Psf(**self.initial)) if self.initial else None


class Psfs(Section[SlimAssessment]):
    option = "psfs"
    title = "Factors"
    row_title = "Factor"
    row_form = PsfForm

    def rows(self) -> list[Row]:
        return [psf.model_dump() for psf in self.assessment.psfs]

    def spare(self, count: int) -> int:
        return 1

    @property
    def offered(self) -> list[Psf]:
        present = {psf.title.casefold() for psf in self.assessment.psfs}
        return [psf for psf in self.library if psf.title.casefold() not in present]

    @property
    def ticked(self) -> list[Psf]:
        ids = self.data.getlist("psfs-common") if self.data else []
        return [psf for psf in self.offered if psf.id in ids]

    def is_extended(self) -> bool:
        return bool(self.ticked)

    def value(self, rows: list[Row]) -> list[Row]:
        """A factor keeps its id whatever it is renamed to, and so keeps its answers."""
        known = {psf.id for psf in self.assessment.psfs}
        psfs = [{name: row[name] for name in Psf.model_fields} for row in rows]
        new = [psf for psf in psfs if psf["id"] not in known]
        common = [psf.model_dump() for psf in self.ticked]
        for psf in common + new:
            psf["id"] = free_psf_id(psf["id"] or psf["title"], known)
            known.add(psf["id"])
        psfs += common
        twice = repeated(psf["title"].casefold() for psf in psfs)
        self.problems += [f"“{title}” is there twice." for title in twice]
        return psfs


class AnchorForm(Form):
    hep = FigureField(parse_probability, label="Known HEP")
    p05 = FigureField(parse_probability, label="Low bound", required=False)
    p95 = FigureField(parse_probability, label="High bound", required=False)
    place = forms.ChoiceField(
        label="Applies to",
        choices=[
            ("", "Choose…"),
            ("task", "One of the tasks"),
            ("sli", "An SLI from 1 to 9"),
            ("lowest", "The lowest SLI (worst task)"),
            ("highest", "The highest SLI (best task)"),
        ],
    )
    task = forms.CharField(
        label="Task number", required=False, widget=forms.TextInput({"list": "leaves"})
    )
    sli = FigureField(parse_number, label="SLI", required=False)
    source = TextField(required=False, rows=1)

    def clean(self) -> None:
        if hep := self.cleaned_data.get("hep"):
            if (self.cleaned_data.get("p05") or hep) > hep:
                self.add_error("p05", "The low bound must not be above the known HEP.")
            if (self.cleaned_data.get("p95") or hep) < hep:
                self.add_error("p95", "The high bound must not be below the known HEP.")
        place, sli = self.cleaned_data.get("place"), self.cleaned_data.get("sli")
        if place != "sli":  # the field is out of sight
            self.errors.pop("sli", None)
        elif "sli" not in self.errors and not (sli and 1 <= sli <= 9):
            self.add_error("sli", "Give an SLI from 1 to 9.")
        if place == "task" and self.cleaned_data.get("task") == "":
            self.add_error("task", "Give the number of the task whose HEP is known.")


class Anchors(Section[SlimAssessment]):
    option = "anchors"
    title = "Anchors"
    row_title = "Anchor"
    row_form = AnchorForm

    def rows(self) -> list[Row]:
        return [_anchor_row(anchor) for anchor in self.assessment.anchors]

    def spare(self, count: int) -> int:
        return max(2 - count, 1)

    def value(self, rows: list[Row]) -> list[Row]:
        return [{n: row[n] for n in ("hep", "p05", "p95", "source")} | _place(row) for row in rows]


class SlimGuide(Guide[SlimAssessment]):
    sections = (Psfs, Anchors)


def _anchor_row(anchor: Anchor) -> Row:
    return {
        "hep": repr(anchor.hep),
        "p05": "" if anchor.p05 is None else repr(anchor.p05),
        "p95": "" if anchor.p95 is None else repr(anchor.p95),
        "place": anchor.extreme or ("sli" if anchor.task is None else "task"),
        "task": anchor.task or "",
        "sli": "" if anchor.sli is None else repr(anchor.sli).removesuffix(".0"),
        "source": anchor.source,
        "saved": anchor,
    }


def _place(row: Row) -> dict[str, Any]:
    place = row["place"]
    return {place: row[place]} if place in ("task", "sli") else {"extreme": place}
