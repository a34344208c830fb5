from http import HTTPStatus

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse

from elicitation.selectors.reviews import list_reviews
from elicitation.selectors.runs import list_runs
from elicitation.services.runs import request_run
from frontend.pages import StudyPage, study_view
from frontend.results.charts import asked_file, figure
from frontend.results.reading import Reading
from reports import gallery, pictures
from reports.faulttree import solved_tree
from reports.findings import riskiest_remarks, task_finding, total_finding
from reports.panel import panel_table
from reports.subject import Assessed
from reports.testimony import testimony
from reports.warnings import grouped_warnings
from reports.working import settings_table, step_tables

_RUNS_A_PAGE = 50


@study_view("GET")
def overview(page: StudyPage, number: int | None = None) -> HttpResponse:
    reading = Reading(page, number)
    if not (assessed := reading.assessed):
        return _nothing(reading)
    return page.render(
        "results/overview.html",
        reading=reading,
        assessed=assessed,
        solved=solved_tree(assessed.subject),
        finding=total_finding(assessed),
        riskiest_remarks=riskiest_remarks(assessed),
        ranking=figure(pictures.ranking(assessed), reading),
        charts=[(e.picture, reading.chart_url(e.picture.id)) for e in _more_charts(assessed)],
        warnings=grouped_warnings(assessed),
        shared_steps=step_tables(assessed.subject, assessed.outcome.working),
        settings=settings_table(assessed),
        panel=panel_table(assessed.subject),
    )


@study_view("GET")
def chart(page: StudyPage, name: str, number: int | None = None) -> HttpResponse:
    """One of the charts that the overview keeps folded."""
    reading = Reading(page, number)
    offered = _more_charts(reading.assessed) if reading.assessed else []
    if not (found := next((each for each in offered if each.picture.id == name), None)):
        return _nothing(reading)
    return asked_file(reading, found) or page.render(
        "results/chart.html", reading=reading, figure=figure(found, reading, in_report=False)
    )


def _more_charts(assessed: Assessed) -> list[pictures.Illustrated]:
    return [found for illustrate in gallery.DETAILS if (found := illustrate(assessed))]


@study_view("GET")
def task(page: StudyPage, number: int | None = None) -> HttpResponse:
    reading = Reading(page, number)
    assessed = reading.assessed
    if not assessed or not (shown := assessed.tasks.get(page.request.GET.get("task", ""))):
        return _nothing(reading)
    weights = pictures.fuzzy_weights(assessed, shown.id)
    if file := asked_file(reading, weights):
        return file
    previous, following = assessed.neighbours(shown)
    shared = assessed.outcome.working if shown.is_leaf else []
    general = assessed.outcome.warnings if shown.is_leaf else []
    return page.render(
        "results/task.html",
        reading=reading,
        assessed=assessed,
        task=shown,
        ancestors=assessed.ancestors(shown),
        previous=previous,
        following=following,
        finding=task_finding(assessed, shown),
        warnings=[*shown.outcome.warnings, *general],
        weights=figure(weights, reading, in_report=False),
        steps=step_tables(assessed.subject, shown.outcome.working),
        shared_steps=step_tables(assessed.subject, shared),
        testimony=testimony(assessed, shown.id),
        shared_testimony=testimony(assessed, None) if shown.is_leaf else [],
    )


@study_view("GET")
def history(page: StudyPage) -> HttpResponse:
    runs = Paginator(list_runs(page.user, page.study), _RUNS_A_PAGE)
    return page.render(
        "results/history.html",
        runs=runs.get_page(page.request.GET.get("page")),
        latest=Reading(page, None).run,
        reviews=list_reviews(page.user, page.study),
    )


@study_view("GET")
def download(page: StudyPage, number: int) -> HttpResponse:
    run = Reading(page, number).run
    if not run or not run.result:
        raise Http404("This run has no result.")
    return page.export(run.result, f"-run-{number}.json", "application/json")


@study_view("POST")
def compute(page: StudyPage) -> HttpResponse:
    request_run(page.user, page.study)
    return page.redirect("results:index")


def _nothing(reading: Reading) -> HttpResponse:
    """There is no result yet, or the run lacks what was asked for. A later run may have it."""
    lacking = bool(reading.subject and reading.subject.assessments)
    response = reading.page.render("results/nothing.html", reading=reading, lacking=lacking)
    if lacking and "HX-Request" not in reading.page.request.headers:  # htmx swaps in no 404
        response.status_code = HTTPStatus.NOT_FOUND
    return response
