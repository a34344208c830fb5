from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect
from django.template.defaultfilters import pluralize

from elicitation.models import Role
from elicitation.selectors.library import list_offered, list_psfs, with_candidates
from elicitation.selectors.rounds import current_round
from elicitation.selectors.studies import get_assessment
from elicitation.services import assessments
from frontend.assessments.families import FAMILIES
from frontend.assessments.forms import PresetForm, SettingsForm, summarise
from frontend.assessments.setup import SetUp
from frontend.forms import Form
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.templatetags.paging import page_of
from methods.questions import Stage


@study_view("GET")
def index(page: StudyPage) -> HttpResponse:
    survey = page.contents.survey
    listed = [
        (row, summarise(row), survey.gaps(code)) for code, row in page.contents.assessments.items()
    ]
    return page.render("assessments/index.html", assessments=listed, families=FAMILIES)


@study_view("GET", "POST", read=Role.ANALYST)
def add(page: StudyPage) -> HttpResponse:
    form = PresetForm(page.posted)
    if form.is_valid():
        preset = form.cleaned_data["preset"]
        with refusals_on(form):
            added = assessments.add_assessment(
                page.user,
                page.study,
                title=preset.title,
                options=with_candidates(page.user, preset.options),
            )
            return page.redirect("assessments:set-up", added.pk)
    return page.render("assessments/add.html", form=form, families=FAMILIES)


@study_view("GET", "POST")
def set_up(page: StudyPage, pk: int) -> HttpResponse:
    assessment = get_assessment(page.user, page.study, pk)
    setup = SetUp(
        page.contents,
        assessment,
        page.posted,
        psfs=list_psfs(page.user),
        all_figures="figures" in page.request.GET,
        tasks=page_of(page.request, page.contents.survey.tree.leaves),
    )
    if setup.is_ready():
        with setup.refusals():
            count = assessments.change_assessment(
                page.user,
                assessment,
                setup.changes,
                decisions=setup.grid.decisions,
                **setup.form.cleaned_data,
            )
            saved = f"Saved {count} change{pluralize(count)}." if count else "Nothing had changed."
            messages.success(page.request, saved)
            return HttpResponseRedirect(page.request.get_full_path())
    return page.render(
        "assessments/setup.html",
        assessment=assessment,
        setup=setup,
        summary=summarise(assessment),
        gaps=page.contents.survey.gaps(assessment.code),
        round=current_round(page.study),
        votable=any(
            q.needed and q.stage is Stage.NOMINATION and key.assessment == assessment.code
            for key, q in page.contents.survey.questions.items()
        ),
    )


@study_view("GET", "POST")
def settings(page: StudyPage, pk: int) -> HttpResponse:
    assessment = get_assessment(page.user, page.study, pk)
    library = list(list_offered(page.user))
    form = SettingsForm(assessment, page.posted, library, editable=page.can_edit)
    if form.is_valid():
        with form.refusals(page.contents.survey):
            assessments.change_assessment(
                page.user, assessment, form.changes, accepted=form.cleaned_data["accepted"]
            )
            messages.success(page.request, "The settings are saved.")
            return page.redirect("assessments:set-up", pk)
    return page.render("assessments/settings.html", assessment=assessment, form=form)


@study_view("GET", "POST", read=Role.ANALYST)
def remove(page: StudyPage, pk: int) -> HttpResponse:
    assessment = get_assessment(page.user, page.study, pk)
    form = Form(page.posted)
    if form.is_valid():
        with refusals_on(form):
            assessments.remove_assessment(page.user, assessment)
            messages.success(page.request, f"“{assessment.title}” is removed.")
            return page.redirect("assessments:index")
    return page.render("assessments/remove.html", assessment=assessment, form=form)
