"""Intervals in words, and links to their page."""

from django import template

from frontend.results.reading import Reading
from methods.results import Interval
from reports import uncertainty
from reports.tables import percentage

register = template.Library()
register.filter("span", uncertainty.span)
register.filter("has_spread", uncertainty.has_spread)
register.filter("in_words", uncertainty.interval_sentences)
register.filter("percentage", percentage)


@register.filter
def coverage(interval: Interval) -> uncertainty.Coverage:
    return uncertainty.coverage([interval])


@register.simple_tag
def uncertainty_url(reading: Reading, assessment: str | None = None) -> str:
    return reading.uncertainty_url(assessment)
