"""A run's report as a web page or, if it is long, as a page for each chapter."""

from django.http import Http404, HttpResponse

from frontend.pages import StudyPage, study_view
from frontend.results.charts import ENDINGS
from frontend.results.reading import Reading
from reports.document import Report
from reports.formats import html
from reports.stored import is_long, report_of


@study_view("GET")
def read(page: StudyPage, number: int) -> HttpResponse:
    reading = Reading(page, number)
    report = _report(reading)
    write = html.front if is_long(report.subject) else html.article
    return page.render("reports/read.html", reading=reading, article=write(report, _site(reading)))


@study_view("GET")
def chapter(page: StudyPage, number: int, chapter: str) -> HttpResponse:
    reading = Reading(page, number)
    report = _report(reading)
    if chapter not in (ids := [section.id for section in report.sections]):
        raise Http404("This report has no such chapter.")
    article = html.chapter(report, _site(reading), ids.index(chapter))
    return page.render("reports/read.html", reading=reading, article=article)


def _report(reading: Reading) -> Report:
    if not reading.run or not reading.has_result:
        raise Http404("This run has no result.")
    return report_of(reading.page.user, reading.run)


def _site(reading: Reading) -> html.Site:
    url, number = reading.page.url, reading.number
    return html.Site(
        reading.task_url,
        lambda id_: {end: url("reports:picture", number, id_, end) for end in ENDINGS},
        lambda id_: url("reports:chapter", number, id_) if id_ else url("reports:read", number),
    )
