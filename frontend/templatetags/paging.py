"""A long list, a page at a time. ``parts/pages.html`` links to the other pages."""

from collections.abc import Iterable
from typing import TypeVar

from django import template
from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from django.utils.http import urlencode

T = TypeVar("T")
_ROWS_A_PAGE = 100

register = template.Library()


@register.simple_tag
def page_of(request: HttpRequest, rows: Iterable[T], what: str = "tasks") -> Page[T]:
    """The last page may be half as long again, so that the usual study has only one."""
    pages = Paginator(list(rows), _ROWS_A_PAGE, orphans=_ROWS_A_PAGE // 2)
    return pages.get_page(request.GET.get(what))


@register.simple_tag
def page_query(request: HttpRequest, what: str, number: int) -> str:
    return f"?{urlencode({**dict(request.GET.lists()), what: [str(number)]}, doseq=True)}"
