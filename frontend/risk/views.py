from typing import get_args

from django.contrib import messages
from django.http import Http404, HttpResponse

from elicitation.models import Role
from elicitation.selectors.risk import get_risk
from elicitation.services import risk as service
from frontend.pages import StudyPage, study_view
from frontend.results.charts import asked_file, figure
from frontend.results.reading import Reading
from frontend.risk.forms import SeverityForm
from frontend.risk.matrix import MatrixForm
from frontend.risk.measures import MeasureForm, lever_of
from methods.results import LeverResult
from methods.risk.model import EffectKind
from reports import pictures
from reports.risk import RiskReport, risk_report


@study_view("GET")
def overview(page: StudyPage, number: int | None = None) -> HttpResponse:
    reading = Reading(page, number)
    if not (report := _report(reading)):
        return page.render("risk/nothing.html", reading=reading)
    grid, drivers = pictures.risk_matrix(report), pictures.drivers(report)
    if file := asked_file(reading, grid, drivers):
        return file
    section = get_risk(page.user, page.study) if number is None else report.subject.study.risk
    return page.render(
        "risk/overview.html",
        reading=reading,
        report=report,
        editable=page.can_edit and number is None,
        matrix=figure(grid, reading, in_report=False),
        drivers=figure(drivers, reading, in_report=False),
        plan=report.plan(section.measures if section else []),
        task_path=page.url("risk:task", *([] if number is None else [number])),
    )


@study_view("GET")
def task(page: StudyPage, number: int | None = None) -> HttpResponse:
    reading = Reading(page, number)
    report, id_ = _report(reading), page.request.GET.get("task")
    shown = next((each for each in report.tasks if each.id == id_), None) if report else None
    if report is None or shown is None:
        return page.render("risk/nothing.html", reading=reading, lacking=True)
    return page.render(
        "risk/task.html", reading=reading, task=shown, workings=report.working(shown.id)
    )


@study_view("GET", "POST", read=Role.ANALYST)
def severities(page: StudyPage) -> HttpResponse:
    form = SeverityForm(page, get_risk(page.user, page.study))
    if form.is_valid():
        with form.saving() as based_on:
            service.save_severities(page.user, page.study, based_on=based_on, **form.changes())
            return _saved(page, "The severities are saved.")
    return page.render("risk/severities.html", form=form)


@study_view("GET", "POST", read=Role.ANALYST)
def matrix(page: StudyPage) -> HttpResponse:
    form = MatrixForm(page, get_risk(page.user, page.study))
    if form.is_valid() and form.action in ("save", "reset"):
        with form.saving() as based_on:
            own = form.changes() if form.action == "save" else None
            service.save_matrix(page.user, page.study, own, based_on=based_on)
            return _saved(page, "The matrix is saved.")
    return page.render("risk/matrix.html", form=form)


@study_view("GET", "POST", read=Role.ANALYST)
def add_measure(page: StudyPage) -> HttpResponse:
    query = page.request.GET
    kind = next((kind for kind in get_args(EffectKind) if kind == query.get("kind")), None)
    if kind is None:
        return page.render("risk/levers.html", levers=_levers(page))
    lever = lever_of(_levers(page), kind, query.get("item", ""), None)
    return _measure(page, MeasureForm(page, get_risk(page.user, page.study), lever))


@study_view("GET", "POST", read=Role.ANALYST)
def edit_measure(page: StudyPage) -> HttpResponse:
    risk = get_risk(page.user, page.study)
    measure = next((m for m in risk.measures if m.id == page.request.GET.get("measure")), None)
    if measure is None:
        raise Http404("There is no such measure.")
    effect = measure.effect
    lever = lever_of(_levers(page), effect.kind, effect.item, getattr(effect, "to", None))
    return _measure(page, MeasureForm(page, risk, lever, measure))


@study_view("POST")
def remove_measure(page: StudyPage) -> HttpResponse:
    id_ = page.request.GET.get("measure", "")
    service.remove_measure(page.user, page.study, id_, based_on=page.posted.get("based_on"))
    return _saved(page, f"Measure {id_} is removed.")


def _measure(page: StudyPage, form: MeasureForm) -> HttpResponse:
    if form.is_valid():
        with form.saving() as based_on:
            old = form.measure.id if form.measure else None
            id_ = service.save_measure(
                page.user, page.study, form.changes(), id_=old, based_on=based_on if old else None
            )
            return _saved(page, f"Measure {id_} is saved.")
    return page.render("risk/measure.html", form=form)


def _report(reading: Reading) -> RiskReport | None:
    return risk_report(reading.subject) if reading.subject else None


def _levers(page: StudyPage) -> list[LeverResult]:
    report = _report(Reading(page, None))
    return report.risk.levers if report else []


def _saved(page: StudyPage, message: str) -> HttpResponse:
    messages.success(page.request, message)
    return page.redirect("risk:index")
