"""Each import has the same three routes, within the section where people look for it."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path
from django.views.decorators.http import require_http_methods

from elicitation.models import Role
from frontend.imports import views
from frontend.imports.answers import AnswersFlow
from frontend.imports.experts import ExpertsFlow
from frontend.imports.flow import StudyFlow
from frontend.imports.tasks import NewStudyFlow, TasksFlow
from frontend.pages import StudyPage, signed_in, study_view

Step = Callable[..., HttpResponse]


def _routes(view_of: Callable[[Step], Callable[..., Any]], stem: str) -> list[URLPattern]:
    return [
        path(stem, view_of(views.choose), name="import"),
        path(f"{stem}template/", view_of(views.template), name="import-template"),
        path(f"{stem}<uuid:upload_id>/", view_of(views.check), name="import-preview"),
    ]


def _in_study(flow: Callable[..., StudyFlow], stem: str = "import/") -> list[URLPattern]:
    def view_of(step: Step) -> Callable[..., Any]:
        @study_view("GET", "POST", read=Role.ANALYST)
        def view(page: StudyPage, /, **parts: Any) -> HttpResponse:
            within = [parts.pop("pk")] if "pk" in parts else []
            return step(flow(page, *within), **parts)

        return view

    return _routes(view_of, stem)


def _without_study(step: Step) -> Callable[..., Any]:
    @login_required
    @require_http_methods(["GET", "HEAD", "POST"])
    def view(request: HttpRequest, **parts: Any) -> HttpResponse:
        return step(NewStudyFlow(request, signed_in(request)), **parts)

    return view


tasks = _in_study(TasksFlow)
experts = _in_study(ExpertsFlow)
answers = _in_study(AnswersFlow, "<int:pk>/import/")
new_study = (_routes(_without_study, ""), "from-sheet")
