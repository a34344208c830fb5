from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from elicitation.models import Role
from elicitation.selectors.accounts import list_members, list_outsiders
from elicitation.services.members import hand_over, set_role
from frontend.forms import Form
from frontend.pages import StudyPage, refusals_on, study_view


class RoleForm(Form):
    email = forms.EmailField()
    role = forms.TypedChoiceField(choices=Role, coerce=Role, empty_value=None, required=False)


@study_view("GET", "POST", write=Role.OWNER)
def index(page: StudyPage) -> HttpResponse:
    form = RoleForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            set_role(page.user, page.study, **form.cleaned_data)
            stays = form.cleaned_data["role"] or form.cleaned_data["email"] != page.user.email
            messages.success(page.request, _outcome(**form.cleaned_data))
            return page.redirect("members:index") if stays else redirect("home")
    is_owner = page.role is Role.OWNER
    members = list_members(page.user, page.study)
    outsiders = list(list_outsiders(page.user, page.study)) if is_owner else []
    others = [m.user for m in members if m.user != page.user and m.user.is_active]
    return page.render(
        "members/index.html",
        form=form,
        roles=Role.choices,
        is_owner=is_owner,
        members=members,
        outsiders=outsiders,
        successors=others + outsiders if is_owner else [],
    )


def _outcome(email: str, role: Role | None) -> str:
    if role is None:
        return f"{email} no longer has access."
    return f"{email} finds the study on their home page, as {role.label.lower()}. No mail is sent."


@study_view("POST", write=Role.OWNER)
def hand_over_study(page: StudyPage) -> HttpResponse:
    hand_over(page.user, page.study, page.request.POST.get("email", ""))
    messages.success(page.request, "The study is handed over. You stay on as an analyst.")
    return page.redirect("members:index")
