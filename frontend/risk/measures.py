"""The form for one measure. What it acts on is chosen before the form opens."""

from typing import Any

from django import forms

from frontend.forms import TextField
from frontend.pages import StudyPage
from frontend.risk.forms import SectionForm
from methods.errors import AnswerError
from methods.notation import parse_number
from methods.results import LeverResult
from methods.risk.model import EffectKind, Measure, Risk, WeakenEpc
from methods.risk.suggestions import suggestions

_STATUSES = [
    ("proposed", "Proposed"),
    ("agreed", "Agreed"),
    ("done", "Done"),
    ("dropped", "Dropped: kept on record, and not counted"),
]


class _Amount(forms.CharField):
    """A number above ``low`` and up to ``high``, as people type it."""

    def __init__(self, low: int, high: int, **options: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "class": "amount"})
        super().__init__(widget=widget, **options)
        self.low, self.high = low, high

    def clean(self, value: Any) -> float:
        try:
            number = parse_number(super().clean(value).removesuffix("%"))
        except AnswerError as error:
            raise forms.ValidationError(str(error)) from error
        if not self.low < number <= self.high:
            raise forms.ValidationError(f"Give a number above {self.low}, up to {self.high}.")
        return number


class MeasureForm(SectionForm):
    title = forms.CharField(label="What will be done?", max_length=500)
    scope = forms.ChoiceField(
        label="Where does it apply?",
        choices=[("all", "In all tasks"), ("some", "Only in the tasks that I tick")],
        widget=forms.RadioSelect,
    )
    reason = TextField(label="Why do you expect an effect of this size?", rows=2, required=False)
    owner = forms.CharField(
        label="Owner", help_text="A role, rather than a name.", max_length=500, required=False
    )
    date = forms.DateField(
        label="Due date", required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    status = forms.ChoiceField(choices=_STATUSES)

    def __init__(
        self, page: StudyPage, risk: Risk, lever: LeverResult, measure: Measure | None = None
    ) -> None:
        self.lever, self.measure = lever, measure
        self.ideas = suggestions(lever.kind, lever.item, lever.title)
        fresh = {"title": next(iter(self.ideas), ""), "scope": "all"}
        super().__init__(page, risk, page.posted, _initial(page, measure) if measure else fresh)
        self.fields["size"] = _size_field(lever)
        self.fields["tasks"] = forms.MultipleChoiceField(
            choices=[(task.pk, code) for code, task in page.contents.tasks.items()], required=False
        )

    @property
    def task_rows(self) -> list[dict[str, Any]]:
        ticked, tree = set(map(str, self["tasks"].value() or ())), self.page.contents.survey.tree
        return [
            {"task": task, "depth": tree.depth(code), "ticked": str(task.pk) in ticked}
            for code, task in self.page.contents.tasks.items()
        ]

    def clean(self) -> None:
        if self.cleaned_data.get("scope") == "some" and self.cleaned_data.get("tasks") == []:
            self.add_error("tasks", "Tick at least one task, or choose all tasks.")

    def changes(self) -> dict[str, Any]:
        data, lever = self.cleaned_data, self.lever
        size = {"by": data["size"] / 100} if lever.kind == "epc" else {"to": data["size"]}
        ticked = [{"task": row["task"].code} for row in self.task_rows if row["ticked"]]
        return {
            **{name: data[name] for name in ("title", "owner", "status", "reason")},
            "date": data["date"] and data["date"].isoformat(),
            "tasks": ticked if data["scope"] == "some" else None,
            "effect": {"kind": lever.kind, **({"item": lever.item} if lever.item else {}), **size},
        }


def lever_of(levers: list[LeverResult], kind: EffectKind, item: str, goal: object) -> LeverResult:
    """A stand-in if the lever or the goal has gone, so that a measure can still be saved."""
    found = next((each for each in levers if (each.kind, each.item) == (kind, item)), None)
    lever = found or LeverResult(kind=kind, item=item, title=item or "Task type")
    if goal and isinstance(goal, str) and goal not in lever.choices:
        return lever.model_copy(update={"choices": lever.choices | {goal: goal}})
    return lever


def _initial(page: StudyPage, measure: Measure) -> dict[str, Any]:
    effect = measure.effect
    size = effect.by * 100 if isinstance(effect, WeakenEpc) else effect.to
    return {
        **measure.model_dump(include={"title", "owner", "date", "status", "reason"}),
        "size": size if isinstance(size, str) else f"{size:.15g}",
        "scope": "all" if measure.tasks is None else "some",
        "tasks": [page.contents.tasks[each.task].pk for each in measure.tasks or ()],
    }


def _size_field(lever: LeverResult) -> forms.Field:
    """Nothing is filled in: the size of an effect is the analyst's judgement."""
    judgement = "This is your judgement: Hepwise has no figures for how well a measure works."
    if lever.kind == "epc":
        label = "How much of the condition does it take away, in per cent?"
        return _Amount(0, 100, label=label, help_text=f"100 removes it altogether. {judgement}")
    unchanged = f"A task that is already as good stays as it is. {judgement}"
    if lever.kind == "rating":
        label = "What rating does it bring the factor up to?"
        return _Amount(1, 9, label=label, help_text=f"9 is the best. {unchanged}")
    noun = "type does the task become" if lever.kind == "gtt" else "level does it reach"
    return forms.ChoiceField(
        label=f"What {noun}?",
        help_text=unchanged,
        choices=list(lever.choices.items()),
        widget=forms.RadioSelect,
    )
