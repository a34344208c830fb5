"""The audit entries about accounts, in words."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from elicitation.models import AuditEntry
from elicitation.selectors.accounts import get_account, list_account_entries, list_accounts
from frontend.pages import signed_in

PAGE_LENGTH = 50
WORDS = {
    "account.created": "Account created",
    "account.invited": "Invited",
    "account.set_up": "Account set up",
    "account.signed_in": "Signed in",
    "account.signed_out": "Signed out",
    "account.password_refused": "Sign-in refused",
    "account.code_refused": "Wrong code given",
    "account.details_changed": "Details changed",
    "account.password_changed": "Password changed",
    "account.reset_requested": "Password reset asked for",
    "account.password_reset": "Password reset",
    "account.factor_added": "Second factor added",
    "account.factor_removed": "Second factor removed",
    "account.recovery_code_used": "Recovery code used",
    "account.recovery_codes_renewed": "Recovery codes renewed",
    "account.activated": "Activated",
    "account.deactivated": "Deactivated",
    "account.promoted": "Made an administrator",
    "account.demoted": "No longer an administrator",
    "token.created": "API token created",
    "token.revoked": "API token revoked",
}
_BY_A_VISITOR = {"account.password_refused", "account.code_refused", "account.reset_requested"}


@login_required
@require_safe
def activity(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """That of one account or, for an administrator, of all."""
    viewer = signed_in(request)
    account = None if pk is None else viewer if pk == viewer.pk else get_account(viewer, pk)
    entries = list_account_entries(viewer, account)
    page = Paginator(entries, PAGE_LENGTH).get_page(request.GET.get("page"))
    known = [account] if account else list_accounts(viewer)
    emails = {f"account {user.pk}": user.email for user in known}
    rows = [(entry.at, emails.get(entry.subject), _what(entry), _who(entry)) for entry in page]
    context = {"account": account, "rows": rows, "pager": page}
    return render(request, "accounts/activity.html", context)


def _what(entry: AuditEntry) -> str:
    words, after = WORDS.get(entry.action, entry.action), entry.after or {}
    detail = _changes(entry.before, after) if entry.before else after.get("name")
    return f"{words}: {detail}" if detail else words


def _changes(before: dict[str, str], after: dict[str, str]) -> str:
    pairs = ((field, before[field], after[field]) for field in ("name", "email"))
    return "; ".join(
        f"{field} from “{old}” to “{new}”" if old else f"{field} set to “{new}”"
        for field, old, new in pairs
        if old != new
    )


def _who(entry: AuditEntry) -> str:
    if entry.user:
        return str(entry.user)
    return "Someone not signed in" if entry.action in _BY_A_VISITOR else "The server"
