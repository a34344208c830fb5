from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from elicitation.errors import Refused
from elicitation.selectors.accounts import list_accounts
from elicitation.services import accounts, colleagues
from frontend.accounts.forms import ColleagueForm, FirstAccountForm, JoinForm, PasswordForm
from frontend.pages import refusals_on, signed_in


def set_up(request: HttpRequest, token: str) -> HttpResponse:
    if accounts.setup_token() is None:
        messages.info(request, "That link has been used: the first account exists.")
        return redirect("login")
    accounts.check_setup_token(token)
    form = FirstAccountForm(request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            login(request, accounts.create_first_account(token, **form.cleaned_data))
            return redirect("home")
    return render(request, "accounts/setup.html", {"form": form})


@login_required
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = PasswordForm(user, request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            accounts.change_password(user, form.cleaned_data["new"])
            update_session_auth_hash(request, user)
            messages.success(request, "Your password is changed.")
            return redirect("account")
    return render(request, "accounts/account.html", {"form": form})


@login_required
def manage_colleagues(request: HttpRequest) -> HttpResponse:
    administrator = signed_in(request)
    form = ColleagueForm(request.POST or None)
    context = {"accounts": list_accounts(administrator), "form": form}
    if form.is_valid():
        with refusals_on(form):
            invited, token = colleagues.invite_colleague(administrator, form.cleaned_data["email"])
            path = reverse("join", args=[token, invited.pk])
            link = request.build_absolute_uri(settings.HEPWISE_URL + path)
            context |= {"invited": invited, "link": link, "form": ColleagueForm()}
    return render(request, "accounts/colleagues.html", context)


@login_required
@require_POST
def switch_colleague(request: HttpRequest, pk: int) -> HttpResponse:
    try:
        colleagues.set_active(signed_in(request), pk, "activate" in request.POST)
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("colleagues")


def join(request: HttpRequest, pk: int, token: str) -> HttpResponse:
    invited = colleagues.invited_account(pk, token)
    form = JoinForm(request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            login(request, colleagues.accept_invitation(pk, token, **form.cleaned_data))
            return redirect("home")
    return render(request, "accounts/setup.html", {"form": form, "invited": invited})
