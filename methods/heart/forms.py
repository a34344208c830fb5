"""What HEART asks, in the experts' own terms."""

from typing import NamedTuple

from methods.heart.model import HeartAssessment
from methods.questions import Choice, Form, Item, Kind, Stage


class HeartForms(NamedTuple):
    gtt: Form
    epcs: Form
    apoa: Form
    pairwise: Form
    mass: Form


def heart_forms(assessment: HeartAssessment) -> HeartForms:
    """The forms, with the task types and conditions of the assessment's tables."""
    types, epcs = assessment.type_table.types, assessment.epc_table.epcs
    items = tuple(Item(epc.id, epc.title, epc.description) for epc in epcs)
    return HeartForms(
        _gtt(tuple(Choice(t.id, t.title, t.description, t.example) for t in types)),
        _epcs(tuple(Choice(e.id, e.title, e.description, e.example) for e in epcs)),
        _apoa(items),
        _pairwise(items),
        _mass(items),
    )


def _gtt(choices: tuple[Choice, ...]) -> Form:
    return Form(
        "gtt",
        Kind.CHOICE,
        Stage.NOMINATION,
        label="Task type",
        prompt="Which description fits this task best?",
        hint="Think of the task itself on a good day. What makes it harder is asked separately.",
        choices=choices,
    )


def _epcs(choices: tuple[Choice, ...]) -> Form:
    return Form(
        "epcs",
        Kind.SELECTION,
        Stage.NOMINATION,
        label="Conditions that apply",
        prompt="Which of these make an error in this task more likely?",
        hint="Pick only those that are really present in this scenario. There may be none.",
        choices=choices,
    )


def _apoa(items: tuple[Item, ...]) -> Form:
    return Form(
        "apoa",
        Kind.SHARES,
        Stage.WEIGHING,
        label="Strength of each condition",
        prompt="How strongly is each condition present in this task?",
        hint="0% is not at all, and 100% as bad as it can get. They need not add up to 100%.",
        items=items,
    )


def _pairwise(items: tuple[Item, ...]) -> Form:
    return Form(
        "pairwise",
        Kind.PAIRWISE,
        Stage.WEIGHING,
        label="Comparison of conditions",
        prompt="Which makes an error here more likely?",
        hint="Think of this task in this scenario, and say how much more it matters.",
        items=items,
    )


def _mass(items: tuple[Item, ...]) -> Form:
    return Form(
        "mass",
        Kind.MASS,
        Stage.WEIGHING,
        label="Belief in each condition",
        prompt="If this task went wrong, which condition would be behind it?",
        hint="Put most on the likeliest cause. Where you cannot tell, say so rather than guess.",
        items=items,
    )
