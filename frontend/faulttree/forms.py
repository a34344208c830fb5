"""One form for each edit of the tree. Each applies itself, and names the node to show next."""

from typing import Any, ClassVar

from django import forms

from elicitation.errors import Refused
from elicitation.faulttree import Node, TreeDraft
from elicitation.services.faulttree import SECTION
from elicitation.services.sections import fingerprint
from frontend.forms import Form
from frontend.pages import StudyPage
from methods import StudyError
from methods.errors import AnswerError
from methods.faulttree.mef import read_mef
from methods.limits import STUDY_FILE_BYTES
from methods.notation import parse_probability

_KINDS = {
    "or": "Any one of its inputs occurs (OR)",
    "and": "All of its inputs occur (AND)",
    "atleast": "At least some number of them occur",
}
_FIGURES = ("probability", "p05", "p95")


class ProbabilityField(forms.CharField):
    def __init__(self, label: str, help_text: str = "") -> None:
        super().__init__(label=label, help_text=help_text, required=False)

    def clean(self, value: Any) -> float | None:
        if not (text := super().clean(value)):
            return None
        try:
            return 0.0 if text in ("0", "0.0") else parse_probability(text)
        except AnswerError as error:
            raise forms.ValidationError(str(error)) from error


class Edit(Form):
    """An edit of ``node``. One that could undo a colleague's work is ``guarded``."""

    heading: ClassVar[str]
    button: ClassVar[str] = "Save"
    layout: ClassVar[str] = "plain"
    guarded: ClassVar[bool] = False

    def __init__(self, page: StudyPage, tree: TreeDraft, node: str) -> None:
        super().__init__(page.posted, page.request.FILES or None, use_required_attribute=False)
        self.page, self.tree, self.node = page, tree, node
        shown = fingerprint(page.study, SECTION)
        self.based_on: str = self.data.get("based_on", "") if self.is_bound else shown
        self.prepare()

    def prepare(self) -> None:
        """Fill in the choices and the starting values."""

    def apply(self, draft: TreeDraft) -> str:
        raise NotImplementedError

    def offer(self, name: str, choices: dict[str, str]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = list(choices.items())

    def named(self, *ids: str) -> dict[str, str]:
        return {id_: self.tree.name(id_) for id_ in ids}

    def given(self, *names: str) -> Node:
        values = {name: self.cleaned_data.get(name) for name in names}
        return {name: value for name, value in values.items() if value not in (None, "")}

    def demand(self, name: str, advice: str) -> None:
        if name not in self.errors and not self.given(name):
            self.add_error(name, advice)

    @property
    def assessments(self) -> dict[str, str]:
        return {code: row.title for code, row in self.page.contents.assessments.items()}

    @property
    def tasks(self) -> dict[str, str]:
        return {code: f"{code} {task.title}" for code, task in self.page.contents.tasks.items()}


class _Logic(Edit):
    title = forms.CharField(label="What goes wrong", max_length=500)
    kind = forms.ChoiceField(label="It occurs when", choices=_KINDS, widget=forms.RadioSelect)
    k = forms.IntegerField(label="How many", required=False, min_value=1)

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("kind") == "atleast":
            self.demand("k", "Say how many of the inputs must occur.")
        else:
            self.cleaned_data["k"] = None


class _Figures(Edit):
    probability = ProbabilityField("Probability", "Such as 0.003, 3e-3, 0.3% or 1 in 300.")
    p05 = ProbabilityField("Lower bound", "The 5th percentile.")
    p95 = ProbabilityField("Upper bound", "The 95th percentile.")

    def check_figures(self) -> None:
        self.demand("probability", "Give the event’s probability.")
        if self.given("p05", "p95"):
            for bound in ("p05", "p95"):
                self.demand(bound, "Give both bounds, or neither.")
        figures = self.given("p05", "probability", "p95")
        if len(figures) == len(_FIGURES) and sorted(figures.values()) != list(figures.values()):
            self.add_error("probability", "It must lie between the lower and the upper bound.")


class AddInputs(_Figures):
    heading, button, layout = "Add events", "Add", "inputs"

    assessment = forms.ChoiceField(label="Assessment", required=False)
    errors_in = forms.MultipleChoiceField(
        label="Tasks", required=False, widget=forms.CheckboxSelectMultiple
    )
    event = forms.CharField(label="What happens", required=False, max_length=500)
    existing = forms.ChoiceField(label="Gate or event", required=False)

    def prepare(self) -> None:
        self.initial = {"assessment": self.tree.usual_assessment}
        self.offer("assessment", self.assessments)
        self.offer("errors_in", self.tasks if self.assessments else {})
        self.offer("existing", {"": "None"} | self.named(*self.tree.gates, *self.tree.events))

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        if data.get("errors_in"):
            self.demand("assessment", "Choose the assessment that gives their probabilities.")
        if any(self.data.get(name, "").strip() for name in ("event", *_FIGURES)):
            self.demand("event", "Say what happens, such as “The brake fails”.")
            self.check_figures()
        elif not any(data.get(name) for name in ("errors_in", "existing", "grouped")):
            self.add_error(None, "Give at least one input: tick a task, or describe an event.")

    def apply(self, draft: TreeDraft) -> str:
        return self.fill(draft, self.node)

    def fill(self, draft: TreeDraft, gate: str) -> str:
        data, tasks = self.cleaned_data, self.page.contents.tasks
        titles = {code: tasks[code].title for code in data["errors_in"]}
        draft.add_tasks(gate, data["assessment"], titles)
        if data["event"]:
            draft.add_event(gate, {"title": data["event"], **self.given(*_FIGURES)})
        if data["existing"]:
            draft.connect(data["existing"], gate)
        return gate


class AddGate(_Logic, AddInputs):
    """Without a node, it starts the tree."""

    heading, button, layout = "Add a gate", "Add the gate", "inputs"

    grouped = forms.MultipleChoiceField(
        label="Move under the new gate", required=False, widget=forms.CheckboxSelectMultiple
    )

    def prepare(self) -> None:
        super().prepare()
        self.offer("grouped", self.named(*self.tree.gates.get(self.node, {}).get("inputs", ())))

    def apply(self, draft: TreeDraft) -> str:
        gate = draft.add_gate(self.node or None, self.given("title", "kind", "k"))
        for id_ in self.cleaned_data["grouped"]:
            draft.move(id_, self.node, gate)
        return self.fill(draft, gate)


class FromTasks(Edit):
    heading, button = "Start from the task tree", "Build the tree"

    assessment = forms.ChoiceField(label="Take probabilities from")

    def prepare(self) -> None:
        self.offer("assessment", self.assessments)

    def apply(self, draft: TreeDraft) -> str:
        if not (tasks := self.page.contents.survey.study.tasks):
            raise Refused("The study has no tasks yet. Add them under Tasks.")
        draft.grow_from(tasks, self.cleaned_data["assessment"], self.page.study.title)
        return draft.top


class EditGate(_Logic):
    heading, layout, guarded = "Change the gate", "gate", True

    id = forms.CharField(label="Label", max_length=64)

    def prepare(self) -> None:
        self.initial = dict(self.tree.gates[self.node])

    def apply(self, draft: TreeDraft) -> str:
        draft.describe(self.node, self.given("id", "title", "kind", "k"))
        return str(self.cleaned_data["id"])


class EditEvent(_Figures):
    heading, layout, guarded = "Change the event", "event", True

    title = forms.CharField(label="What happens", max_length=500)
    id = forms.CharField(label="Label", max_length=64)
    source = forms.ChoiceField(
        label="Its probability comes from",
        choices={"task": "An assessed task", "fixed": "A fixed figure"},
        widget=forms.RadioSelect,
    )
    assessment = forms.ChoiceField(required=False)
    task = forms.ChoiceField(required=False)

    def prepare(self) -> None:
        event = self.tree.events[self.node]
        source = "task" if "task" in event else "fixed"
        self.initial = {"assessment": self.tree.usual_assessment, **event, "source": source}
        self.offer("assessment", self.assessments)
        self.offer("task", {"": "Choose a task"} | self.tasks)

    def clean(self) -> None:
        if self.cleaned_data.get("source") == "fixed":
            self.check_figures()
        else:
            self.demand("assessment", "Choose an assessment.")
            self.demand("task", "Choose a task.")

    def apply(self, draft: TreeDraft) -> str:
        source = _FIGURES if self.cleaned_data["source"] == "fixed" else ("assessment", "task")
        draft.describe(self.node, self.given("id", "title", *source))
        return str(self.cleaned_data["id"])


class Move(Edit):
    heading, button, guarded = "Move to another gate", "Move", True

    source = forms.ChoiceField(label="From")
    target = forms.ChoiceField(label="To")

    def prepare(self) -> None:
        if parents := self.tree.parents(self.node):
            self.offer("source", self.named(*parents))
        else:
            del self.fields["source"]
        self.offer("target", {"": "Choose a gate"} | self.named(*self.tree.gates))

    def apply(self, draft: TreeDraft) -> str:
        draft.move(self.node, self.cleaned_data.get("source"), self.cleaned_data["target"])
        return self.node


class Remove(Edit):
    heading, button, layout, guarded = "Remove", "Remove", "remove", True

    def prepare(self) -> None:
        self.parents = self.named(*self.tree.parents(self.node))
        self.parent = self.page.request.GET.get("from")
        self.effects = TreeDraft(self.tree.section).remove(self.node, self.parent)

    def apply(self, draft: TreeDraft) -> str:
        if self.node in draft:
            draft.remove(self.node, self.parent)
        return self.parent or next(iter(self.parents), draft.top)


class Import(Edit):
    heading, button, layout, guarded = "Import an Open-PSA file", "Import", "plain", True

    file = forms.FileField(help_text="An XML file in the Open-PSA Model Exchange Format.")
    replace = forms.BooleanField(
        widget=forms.CheckboxInput({"required": True}),  # a refused page would forget the file
        error_messages={"required": "Tick this to go ahead."},
    )

    def prepare(self) -> None:
        count = len(self.tree.gates) + len(self.tree.events)
        self.fields["replace"].label = f"Replace this tree and its {count:,} gates and events"
        if not count:
            del self.fields["replace"]

    def clean_file(self) -> Node:
        if (file := self.cleaned_data["file"]).size > STUDY_FILE_BYTES:
            raise forms.ValidationError(f"It is larger than {STUDY_FILE_BYTES >> 20} MB.")
        try:
            return read_mef(file.read()).model_dump(mode="json", exclude_defaults=True)
        except StudyError as error:
            raise forms.ValidationError([str(each) for each in error.problems[:20]]) from error

    def apply(self, draft: TreeDraft) -> str:
        draft.replace(self.cleaned_data["file"])
        return draft.top
