from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from elicitation.services import accounts
from frontend.accounts.forms import FirstAccountForm, PasswordForm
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
