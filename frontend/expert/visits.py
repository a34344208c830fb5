"""What every expert's view shares: whose link it is, and the addresses that it opens."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, wraps
from math import ceil
from typing import Any, Concatenate
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods

from elicitation.documents import Contents, settled_contents
from elicitation.errors import NotFound
from elicitation.models import Expert, Role, Round, User
from elicitation.questionnaire import Questionnaire, Slot
from elicitation.selectors.links import live_link
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.selectors.rounds import current_round
from frontend.expert.widgets import WIDGETS
from frontend.pages import StudyPage, study_view

View = Callable[Concatenate["Visit", ...], HttpResponse]

NO_TASK = 0
"""Stands for the task in the address of a question on the whole assessment."""


@dataclass(frozen=True)
class Visit:
    """A request that came by a working link, or as a preview. Templates know it as ``visit``."""

    request: HttpRequest
    expert: Expert
    asker: User
    token: str = ""  # an analyst's preview has none

    @property
    def preview(self) -> bool:
        return not self.token

    @property
    def posting(self) -> bool:
        return self.request.method == "POST"

    @cached_property
    def round(self) -> Round:
        return current_round(self.expert.study)

    @property
    def consented(self) -> bool:
        return self.expert.has_consented

    @property
    def obstacle(self) -> str:
        """Why no questions are shown: "archived", "planned" or "closed". Else it is empty."""
        if self.preview:
            return ""
        if self.expert.study.archived_at:
            return "archived"
        return "" if self.round.is_open else self.round.state.value

    @cached_property
    def has_scenario(self) -> bool:
        study = self.expert.study
        if self.obstacle:
            return False
        return bool(study.scenario or study.sections.get("video") or study.attachments.present())

    @property
    def clock(self) -> int:
        """The server's time in milliseconds, by which a page's script dates each change."""
        return ceil(timezone.now().timestamp() * 1000)

    @cached_property
    def contents(self) -> Contents:
        return settled_contents(self.expert.study, self.expert.study.changed_at)

    @cached_property
    def questionnaire(self) -> Questionnaire:
        questionnaire = get_questionnaire(self.expert)
        return questionnaire.without_drafts() if self.preview else questionnaire

    @property
    def submitted_count(self) -> int:
        """How many of this round's questions have an answer on record."""
        return sum(slot.submitted is not None for slot in self.questionnaire.slots)

    @cached_property
    def urls(self) -> dict[str, str]:
        pages = ("index", "consent", "profile", "practice", "questions", "check", "receipt")
        return {name: self.url(name) for name in pages}

    @property
    def checking(self) -> bool:
        """Whether the expert came from checking their answers, and so goes back there."""
        return self.request.GET.get("then") == "check"

    def url(self, name: str, *args: object) -> str:
        if self.preview:
            return reverse(f"preview:{name}", args=[self.expert.study_id, self.expert.pk, *args])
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


def by_link(view: View, *methods: str) -> Callable[..., HttpResponse]:
    """Admit whoever holds a working link.

    There is no cookie for another site to ride on, so there is no CSRF token to go stale.
    """

    @csrf_exempt
    @never_cache
    @gzip_page
    @require_http_methods([*methods, "HEAD"] if "GET" in methods else list(methods))
    @wraps(view)
    def admitted(request: HttpRequest, token: str, **arguments: Any) -> HttpResponse:
        try:
            link = live_link(token)
        except NotFound:
            return render(request, "expert/dead_link.html", status=404)
        return _serve(view, Visit(request, link.expert, link.issued_by, token), arguments)

    return admitted


def as_preview(view: View, *methods: str) -> Callable[..., HttpResponse]:
    """Admit an analyst of the study, to look through the eyes of one of its experts."""

    @study_view(*methods, read=Role.ANALYST)
    def admitted(page: StudyPage, /, expert_pk: int, **arguments: Any) -> HttpResponse:
        for expert in page.contents.experts.values():
            if expert.pk == expert_pk:
                return _serve(view, Visit(page.request, expert, page.user), arguments)
        raise NotFound("There is no such expert.")

    return never_cache(admitted)


def turned_away(visit: Visit) -> HttpResponse | None:
    """The page to give instead, unless the round is open and the expert has agreed to answer."""
    if visit.obstacle:
        return visit.render("shut", status=409 if visit.posting else 200)
    if not (visit.consented or visit.preview):
        return HttpResponseRedirect(visit.url("index"))
    return None


def _serve(view: View, visit: Visit, arguments: dict[str, Any]) -> HttpResponse:
    try:
        return view(visit, **arguments)
    except NotFound:
        return visit.render("gone", status=410 if "given" in visit.request.POST else 404)
