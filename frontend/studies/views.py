from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.forms import model_to_dict
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

import examples
from elicitation.models import Role
from elicitation.selectors.practice import get_practice
from elicitation.selectors.studies import list_studies
from elicitation.services import archiving, copying, practice, studies
from frontend.pages import StudyPage, refusals_on, signed_in, study_view
from frontend.studies.forms import CopyForm, DescriptionForm, NewStudyForm, StudyFileForm
from methods import limits


@login_required
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    published = {name: examples.load(name) for name in examples.NAMES}
    own = list_studies(signed_in(request))
    context = {
        "studies": [study for study in own if not study.archived_at],
        "archived": [study for study in own if study.archived_at],
        "examples": published,
    }
    return render(request, "studies/home.html", context)


@login_required
def create(request: HttpRequest) -> HttpResponse:
    form = NewStudyForm(request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            study = studies.create_study(signed_in(request), **form.cleaned_data)
            return redirect("outline:index", study.pk)
    return render(request, "studies/new.html", {"form": form})


@login_required
def open_file(request: HttpRequest) -> HttpResponse:
    form = StudyFileForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        with refusals_on(form):
            content = form.cleaned_data["file"].read(limits.STUDY_FILE_BYTES + 1)
            return redirect("study:index", studies.import_file(signed_in(request), content).pk)
    return render(request, "studies/open.html", {"form": form})


@login_required
@require_POST
def open_example(request: HttpRequest, name: str) -> HttpResponse:
    if name not in examples.NAMES:
        raise Http404
    study = studies.import_study(signed_in(request), examples.load(name))
    messages.success(request, "This is your own copy of the example. Change anything you like.")
    return redirect("results:index", study.pk)


@study_view("GET")
def overview(page: StudyPage) -> HttpResponse:
    return page.render("studies/overview.html", practice=get_practice(page.user, page.contents))


@study_view("GET", "POST", read=Role.ANALYST)
def describe(page: StudyPage) -> HttpResponse:
    initial = page.study.sections | model_to_dict(page.study, ["title", "scenario", "source"])
    form = DescriptionForm(page.posted, initial=initial)
    if form.is_valid():
        with refusals_on(form):
            studies.describe_study(page.user, page.study, **form.cleaned_data)
            return page.redirect("study:index")
    return page.render("studies/describe.html", form=form)


@study_view("GET")
def export(page: StudyPage) -> HttpResponse:
    return page.download(studies.export_study(page.user, page.study), ".json", "application/json")


@study_view("GET", "POST", read=Role.ANALYST)
def copy(page: StudyPage) -> HttpResponse:
    form = CopyForm(page.posted, initial={"title": f"Copy of {page.study.title}"[:500]})
    if form.is_valid():
        with refusals_on(form):
            study = copying.copy_study(page.user, page.study, **form.cleaned_data)
            messages.success(page.request, "This is the copy. It has no experts yet.")
            return redirect("study:index", study.pk)
    return page.render("studies/copy.html", form=form)


@study_view("POST", write=Role.OWNER)
def archive(page: StudyPage) -> HttpResponse:
    archiving.archive_study(page.user, page.study)
    return page.redirect("study:index")


@study_view("POST", write=Role.OWNER)
def restore(page: StudyPage) -> HttpResponse:
    archiving.restore_study(page.user, page.study)
    messages.success(page.request, "The study is restored, and can be changed again.")
    return page.redirect("study:index")


@login_required
@require_POST
def start_practice(request: HttpRequest) -> HttpResponse:
    study = practice.start_practice(signed_in(request), examples.practice())
    return redirect("study:index", study.pk)


@study_view("POST")
def take_seat(page: StudyPage) -> HttpResponse:
    return redirect("expert:index", practice.take_seat(page.user, page.study, origin=page.origin))


@study_view("POST")
def simulate(page: StudyPage) -> HttpResponse:
    practice.simulate_answers(page.user, page.study)
    messages.success(page.request, "The simulated experts have answered this round.")
    return page.redirect("study:index")
