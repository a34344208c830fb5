from django import forms
from django.contrib import messages
from django.http import HttpResponse

from elicitation.models import Role
from elicitation.selectors.accounts import list_members
from elicitation.selectors.reviews import list_reviews
from elicitation.services.reviews import review_run
from frontend.forms import Form, TextField
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.results.reading import Reading
from reports.faulttree import solved_tree
from reports.risk import risk_report


class ReviewForm(Form):
    verdict = forms.ChoiceField(
        label="Your decision",
        choices={"approve": "Approve", "reject": "Reject"},
        widget=forms.RadioSelect,
    )
    comment = TextField(
        rows=3, help_text="What you checked, or what has to change. Reports print it."
    )


@study_view("GET", "POST", write=Role.REVIEWER)
def review(page: StudyPage, number: int | None = None) -> HttpResponse:
    """The form posts to the run that was shown, so that a newer one is never signed unseen."""
    reading = Reading(page, number)
    form = ReviewForm(page.posted if number else None)
    if form.is_valid() and reading.run:
        with refusals_on(form):
            approved = form.cleaned_data["verdict"] == "approve"
            review_run(
                page.user, reading.run, approved=approved, comment=form.cleaned_data["comment"]
            )
            messages.success(page.request, f"Your review of run {number} is on record.")
            return page.redirect("approval:index")
    reviews, subject = list_reviews(page.user, page.study), reading.subject
    of_these = [r for r in reviews if reading.run and r.run.input_hash == reading.run.input_hash]
    members = list_members(page.user, page.study)
    return page.render(
        "approval/review.html",
        form=form,
        reading=reading,
        tree=subject and solved_tree(subject),
        risk=subject and risk_report(subject),
        reviews=reviews,
        reviewed=any(each.is_independent for each in of_these),
        reviewed_by_me=any(each.reviewer == page.user for each in of_these),
        reviewers=[m.user for m in members if m.role == Role.REVIEWER and m.user.is_active],
    )
