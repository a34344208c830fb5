"""The ways in: signing in, a forgotten password, an invitation and the first account.

Every session starts in ``_admit``, so no link leads past a second factor.
"""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from elicitation.clients import client_address
from elicitation.errors import NotFound
from elicitation.models import User
from elicitation.selectors.accounts import active_account
from elicitation.services import accounts, colleagues, resets, signin
from frontend.accounts import forms
from frontend.accounts.pages import origin_of, posted
from frontend.pages import refusals_on

_HALF_WAY = "awaits_code"
_SECONDS_FOR_CODE = 600


@never_cache
def sign_in(request: HttpRequest) -> HttpResponse:
    onward = _onward(request)
    if request.user.is_authenticated:
        return HttpResponseRedirect(onward)
    form = forms.SignInForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            email, password = form.cleaned_data["username"], form.cleaned_data["password"]
            return _admit(request, signin.check_password(email, password, client_address(request)))
    return render(request, "accounts/login.html", {"form": form, "next": onward})


@never_cache
def enter_code(request: HttpRequest) -> HttpResponse:
    user = _awaiting_code(request)
    if user is None:
        return redirect("login")
    form = forms.CodeForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            signin.check_code(user, form.cleaned_data["code"])
            onward = request.session.pop(_HALF_WAY)["onward"]
            signin.open_session(request, user)
            return HttpResponseRedirect(onward)
    return render(request, "accounts/code.html", {"form": form, "account": user})


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    signin.close_session(request)
    return redirect("login")


def request_reset(request: HttpRequest) -> HttpResponse:
    # Where any host name is answered, a stranger could choose the site that the mail leads to.
    if not settings.MAIL_ENABLED or "*" in settings.ALLOWED_HOSTS:
        return render(request, "accounts/reset_by_hand.html")
    form = forms.ResetRequestForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            email = form.cleaned_data["email"]
            resets.request_reset(email, client_address(request), origin_of(request))
            messages.success(
                request,
                f"If {email} has an account, a mail is on its way. Its link works for an hour.",
            )
            return redirect("login")
    return render(request, "accounts/reset_request.html", {"form": form})


@never_cache
def reset(request: HttpRequest, pk: int, token: str) -> HttpResponse:
    try:
        user = resets.resetting_account(pk, token)
    except NotFound:
        return render(request, "accounts/dead_link.html", {"is_reset": True}, status=404)
    form = forms.ResetForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            resets.reset_password(pk, token, form.cleaned_data["password"], client_address(request))
            messages.success(request, "Your password is changed. Sign in with it.")
            return redirect("login")
    return render(request, "accounts/reset.html", {"form": form, "account": user})


@never_cache
def join(request: HttpRequest, pk: int, token: str) -> HttpResponse:
    try:
        invited = colleagues.invited_account(pk, token)
    except NotFound:
        return render(request, "accounts/dead_link.html", status=404)
    form = forms.JoinForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            return _admit(request, colleagues.accept_invitation(pk, token, **form.cleaned_data))
    return render(request, "accounts/setup.html", {"form": form, "invited": invited})


@never_cache
def set_up(request: HttpRequest, token: str) -> HttpResponse:
    if accounts.setup_token() is None:
        messages.info(request, "That link has been used: the first account exists.")
        return redirect("login")
    accounts.check_setup_token(token)
    form = forms.FirstAccountForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            return _admit(request, accounts.create_first_account(token, **form.cleaned_data))
    return render(request, "accounts/setup.html", {"form": form})


def _admit(request: HttpRequest, user: User) -> HttpResponse:
    """Sign in someone whose password is known to be right, or ask them for a code."""
    if not user.has_second_factor:
        signin.open_session(request, user)
        return HttpResponseRedirect(_onward(request))
    request.session.cycle_key()
    request.session[_HALF_WAY] = {
        "account": user.pk,
        "state": user.get_session_auth_hash(),
        "until": timezone.now().timestamp() + _SECONDS_FOR_CODE,
        "onward": _onward(request),
    }
    return redirect("login-code")


def _awaiting_code(request: HttpRequest) -> User | None:
    """Who has just given their password here, if it is still their password."""
    half = request.session.get(_HALF_WAY)
    if half is None or half["until"] < timezone.now().timestamp():
        return None
    user = active_account(half["account"])
    unchanged = user and constant_time_compare(half["state"], user.get_session_auth_hash())
    return user if unchanged else None


def _onward(request: HttpRequest) -> str:
    url = request.POST.get("next") or request.GET.get("next", "")
    is_ours = url.isprintable() and url_has_allowed_host_and_scheme(url, allowed_hosts=None)
    return url if is_ours else reverse("home")
