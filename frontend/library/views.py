from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from elicitation.errors import Forbidden, NotFound
from elicitation.library import built_in
from elicitation.selectors.library import get_entry, list_changes, list_entries
from elicitation.services import library
from frontend.library.editor import Editor
from frontend.library.shelves import SHELVES, Shelf
from frontend.pages import signed_in

_ADAPTED = "Adapted from: "


@login_required
@require_safe
def index(request: HttpRequest) -> HttpResponse:
    entries = list(list_entries(signed_in(request)))
    shelves = [
        (shelf, [e for e in entries if e.kind == kind and not e.retired_at], built_in(shelf.kind))
        for kind, shelf in SHELVES.items()
    ]
    retired = [entry for entry in entries if entry.retired_at]
    return render(request, "library/index.html", {"shelves": shelves, "retired": retired})


@login_required
def add(request: HttpRequest, kind: str) -> HttpResponse:
    if kind not in SHELVES:
        raise NotFound("The library has no such shelf.")
    shelf = SHELVES[kind]
    editor = Editor(shelf, _starting_point(request, shelf), 0, _posted(request))
    if editor.is_ready():
        with editor.refusals():
            entry = library.add_entry(signed_in(request), shelf.kind, editor.content)
            messages.success(request, f"“{entry}” is in the library.")
            return redirect("library:entry", entry.pk)
    return render(request, "library/edit.html", {"editor": editor})


@login_required
@require_safe
def read(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    entry = get_entry(user, pk)
    shelf = SHELVES[entry.kind]
    columns = [c for c in shelf.columns if any(c.text(row) for row in entry.rows)]
    context = {
        "entry": entry,
        "shelf": shelf,
        "columns": columns,
        "rows": [[(column, column.text(row)) for column in columns] for row in entry.rows],
        "changes": list_changes(user, entry),
        "can_edit": entry.is_kept_by(user),
    }
    return render(request, "library/entry.html", context)


@login_required
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    entry = get_entry(user, pk)
    if not entry.is_kept_by(user):
        raise Forbidden("Only its author or an administrator can change it. You can copy it.")
    editor = Editor(SHELVES[entry.kind], entry.content, entry.version, _posted(request))
    if editor.is_ready():
        with editor.refusals():
            library.change_entry(user, entry, editor.content, version=editor.version)
            messages.success(request, "Saved. Studies keep the copy that they already have.")
            return redirect("library:entry", pk)
    return render(request, "library/edit.html", {"editor": editor, "entry": entry})


@login_required
@require_POST
def retire(request: HttpRequest, pk: int, *, retired: bool) -> HttpResponse:
    user = signed_in(request)
    library.set_retired(user, get_entry(user, pk), retired)
    return redirect("library:entry", pk)


def _starting_point(request: HttpRequest, shelf: Shelf) -> dict[str, Any]:
    """A copy of a built-in table or of an entry, if the address names one."""
    tables = {f"built-in-{n}": table for n, table in enumerate(built_in(shelf.kind), 1)}
    tables |= {
        str(e.pk): e.content for e in list_entries(signed_in(request)).filter(kind=shelf.kind)
    }
    if (table := tables.get(request.GET.get("from", ""))) is None:
        return {}
    rows = [_adapted(row) for row in table[shelf.kind]]
    return _adapted(table) | {"title": f"{table['title']} (adapted)", shelf.kind.value: rows}


def _adapted(part: dict[str, Any]) -> dict[str, Any]:
    """So that a figure which is then changed is not put down to the original's source."""
    source = part.get("source", "").removeprefix(_ADAPTED)
    return part | {"source": _ADAPTED + source} if source else part


def _posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
