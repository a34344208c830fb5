"""What SLIM asks, in the experts' own terms."""

from dataclasses import replace
from typing import NamedTuple

from methods.questions import Choice, Form, Kind, Stage
from methods.slim.factors import described, nominees
from methods.slim.model import SlimAssessment


class SlimForms(NamedTuple):
    terms: Form
    points: Form
    pairwise: Form
    weights: Form
    ratings: Form
    sli: Form
    psfs: Form
    proposals: Form


_BLANK = SlimForms(
    Form(
        "importance",
        Kind.TERMS,
        Stage.WEIGHING,
        label="Importance of each factor",
        prompt="How much does each factor affect whether this work is done without error?",
        hint="Say how much each matters to the work as a whole. How good or bad it is comes later.",
        per_task=False,
    ),
    Form(
        "importance",
        Kind.POINTS,
        Stage.WEIGHING,
        label="Importance of each factor",
        prompt="How much does each factor affect whether this work is done without error?",
        hint="Give the most important factor 100 points, and the others points in proportion.",
        per_task=False,
    ),
    Form(
        "pairwise",
        Kind.PAIRWISE,
        Stage.WEIGHING,
        label="Comparison of factors",
        prompt="Which has more effect on whether this work is done without error?",
        hint="Think of the operation as a whole, and say how much more it matters.",
        per_task=False,
    ),
    Form(
        "weights",
        Kind.POINTS,
        Stage.DECISION,
        label="Weights of the factors",
        prompt="What weight does the panel give each factor?",
        hint="The weights are scaled to sum to 1.",
        per_task=False,
    ),
    Form(
        "ratings",
        Kind.RATINGS,
        Stage.WEIGHING,
        label="Rating of each factor",
        prompt="How good or bad is each factor for the person who does this task?",
        hint="1 is always the worst for the person and 9 the best, so high stress is a low rating.",
    ),
    Form(
        "sli",
        Kind.NUMBER,
        Stage.DECISION,
        label="Success likelihood index",
        prompt="What success likelihood index does the panel give this task?",
        hint="From 1, where every factor is at its worst, to 9, where every factor is at its best.",
        bounds=(1, 9),
    ),
    Form(
        "psfs",
        Kind.SELECTION,
        Stage.NOMINATION,
        label="Factors that matter",
        prompt="Which of these affect whether this work is done without error?",
        hint="Think of the operation as a whole, and tick those that make a real difference.",
        per_task=False,
        choices_vary=True,
    ),
    Form(
        "proposals",
        Kind.PROPOSALS,
        Stage.NOMINATION,
        label="Other factors",
        prompt="Does anything else affect whether this work is done without error?",
        hint="Name each factor that the list lacks in a few words.",
        per_task=False,
    ),
)


def slim_forms(assessment: SlimAssessment) -> SlimForms:
    """The forms, with the assessment's factors and its scale of importance."""
    items = tuple(described(psf) for psf in assessment.psfs)
    terms = tuple(Choice(term.id, term.title) for term in assessment.term_scale.terms)
    offered = map(described, nominees(assessment))
    choices = tuple(Choice(item.id, item.title, item.description, item.worst) for item in offered)
    return SlimForms(
        replace(_BLANK.terms, items=tuple(replace(item, choices=terms) for item in items)),
        replace(_BLANK.points, items=items),
        replace(_BLANK.pairwise, items=items),
        replace(_BLANK.weights, items=items),
        replace(_BLANK.ratings, items=items),
        _BLANK.sli,
        replace(_BLANK.psfs, choices=choices),
        _BLANK.proposals,
    )
