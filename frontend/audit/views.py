from django.http import HttpResponse

from elicitation.services.bundles import export_bundle
from frontend.pages import StudyPage, study_view


@study_view("GET")
def bundle(page: StudyPage) -> HttpResponse:
    return page.download(export_bundle(page.user, page.study), "-audit.zip", "application/zip")
