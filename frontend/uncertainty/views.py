from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.views.decorators.cache import never_cache
from django_htmx.http import HttpResponseClientRefresh, trigger_client_event

from elicitation.models import Analysis, Role, Run
from elicitation.selectors.runs import get_numbered_run
from elicitation.services.analyses import request_analysis
from elicitation.services.sections import save_section
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.results.charts import figure
from frontend.results.reading import Reading
from frontend.uncertainty.forms import SamplingForm
from methods.files import write_result
from methods.uncertainty.model import Sampling
from reports import pictures, uncertainty
from reports.stored import whole_result


@study_view("GET")
def index(page: StudyPage, number: int | None = None) -> HttpResponse:
    reading = Reading(page, number)
    return page.render("uncertainty/index.html", reading=reading, **_findings(reading))


def _findings(reading: Reading) -> dict[str, Any]:
    subject, assessed = reading.subject, reading.assessed
    if not subject or not (analysed := subject.result.uncertainty):
        return {"assessed": assessed}
    findings: dict[str, Any] = {"analysed": analysed, "assessed": assessed}
    if top := analysed.fault_tree and analysed.fault_tree.top:
        findings |= {"top": top, "top_influence": uncertainty.top_influence_table(subject)}
    if assessed and uncertainty.varies(assessed):
        findings |= {
            "varies": True,
            "worst": figure(pictures.worst_chances(assessed), reading),
            "ranking": figure(pictures.ranking(assessed), reading),
        }
    if assessed and assessed.ranked:
        findings |= {
            "coverage": uncertainty.coverage([task.interval for task in assessed.leaves]),
            "intervals": uncertainty.intervals_table(assessed),
            "influence": uncertainty.influence_table(assessed),
            "pooling": uncertainty.pooling_table(assessed),
        }
    return findings


@never_cache
@study_view("GET")
def progress(page: StudyPage, number: int) -> HttpResponse:
    """The progress bar again, or word that the page should fetch what has become of the job."""
    reading = Reading(page, number)
    if (job := reading.analysis) and job.status in (
        Analysis.Status.QUEUED,
        Analysis.Status.RUNNING,
    ):
        return page.render("uncertainty/parts/progress.html", reading=reading, pinned=_pinned(page))
    if _pinned(page):
        return HttpResponseClientRefresh()
    return trigger_client_event(HttpResponse(status=204), "new-results")


def _pinned(page: StudyPage) -> bool:
    return "pinned" in page.request.GET


@study_view("POST", write=Role.REVIEWER)
def analyse(page: StudyPage, number: int) -> HttpResponse:
    request_analysis(page.user, get_numbered_run(page.user, page.study, number))
    return page.redirect("uncertainty:index", *([number] if _pinned(page) else []))


@study_view("GET")
def download(page: StudyPage, number: int) -> HttpResponse:
    run = get_numbered_run(page.user, page.study, number)
    if run.status != Run.Status.DONE or not (result := whole_result(run)).uncertainty:
        raise Http404("This run has no uncertainty analysis.")
    ending = f"-run-{number}-uncertainty.json"
    return page.export(write_result(result), ending, "application/json")


@study_view("GET", "POST", read=Role.ANALYST)
def sampling(page: StudyPage) -> HttpResponse:
    present = Sampling.model_validate(page.study.sections.get("sampling", {}))
    form = SamplingForm(page.posted, initial=dict(present))
    if form.is_valid():
        with refusals_on(form):
            save_section(page.user, page.study, "sampling", form.cleaned_data)
            messages.success(page.request, "The samples and the seed are saved.")
            return page.redirect("uncertainty:index")
    return page.render("uncertainty/sampling.html", form=form)
