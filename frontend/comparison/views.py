from functools import partial
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.utils.formats import date_format

from elicitation.models import Run
from elicitation.selectors.comparison import list_finished_runs
from frontend.comparison.forms import PairForm
from frontend.pages import StudyPage, study_view
from frontend.results.charts import asked_file, figure
from frontend.results.reading import Reading
from reports import gallery
from reports.comparison import Compared, assessments_compared
from reports.stored import between

_ANSWERS_A_PAGE = 25


@study_view("GET")
def assessments(page: StudyPage) -> HttpResponse:
    reading = Reading(page, None)
    found = reading.subject.assessments if reading.subject else {}
    context: dict[str, Any] = {"reading": reading}
    if len(found) > 1:
        titles = [(id_, assessed.title) for id_, assessed in found.items()]
        defaults = titles[0][0], titles[1][0]
        form = context["form"] = PairForm(page.request.GET.dict(), "assessment", titles, defaults)
        if form.is_valid():
            first, second = form.pair
            compared = assessments_compared(found[first], found[second])
            context |= _shown(compared, reading, first)
    return _respond(page, "comparison/assessments.html", context)


@study_view("GET")
def runs(page: StudyPage) -> HttpResponse:
    finished = {str(run.number): run for run in list_finished_runs(page.user, page.study)}
    context: dict[str, Any] = {}
    if len(finished) > 1:
        asked, numbers = page.request.GET.dict(), list(finished)
        place = numbers.index(asked["second"]) if asked.get("second") in numbers[:-1] else 0
        titles = [(number, _title(run)) for number, run in finished.items()]
        form = context["form"] = PairForm(
            asked, "run", titles, (numbers[place + 1], numbers[place])
        )
        if form.is_valid():
            earlier, later = sorted(form.pair, key=int)
            context |= _between(page, finished[earlier], finished[later])
    return _respond(page, "comparison/runs.html", context)


def _title(run: Run) -> str:
    return f"{run}, {date_format(run.finished_at or run.created_at, 'j M Y, H:i T')}"


def _between(page: StudyPage, earlier: Run, later: Run) -> dict[str, Any]:
    interval, asked = between(page.user, earlier, later), page.request.GET
    revisions = Paginator(interval.revisions, _ANSWERS_A_PAGE).get_page(asked.get("page"))
    context = {
        "interval": interval,
        "earlier": earlier,
        "later": later,
        "first_reading": Reading(page, earlier.number),
        "revisions": revisions,
        "amendments": [interval.amendment(revision) for revision in revisions],
    }
    if compared := interval.compared.get(asked.get("assessment", "")) or interval.most_changed:
        context |= _shown(compared, Reading(page, later.number), compared.second.assessed.id)
    return context


def _shown(compared: Compared, reading: Reading, assessment: str) -> dict[str, Any]:
    """The charts' marks lead to a task's working under ``assessment``."""
    return {"compared": compared, "reading": reading, "leads_to": assessment}


def _respond(page: StudyPage, template: str, context: dict[str, Any]) -> HttpResponse:
    """The page, or a file of one of its charts: a report does not hold every comparison."""
    if not (compared := context.get("compared")):
        return page.render(template, **context)
    reading = context["reading"]
    drawn = list(gallery.of_comparison(compared))
    if file := asked_file(reading, *drawn):
        return file
    lead_url = partial(reading.task_url, assessment=context["leads_to"])
    figures = [figure(each, reading, lead_url=lead_url, in_report=False) for each in drawn]
    return page.render(template, figures=figures, **context)
