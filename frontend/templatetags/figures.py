"""Figures as people read them, in the same notation as every report."""

import re

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from reports import tables

register = template.Library()
register.filter("odds", tables.odds)


@register.filter
def scientific(probability: float | None) -> str:
    return tables.show(probability, "probability")


@register.filter
def unbroken(sentence: str) -> SafeString:
    """Keep each figure on one line, as browsers would break it at the exponent's sign."""
    return mark_safe(re.sub(r"[\d.]+E[-+]\d+", r'<b class="number">\g<0></b>', escape(sentence)))
