"""From the experts' views of importance to the factors' weights, with the working."""

from collections.abc import Mapping

from methods.arrays import Floats, arithmetic_mean, floats, normalise
from methods.evidence import Poll
from methods.pairwise.fuzzy import centroid
from methods.pairwise.steps import shown_weights
from methods.pairwise.weights import weigh
from methods.slim import formula
from methods.slim.model import Scale, SlimAssessment
from methods.working import Working, column


def factor_weights(poll: Poll, assessment: SlimAssessment, working: Working) -> Floats:
    """The weights, which sum to 1, by the assessment's weighting."""
    if rule := assessment.pairwise_rule:
        return shown_weights(poll, rule, weigh([poll], rule)[poll.question.key], working)
    if assessment.weighting == "points":
        return by_points(poll, working)
    by_words = _by_type2 if assessment.weighting == "it2" else _by_triangles
    return by_words(poll, assessment.term_scale, working)


def by_points(poll: Poll, working: Working) -> Floats:
    """Each author's numbers are normalised, then averaged."""
    points = floats(poll.by_item())
    columns = [column(item.title) for item in poll.question.items]
    working.answers_step(poll, "The numbers as given.", columns, ([row] for row in points.tolist()))
    explanation = "The numbers are scaled to sum to 1: weight = number / Σ numbers."
    if not poll.decided:
        explanation = (
            "Each expert's points are scaled to sum to 1 and then averaged: "
            "weight = Σ expert's weight × points / Σ points."
        )
    return _conclude(
        poll, arithmetic_mean(normalise(points), poll.weights), explanation, {}, working
    )


def _by_type2(poll: Poll, scale: Scale, working: Working) -> Floats:
    mean = formula.type2_mean(_numbers(poll, scale, working), poll.weights)
    crisp = formula.type2_crisp(mean)
    explanation = (
        "Each word stands for an upper and a lower trapezoid (a1, a2, a3, a4, H1, H2). Points are "
        "averaged over the experts and the least heights are kept. The crisp value is the mean of "
        "(a1 + H1·a2 + H2·a3 + a4) / 4 over both trapezoids, and is then scaled to sum to 1."
    )
    figures = {"Upper trapezoid": mean[:, 0], "Lower trapezoid": mean[:, 1], "Crisp value": crisp}
    return _conclude(poll, normalise(crisp), explanation, figures, working)


def _by_triangles(poll: Poll, scale: Scale, working: Working) -> Floats:
    mean = arithmetic_mean(formula.upper_triangle(_numbers(poll, scale, working)), poll.weights)
    crisp = centroid(mean)
    explanation = (
        "Each word stands for a triangle (l, m, u), which is averaged over the experts. The crisp "
        "value is its centroid, (l + m + u) / 3, and is then scaled to sum to 1."
    )
    figures = {"Mean triangle": mean, "Crisp value": crisp}
    return _conclude(poll, normalise(crisp), explanation, figures, working)


def _numbers(poll: Poll, scale: Scale, working: Working) -> Floats:
    terms = {term.id: term for term in scale.terms}
    chosen = [[terms[id_] for id_ in row] for row in poll.by_item()]
    working.answers_step(
        poll,
        "The word chosen for the importance of each factor.",
        [column(item.title, "text") for item in poll.question.items],
        ([[term.title for term in row]] for row in chosen),
    )
    working.step(
        "scale",
        "Scale of importance",
        "The numbers that each word stands for. A trapezoid is (a1, a2, a3, a4, H1, H2), and the "
        "triangle of a word is (a1, (a2 + a3) / 2, a4) of its upper trapezoid.",
        [column("Word", "text"), column("Upper trapezoid"), column("Lower trapezoid")],
        [[term.title, term.upper, term.lower] for term in scale.terms],
    )
    return floats([[[term.upper, term.lower] for term in row] for row in chosen])


def _conclude(
    poll: Poll, weights: Floats, explanation: str, figures: Mapping[str, Floats], working: Working
) -> Floats:
    titles = [item.title for item in poll.question.items]
    working.step(
        "weights",
        "Weights of the factors",
        explanation,
        [column("Factor", "text"), *map(column, figures), column("Weight", "share")],
        zip(titles, *(array.tolist() for array in (*figures.values(), weights)), strict=True),
    )
    return weights
