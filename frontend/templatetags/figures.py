"""Figures as people read them, in the same notation as every report."""

from django import template

from reports import tables

register = template.Library()
register.filter("odds", tables.odds)


@register.filter
def scientific(probability: float | None) -> str:
    return tables.show(probability, "probability")
