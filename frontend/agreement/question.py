"""One question: everyone's answer with its earlier versions, and sending one back."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect

from elicitation.errors import NotFound
from elicitation.models import Judgement
from elicitation.selectors.rounds import current_round
from elicitation.selectors.runs import get_expert_names
from elicitation.selectors.votes import get_record
from elicitation.services.rounds import send_back
from frontend.agreement.forms import SendBackForm
from frontend.agreement.links import question_url, requested_key
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.results.reading import Reading
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Question
from methods.staleness import is_stale
from reports import testimony
from reports.agreement import disputes
from reports.tables import Mark


@dataclass(frozen=True)
class Version:
    row: Judgement
    question: Question

    @property
    def mark(self) -> Mark | None:
        row = self.row
        if row.answer in (WITHDRAWN, CANNOT_JUDGE):
            return testimony.TAKEN_BACK if row.answer == WITHDRAWN else testimony.ABSTAINED
        if is_stale(self.question, row):
            return testimony.STALE
        uncounted = row.expert and (row.expert.excluded or not row.expert.weight)
        return testimony.UNCOUNTED if uncounted else None

    @property
    def lines(self) -> list[str]:
        return testimony.words_beside(self.mark, self.question, self.row.answer)


@study_view("GET", "POST")
def question(page: StudyPage) -> HttpResponse:
    key = requested_key(page)
    record = get_record(page.user, page.study, key)
    names = get_expert_names(page.user, page.study)
    forms = {by: SendBackForm(rows, page.posted) for by, rows in record.versions.items() if by}
    if page.posted:
        by = next((by for by, form in forms.items() if form.is_bound), None)
        if by is None:
            raise NotFound("There is no such answer.")
        if (form := forms[by]).is_valid():
            with refusals_on(form):
                send_back(page.user, form.judgement, form.cleaned_data["comment"])
                messages.success(page.request, f"Sent back to {names.get(by, by)}.")
                return HttpResponseRedirect(question_url(page, key))
    subject = Reading(page, None).subject
    return page.render(
        "agreement/question.html",
        record=record,
        dispute=next((d for d in disputes(subject) if d.key == key), None) if subject else None,
        authors=[
            (
                names.get(by, by) if by else "The panel’s decision",
                [Version(row, record.question) for row in rows],
                forms.get(by or ""),
            )
            for by, rows in record.versions.items()
        ],
        round=current_round(page.study),
    )
