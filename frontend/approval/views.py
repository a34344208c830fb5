from django import forms
from django.contrib import messages
from django.http import HttpResponse

from elicitation.models import Role
from elicitation.selectors.reviews import list_reviews
from elicitation.services.reviews import review_run
from frontend.forms import Form, TextField
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.results.reading import Reading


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
    reviews = list_reviews(page.user, page.study)
    return page.render("approval/review.html", form=form, reading=reading, reviews=reviews)
