"""Links that stay within the run and the assessment being read."""

from django import template

from frontend.results.reading import Reading

register = template.Library()


@register.simple_tag
def task_url(reading: Reading, task: str, assessment: str | None = None) -> str:
    return reading.task_url(task, assessment)


@register.simple_tag
def overview_url(reading: Reading, assessment: str | None = None) -> str:
    return reading.overview_url(assessment)
