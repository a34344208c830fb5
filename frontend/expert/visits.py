"""What every expert's view shares: whose link it is, and the addresses that it opens."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any, Concatenate, ParamSpec
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods

from elicitation.errors import NotFound
from elicitation.models import Expert, Link
from elicitation.selectors.questionnaire import Questionnaire, Slot, get_questionnaire, live_link
from frontend.expert.widgets import WIDGETS

P = ParamSpec("P")

NO_TASK = 0
"""Stands for the task in the address of a question on the whole assessment."""


@dataclass(frozen=True)
class Visit:
    """A request that came by a working link. Templates know it as ``visit``."""

    request: HttpRequest
    token: str
    link: Link

    @property
    def expert(self) -> Expert:
        return self.link.expert

    @cached_property
    def questionnaire(self) -> Questionnaire:
        return get_questionnaire(self.expert)

    @property
    def checking(self) -> bool:
        """Whether the expert came from checking their answers, and so goes back there."""
        return self.request.GET.get("then") == "check"

    def url(self, name: str, *args: object) -> str:
        return reverse(f"expert:{name}", args=[self.token, *args])

    def page_url(self, slot: Slot, step: int | None = None, **query: object) -> str:
        """A question's main page or, where it is asked in steps, one of those."""
        assessment, task, name = slot.address
        path = self.url("question", assessment, task or NO_TASK, name, *([step] if step else []))
        if self.checking:
            query["then"] = "check"
        return f"{path}?{urlencode(query)}" if query else path

    def entry_url(self, slot: Slot, **query: object) -> str:
        """Where to take a question up: at its first open step, if it has one."""
        return self.page_url(slot, WIDGETS[slot.question.kind].next_step(slot), **query)

    def onward_url(self, slot: Slot | None) -> str:
        return self.entry_url(slot) if slot and not self.checking else self.url("check")

    def render(self, template: str, *, status: int = 200, **context: Any) -> HttpResponse:
        context |= {"visit": self, "study": self.expert.study}
        return render(self.request, f"expert/{template}.html", context, status=status)


def expert_view(
    *methods: str,
) -> Callable[[Callable[Concatenate[Visit, P], HttpResponse]], Callable[..., HttpResponse]]:
    """Admit whoever holds a working link.

    There is no cookie for another site to ride on, so there is no CSRF token to go stale.
    """

    def decorate(
        view: Callable[Concatenate[Visit, P], HttpResponse],
    ) -> Callable[..., HttpResponse]:
        @csrf_exempt
        @never_cache
        @gzip_page
        @require_http_methods([*methods, "HEAD"])
        @wraps(view)
        def admitted(
            request: HttpRequest, token: str, *args: P.args, **kwargs: P.kwargs
        ) -> HttpResponse:
            try:
                visit = Visit(request, token, live_link(token))
            except NotFound:
                return render(request, "expert/dead_link.html", status=404)
            try:
                return view(visit, *args, **kwargs)
            except NotFound:
                return visit.render("gone", status=404)

        return admitted

    return decorate
