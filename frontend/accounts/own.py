"""One's own account: its name and address, password, second factor and API tokens."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from elicitation import totp
from elicitation.models import User
from elicitation.selectors.accounts import count_recovery_codes, list_tokens
from elicitation.services import account_mail, accounts, second_factor
from frontend.accounts.forms import ConfirmedForm, DetailsForm, FactorForm, PasswordForm, TokenForm
from frontend.accounts.pages import posted
from frontend.accounts.qr import qr_picture
from frontend.pages import refusals_on, signed_in

_OFFERED = "offered_factor"


@login_required
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = PasswordForm(user, posted(request))
    if form.is_valid():
        with refusals_on(form):
            accounts.change_password(user, user, form.cleaned_data["new"])
            update_session_auth_hash(request, user)
            messages.success(request, "Your password is changed. Other devices are signed out.")
            return redirect("account")
    context = {"form": form, "tokens": list_tokens(user), "codes_left": count_recovery_codes(user)}
    return render(request, "accounts/account.html", context)


@login_required
def details(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = DetailsForm(user, posted(request), initial={"name": user.name, "email": user.email})
    if form.is_valid():
        with refusals_on(form):
            name, email, password = (form.cleaned_data[f] for f in ("name", "email", "current"))
            changed = accounts.change_own_details(user, name=name, email=email, password=password)
            if changed.email == user.email:
                messages.success(request, "Your name is saved.")
            else:
                _follow_address(request, changed, user.email)
            return redirect("account")
    return render(request, "accounts/details.html", {"form": form, "mails": settings.MAIL_ENABLED})


@login_required
@never_cache
def factor(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    return (_keep_factor if user.has_second_factor else _add_factor)(request, user)


@login_required
@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user, secret = signed_in(request), ""
    form = TokenForm(user, posted(request))
    if form.is_valid():
        with refusals_on(form):
            secret = accounts.create_own_token(user, form.cleaned_data["name"])
            form = TokenForm(user)
    context = {"form": form, "secret": secret, "tokens": list_tokens(user)}
    return render(request, "accounts/tokens.html", context)


@login_required
@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    accounts.revoke_token(signed_in(request), pk)
    messages.success(request, "The token is revoked.")
    return redirect("tokens")


def _follow_address(request: HttpRequest, user: User, former: str) -> None:
    update_session_auth_hash(request, user)
    messages.success(request, f"You now sign in as {user.email}. Other devices are signed out.")
    if settings.MAIL_ENABLED and not account_mail.tell_former_address(user, former):
        messages.warning(request, f"The mail that tells {former} of this could not be sent.")


def _add_factor(request: HttpRequest, user: User) -> HttpResponse:
    nonce = request.session.setdefault(_OFFERED, second_factor.new_nonce())
    form = FactorForm(user, posted(request))
    if form.is_valid():
        with refusals_on(form):
            codes = second_factor.add_factor(user, nonce, form.cleaned_data["code"])
            del request.session[_OFFERED]
            update_session_auth_hash(request, user)
            return _show_codes(request, codes, "Your second factor is on.")
    key = totp.key_for(nonce)
    context = {
        "form": form,
        "key": " ".join(key[start : start + 4] for start in range(0, len(key), 4)),
        "picture": qr_picture(totp.app_address(key, user.email)),
    }
    return render(request, "accounts/factor_add.html", context)


def _keep_factor(request: HttpRequest, user: User) -> HttpResponse:
    action = request.POST.get("action")
    form = ConfirmedForm(user, request.POST if action in {"renew", "remove"} else None)
    if form.is_valid():
        with refusals_on(form):
            if action == "renew":
                codes = second_factor.renew_recovery_codes(user)
                return _show_codes(request, codes, "Your earlier codes no longer work.")
            second_factor.remove_factor(user, user)
            update_session_auth_hash(request, user)
            messages.success(request, "Your second factor is off.")
            return redirect("account")
    context = {"form": form, "codes_left": count_recovery_codes(user)}
    return render(request, "accounts/factor.html", context)


def _show_codes(request: HttpRequest, codes: list[str], news: str) -> HttpResponse:
    messages.success(request, news)
    context = {"codes": codes, "text": "\n".join(codes)}
    return render(request, "accounts/recovery_codes.html", context)
