"""Tells an open page whether there is anything new, at the cost of one query."""

from dataclasses import dataclass
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh, trigger_client_event

from elicitation.access import authorise
from elicitation.selectors.runs import Standing, get_standing
from elicitation.selectors.studies import get_study
from frontend.pages import StudyPage, signed_in


@dataclass(frozen=True)
class Watch:
    """What a page has seen. It sends this back with each poll."""

    study_id: UUID
    standing: Standing

    @property
    def shown(self) -> str:
        return str(self.standing.shown.number) if self.standing.shown else ""

    @property
    def state(self) -> str:
        newer = self.standing.newer
        return f"{newer.number}-{newer.status}-{self.standing.overdue:d}" if newer else ""

    @property
    def interval(self) -> str:
        """Between polls. It is short while a result is about to come."""
        newer = self.standing.newer
        return "250ms" if newer and not newer.finished_at and not self.standing.overdue else "1s"

    @property
    def url(self) -> str:
        seen = urlencode({"shown": self.shown, "state": self.state})
        return f"{reverse('results:poll', args=[self.study_id])}?{seen}"


@never_cache
@require_safe
def poll(request: HttpRequest, study_id: UUID) -> HttpResponse:
    """Nothing, or a new status line, or word that the page should fetch new results."""
    if not request.user.is_authenticated:
        return HttpResponseClientRefresh()  # the page itself then leads to signing in
    user = signed_in(request)
    watch = Watch(study_id, get_standing(user, study_id))
    if request.GET.get("shown") != watch.shown:
        return trigger_client_event(HttpResponse(status=204), "new-results")
    if request.GET.get("state") == watch.state:
        return HttpResponse(status=204)
    study = get_study(user, study_id)
    page = StudyPage(request, user, study, authorise(user, study))
    return page.render("results/parts/status.html", watch=watch)
