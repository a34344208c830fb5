"""What CREAM asks, in the experts' own terms."""

from typing import NamedTuple

from methods.cream.model import CONDITIONS, FAILURES, CreamAssessment
from methods.cream.modes import MODES
from methods.questions import Choice, Form, Item, Kind, Stage


class CreamForms(NamedTuple):
    failure: Form
    conditions: Form
    cii: Form


_FAILURE = Form(
    "failure",
    Kind.CHOICE,
    Stage.WEIGHING,
    label="Likeliest failure",
    prompt="If this task went wrong, what would the person most likely have done?",
    hint="The list runs from noticing, through understanding and planning, to acting. Pick one.",
    choices=tuple(Choice(f.id, f.title, f.description, f.example) for f in FAILURES.values()),
)
_CONDITIONS = Form(
    "conditions",
    Kind.TERMS,
    Stage.WEIGHING,
    label="Conditions of work",
    prompt="What are the conditions like for the person who does this task?",
    hint="Pick what is usual in this scenario, rather than what the manual says.",
    items=tuple(
        Item(
            condition.id,
            condition.title,
            condition.description,
            choices=tuple(Choice(c.id, c.title, c.description) for c in condition.levels),
        )
        for condition in CONDITIONS.values()
    ),
)


def cream_forms(assessment: CreamAssessment) -> CreamForms:
    """The bounds of a panel's CII follow the study's own indices."""
    indices = [[level.index for level in c.levels] for c in assessment.conditions]
    best = min(round(sum(map(min, indices)), 9), MODES[0].cii[0])
    worst = max(round(sum(map(max, indices)), 9), MODES[-1].cii[1])
    cii = Form(
        "cii",
        Kind.NUMBER,
        Stage.DECISION,
        label="Context influence index",
        prompt="What context influence index does the panel give this task?",
        hint=f"From {best:g}, the best conditions, to {worst:g}, the worst. 0 is neutral.",
        bounds=(best, worst),
    )
    return CreamForms(_FAILURE, _CONDITIONS, cii)
