"""How far the experts agree, according to the latest run."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.template.defaultfilters import pluralize

from elicitation.selectors.rounds import current_round
from elicitation.services.consensus import ask_again
from frontend.agreement.forms import AgainForm, tick_of
from frontend.agreement.links import question_url
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.results.charts import figure
from frontend.results.reading import Reading
from methods.questions import Stage
from methods.results import Agreement
from reports import agreement as report
from reports import pictures
from reports.subject import Assessed


@study_view("GET", "POST")
def index(page: StudyPage) -> HttpResponse:
    reading = Reading(page, None)
    disputes = report.disputes(reading.subject) if reading.subject else []
    form = AgainForm(disputes, page.posted)
    if form.is_valid():
        with refusals_on(form):
            number, count = ask_again(page.user, page.study, form.keys).number, len(form.keys)
            planned = f"Round {number} is planned with {count} question{pluralize(count)}."
            messages.success(page.request, f"{planned} Check it, then open it.")
            return page.redirect("rounds:index")

    assessments = reading.subject.assessments.values() if reading.subject else []
    measured = {a.id: (a, a.outcome.agreement) for a in assessments if a.outcome.agreement}
    chosen = measured.get(page.request.GET.get("assessment", "")) or next(
        iter(measured.values()), None
    )
    ticked = set(page.posted.getlist("questions")) if page.posted else _suggested(disputes)
    rows = [(d, question_url(page, d.key), tick_of(d), tick_of(d) in ticked) for d in disputes]
    questions = page.contents.survey.questions.values()
    return page.render(
        "agreement/index.html",
        reading=reading,
        findings=[
            (a, report.finding(found), report.trend(found)) for a, found in measured.values()
        ],
        disputed=[row for row in rows if row[0].figures.disputed],
        agreed=[row for row in rows if not row[0].figures.disputed],
        can_ask=page.can_edit and any(not each.figures.settled for each in disputes),
        to_settle=any(
            each.needed and page.contents.survey.answers(each.key).experts
            for each in questions
            if each.stage is Stage.NOMINATION
        ),
        form=form,
        round=current_round(page.study),
        **(_details(reading, *chosen) if chosen else {}),
    )


def _suggested(disputes: Sequence[report.Dispute]) -> set[str]:
    """A round has one stage, so nominations are suggested only if nothing else is disputed."""
    open_ = [each for each in disputes if each.figures.disputed and not each.figures.settled]
    weighing = [each for each in open_ if each.figures.stage is Stage.WEIGHING]
    return set(map(tick_of, weighing or open_))


def _details(reading: Reading, assessed: Assessed, agreement: Agreement) -> dict[str, Any]:
    subject = assessed.subject
    return {
        "assessed": assessed,
        "threshold": agreement.threshold,
        "convergence": figure(pictures.convergence(assessed), reading),
        "heat_map": figure(pictures.heat_map(assessed), reading),
        "rounds_table": report.rounds_table(agreement),
        "experts_table": report.experts_table(subject, agreement),
        "topics_table": report.topics_table(agreement),
    }
