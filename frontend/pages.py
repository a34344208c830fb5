"""What every analyst's view shares: who is asking, about which study, and how refusals show."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any, Concatenate, ParamSpec, cast
from urllib.parse import urlsplit
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods

from elicitation.access import authorise
from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Role, Study, User
from elicitation.selectors.guidance import Guidance, get_guidance
from elicitation.selectors.studies import get_contents, get_study
from elicitation.services.exports import record_export
from frontend.navigation import Tab, Waypoint, section_of, tabs, waypoints
from methods.collector import collector_paused

P = ParamSpec("P")
LOOPBACK = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class StudyPage:
    """A member's request for a page of one study. Templates know it as ``page``."""

    request: HttpRequest
    user: User
    study: Study
    role: Role

    @property
    def can_edit(self) -> bool:
        return self.role.covers(Role.ANALYST) and self.study.archived_at is None

    @property
    def posted(self) -> Any:
        """The data to bind a form to, or None if the form is only being shown."""
        return self.request.POST if self.request.method == "POST" else None

    @property
    def origin(self) -> str:
        return self.request.build_absolute_uri("/")

    @property
    def is_local(self) -> bool:
        """Whether links made now would work on the server's own machine only."""
        return urlsplit(settings.HEPWISE_URL or self.origin).hostname in LOOPBACK

    @cached_property
    def contents(self) -> Contents:
        return get_contents(self.user, self.study)

    @cached_property
    def guidance(self) -> Guidance:
        return get_guidance(self.user, self.contents)

    @cached_property
    def tabs(self) -> list[Tab]:
        return tabs(self.request, self.study, self.guidance)

    @cached_property
    def waypoints(self) -> list[Waypoint]:
        return waypoints(self.request, self.study, self.guidance, self.role)

    def url(self, name: str, *args: object) -> str:
        return reverse(name, args=[self.study.pk, *args])

    def redirect(self, name: str, *args: object) -> HttpResponse:
        return HttpResponseRedirect(self.url(name, *args))

    def download(self, content: str | bytes, ending: str, content_type: str) -> HttpResponse:
        """A file that is named after the study."""
        name = (slugify(self.study.title, allow_unicode=True)[:80] or "study") + ending
        headers = {"Content-Disposition": content_disposition_header(True, name)}
        return HttpResponse(content, content_type=content_type, headers=headers)

    def export(self, content: str | bytes, ending: str, content_type: str) -> HttpResponse:
        """A download whose content comes from no service, and so has no audit entry yet."""
        record_export(self.user, self.study, ending.lstrip("-"), content)
        return self.download(content, ending, content_type)

    def render(self, template: str, **context: Any) -> HttpResponse:
        return render(self.request, template, {"page": self, "study": self.study, **context})


def study_view(
    *methods: str, read: Role = Role.REVIEWER, write: Role = Role.ANALYST
) -> Callable[[Callable[Concatenate[StudyPage, P], HttpResponseBase]], Callable[..., Any]]:
    """Fetch and authorise in one place: a stranger gets 404, and a reader who posts gets 403."""

    def decorate(view: Callable[Concatenate[StudyPage, P], HttpResponseBase]) -> Callable[..., Any]:
        @login_required
        @require_http_methods([*methods, "HEAD"] if "GET" in methods else list(methods))
        @wraps(view)
        def authorised(
            request: HttpRequest, study_id: UUID, *args: P.args, **kwargs: P.kwargs
        ) -> HttpResponseBase:
            user = signed_in(request)
            study = get_study(user, study_id)
            role = authorise(user, study, write if request.method == "POST" else read)
            page = StudyPage(request, user, study, role)
            try:
                with collector_paused():  # it would walk a large study several times over
                    return view(page, *args, **kwargs)
            except Refused as refusal:  # of a lone button, where nothing was typed
                for cause in refusal.causes:
                    messages.error(request, cause)
                return page.redirect(f"{section_of(request)}:index")

        return authorised

    return decorate


def signed_in(request: HttpRequest) -> User:
    """The user of a view that requires a login."""
    return cast(User, request.user)


@contextmanager
def refusals_on(form: BaseForm) -> Iterator[None]:
    """Turn a service's refusal into the form's errors, so the page keeps what was typed."""
    try:
        yield
    except Refused as refusal:
        for cause in refusal.causes:
            form.add_error(None, cause)
