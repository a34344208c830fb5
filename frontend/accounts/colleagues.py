"""The administrator's pages."""

from collections.abc import Callable
from functools import partial

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from elicitation.errors import Refused
from elicitation.models import User
from elicitation.selectors.accounts import count_sole_ownerships, get_account, list_accounts
from elicitation.services import colleagues
from frontend.accounts.forms import ColleagueForm, NameForm
from frontend.accounts.pages import origin_of, posted
from frontend.pages import refusals_on, signed_in

_ACTIONS: dict[str, tuple[Callable[[User, int], None], str]] = {
    "activate": (partial(colleagues.set_active, active=True), "The account is active."),
    "deactivate": (partial(colleagues.set_active, active=False), "The account is deactivated."),
    "promote": (partial(colleagues.set_administrator, appointed=True), "They manage accounts."),
    "demote": (
        partial(colleagues.set_administrator, appointed=False),
        "They no longer manage accounts.",
    ),
    "remove-factor": (colleagues.remove_lost_factor, "The second factor is removed."),
}


@login_required
@never_cache
def index(request: HttpRequest) -> HttpResponse:
    administrator = signed_in(request)
    form = ColleagueForm(posted(request))
    context = {
        "accounts": list_accounts(administrator),
        "form": form,
        "mails": settings.MAIL_ENABLED,
    }
    if form.is_valid():
        with refusals_on(form):
            email = form.cleaned_data["email"]
            invited, link = colleagues.invite_colleague(administrator, email, origin_of(request))
            context |= {"invited": invited, "link": link, "form": ColleagueForm()}
    return render(request, "accounts/colleagues.html", context)


@login_required
def colleague(request: HttpRequest, pk: int) -> HttpResponse:
    administrator = signed_in(request)
    account = get_account(administrator, pk)
    if chosen := _ACTIONS.get(request.POST.get("action", "")):
        act, news = chosen
        try:
            act(administrator, pk)
        except Refused as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, news)
        return redirect("colleague", pk)
    form = NameForm(posted(request), initial={"name": account.name})
    if form.is_valid():
        with refusals_on(form):
            colleagues.rename(administrator, pk, form.cleaned_data["name"])
            messages.success(request, "The name is saved.")
            return redirect("colleague", pk)
    owned = count_sole_ownerships(administrator, account)
    context = {"account": account, "owned": owned, "form": form}
    return render(request, "accounts/colleague.html", context)
