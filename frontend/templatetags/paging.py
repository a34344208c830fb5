"""A long list of tasks, a page at a time. ``parts/task_pages.html`` links to the other pages."""

from collections.abc import Iterable
from typing import TypeVar

from django import template
from django.core.paginator import Page, Paginator
from django.http import HttpRequest

T = TypeVar("T")
TASKS_A_PAGE = 100

register = template.Library()


@register.simple_tag
def page_of_tasks(request: HttpRequest, rows: Iterable[T]) -> Page[T]:
    """The last page may be half as long again, so that the usual study has only one."""
    pages = Paginator(list(rows), TASKS_A_PAGE, orphans=TASKS_A_PAGE // 2)
    return pages.get_page(request.GET.get("tasks"))
