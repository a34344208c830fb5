"""Studies to measure on. These functions run inside an installation, and give plain data."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db import connection
from django.test import Client
from django.urls import reverse

from benchmarks.studies import simulated_study
from benchmarks.web.bare import Row
from elicitation import entries
from elicitation.links import link_url
from elicitation.models import Link, Study, User
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers, invitations
from tests.support.pages import analyst_pages, furnished_study
from tests.support.studies import store


def saving(tasks: int, experts: int) -> dict[str, Any]:
    """An open round of direct shares that nobody has begun, and the bare view's table."""
    with connection.schema_editor() as editor:
        editor.create_model(Row)
    document = simulated_study(tasks, experts, "heart-direct")
    document["judgements"] = [each for each in document["judgements"] if each["by"] == "panel"]
    study = _open(document)
    questions = [
        ("questions/{}/{}/{}/".format(*slot.address), slot.question.item_ids)
        for slot in get_questionnaire(study.experts.earliest("pk")).slots
    ]
    return {"links": list(_links(study).values()), "questions": questions}


def submitting(tasks: int, experts: int, late: int) -> dict[str, Any]:
    """Pairwise comparisons that all have handed in but the last ``late``, who have full drafts."""
    document = simulated_study(tasks, experts)
    waiting = [expert["id"] for expert in document["experts"][-late:]]
    said = {(each["by"], each["task"]): each["answer"] for each in document["judgements"]}
    document["judgements"] = [each for each in document["judgements"] if each["by"] not in waiting]
    study = _open(document)
    for expert in study.experts.filter(code__in=waiting):
        for slot in get_questionnaire(expert).slots:
            answer = said[expert.code, slot.question.key.task]
            answers.save_draft(expert, slot.address, entries.write(slot.question.kind, answer))
    links = _links(study)
    return {
        "cookie": _cookie(),
        "links": [links[code] for code in waiting],
        "poll": reverse("results:poll", args=[study.pk]),
        "results": reverse("results:index", args=[study.pk]),
    }


def reading(tasks: int, experts: int) -> dict[str, Any]:
    """A furnished study, and a small one whose pages bring the server's code into memory."""
    return {
        "small": analyst_pages(furnished_study(_analyst(), 2, 3)),
        "pages": analyst_pages(furnished_study(_analyst(), tasks, experts)),
        "cookie": _cookie(),
    }


def _analyst() -> User:
    return User.objects.get_or_create(email="analyst@example.org")[0]


def _cookie() -> str:
    client = Client()
    client.force_login(_analyst())
    return f"{settings.SESSION_COOKIE_NAME}={client.session.session_key}"


def _open(document: dict[str, Any]) -> Study:
    people = [expert | {"simulated": False} for expert in document["experts"]]  # who get links
    study: Study = store(_analyst(), document | {"experts": people})
    panel = list(study.experts.all())
    invitations.invite(_analyst(), study, panel, origin="http://localhost", by_mail=False)
    return study


def _links(study: Study) -> dict[str, str]:
    links = Link.objects.filter(expert__study=study).select_related("expert")
    return {link.expert.code: urlsplit(link_url(link) or "").path for link in links}
