from collections.abc import Callable

from django.http import HttpResponse
from django.urls import URLPattern, path

from frontend.expert import answering, practice, views
from frontend.expert.visits import as_preview, by_link
from frontend.offline.views import by_expert

app_name = "expert"
QUESTION = "questions/<int:assessment>/<int:task>/<slug:name>/"


def _pages(admit: Callable[..., Callable[..., HttpResponse]]) -> list[URLPattern]:
    question = admit(answering.question, "GET", "POST")
    trial = admit(practice.practice, "GET", "POST")
    return [
        path("", admit(views.start, "GET"), name="index"),
        path("consent/", admit(views.choose, "POST"), name="consent"),
        path("profile/", admit(views.profile, "GET", "POST"), name="profile"),
        path("practice/", trial, name="practice"),
        path("practice/<int:number>/", trial, name="practice"),
        path("questions/", admit(views.questions, "GET"), name="questions"),
        path(QUESTION, question, name="question"),
        path(QUESTION + "<int:step>/", question, name="question"),
        path("check/", admit(views.check, "GET", "POST"), name="check"),
        path("receipt/", admit(views.receipt, "GET"), name="receipt"),
    ]


urlpatterns = [
    *_pages(by_link),
    path("offline/", by_link(by_expert, "GET", "POST"), name="offline"),
    path("<path:rest>", by_link(views.elsewhere, "GET"), name="elsewhere"),
]
preview = (_pages(as_preview), "preview")
