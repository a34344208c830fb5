"""Figures as people read them. Rounding happens here, and nowhere before."""

from django import template

from methods import notation

register = template.Library()

MISSING = "–"


@register.filter
def scientific(probability: float | None) -> str:
    return MISSING if probability is None else notation.scientific(probability)


@register.filter
def odds(probability: float | None) -> str:
    return "" if probability is None else notation.odds(probability)
