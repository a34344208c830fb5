"""Studies in and out, and their runs."""

import json
from typing import cast
from uuid import UUID

from django.http import HttpResponse
from rest_framework import status
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from elicitation.models import Analysis, User
from elicitation.selectors.runs import get_analysis, get_run
from elicitation.selectors.studies import get_study
from elicitation.services import analyses, runs, studies
from methods import limits


def _user(request: Request) -> User:
    return cast(User, request.user)


@api_view(["POST"])
def import_study(request: Request) -> Response:
    """The body is read as a study file would be, and so meets the same checks and messages."""
    content = request.stream.read(limits.STUDY_FILE_BYTES + 1) if request.stream else b""
    study = studies.import_file(_user(request), content)
    return Response({"id": study.pk}, status.HTTP_201_CREATED)


@api_view(["GET"])
def export_study(request: Request, study_id: UUID) -> HttpResponse:
    text = studies.export_study(_user(request), get_study(_user(request), study_id))
    return HttpResponse(text, content_type="application/json")


@api_view(["POST"])
def request_run(request: Request, study_id: UUID) -> Response:
    run = runs.request_run(_user(request), get_study(_user(request), study_id))
    return Response({"id": run.pk}, status.HTTP_202_ACCEPTED)


@api_view(["GET"])
def show_run(request: Request, run_id: UUID) -> Response:
    """The result gains its ``uncertainty`` part once the analysis, which follows it, is done."""
    run = get_run(_user(request), run_id)
    result = json.loads(run.result) if run.result else None
    analysis = get_analysis(_user(request), run)
    if result and analysis and analysis.status == Analysis.Status.DONE:
        result["uncertainty"] = json.loads(analysis.result)
    return Response(
        {
            "id": run.pk,
            "study": run.study_id,
            "number": run.number,
            "status": run.status,
            "input_hash": run.input_hash or None,
            "error": run.error or None,
            "uncertainty": _standing(analysis) if analysis else None,
            "result": result,
        }
    )


@api_view(["POST"])
def request_analysis(request: Request, run_id: UUID) -> Response:
    run = get_run(_user(request), run_id)
    analyses.request_analysis(_user(request), run)
    return Response({"id": run.pk}, status.HTTP_202_ACCEPTED)


def _standing(job: Analysis) -> dict[str, object]:
    return {"status": job.status, "progress": job.progress, "error": job.error or None}
