from collections import Counter
from datetime import datetime
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.forms.utils import flatatt
from django.template.defaultfilters import pluralize
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from elicitation.models import Round
from elicitation.services.rounds import Terms
from frontend.forms import Form, TextField
from methods.questions import Stage

STAGES = {
    Stage.NOMINATION: (
        "Nomination",
        "Experts vote on what applies, such as each task’s type and conditions.",
    ),
    Stage.WEIGHING: (
        "Weighing",
        "Experts judge how much it matters. This gives the probabilities.",
    ),
}
_REMINDERS = {
    "": "Only when I send them",
    1: "Every day",
    2: "Every 2 days",
    3: "Every 3 days",
    7: "Every week",
}


@cache
def _zones() -> dict[str, str]:
    places = sorted(zone for zone in available_timezones() if "/" in zone and zone[:4] != "Etc/")
    return {zone: zone.replace("_", " ") for zone in ("UTC", *places)}


class _ZoneSelect(forms.Select):
    """Django's own fills two templates for each of the hundreds of zones, which is slow."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        zones = ((zone, " selected" * (zone == value), title) for zone, title in _zones().items())
        options = format_html_join("", '<option value="{}"{}>{}</option>', zones)
        return format_html('<select name="{}"{}>{}</select>', name, flatatt(attrs or {}), options)


def stage_options(available: Counter[Stage]) -> list[dict[str, Any]]:
    return [
        {
            "value": stage,
            "title": title,
            "about": about,
            "size": f"{available[stage] or 'No'} question{pluralize(available[stage])}",
        }
        for stage, (title, about) in STAGES.items()
    ]


class StageForm(Form):
    stage = forms.TypedChoiceField(choices=[(stage, stage) for stage in STAGES], coerce=Stage)


class TermsForm(Form):
    day = forms.DateField(
        label="Deadline", required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    time = forms.TimeField(label="Until", widget=forms.TimeInput({"type": "time"}, "%H:%M"))
    time_zone = forms.ChoiceField(choices=_zones, widget=_ZoneSelect)
    remind_every = forms.TypedChoiceField(
        label="Reminders",
        choices=_REMINDERS,
        coerce=int,
        empty_value=None,
        required=False,
        help_text="By mail, to those who have neither submitted nor declined.",
    )
    message = TextField(label="Message to the experts", required=False, rows=3)

    def __init__(self, round_: Round, data: Any) -> None:
        last = round_.last_minute
        initial = {name: getattr(round_, name) for name in ("time_zone", "remind_every", "message")}
        when = {"day": last.date(), "time": last.time()} if last else {"time": "23:59"}
        super().__init__(data, initial=initial | when)

    @property
    def terms(self) -> Terms:
        fields = dict(self.cleaned_data)
        day, time = fields.pop("day"), fields.pop("time")
        return Terms(last_minute=day and datetime.combine(day, time), **fields)
