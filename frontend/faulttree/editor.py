"""The diagram, with the chosen gate or event and its forms beside it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect
from django.utils.safestring import mark_safe

from elicitation.models import Role
from elicitation.services.faulttree import SECTION, changing_tree
from elicitation.services.sections import fingerprint
from frontend.faulttree import forms
from frontend.faulttree.current import CurrentTree
from frontend.pages import StudyPage, refusals_on, study_view
from methods.faulttree.model import FaultTree
from reports.charts.faulttree import KEY, Diagram, nature

_STARTS: dict[str, type[forms.Edit]] = {"start": forms.AddGate, "tasks": forms.FromTasks}
_EVENT_EDITS: dict[str, type[forms.Edit]] = {
    "change": forms.EditEvent,
    "move": forms.Move,
    "remove": forms.Remove,
}
_GATE_EDITS = _EVENT_EDITS | {
    "change": forms.EditGate,
    "events": forms.AddInputs,
    "gate": forms.AddGate,
}


@study_view("GET", "POST")
def workbench(page: StudyPage) -> HttpResponse:
    current, query = CurrentTree(page), page.request.GET
    draft = current.draft
    node = query.get("node", draft.top)
    edits = _GATE_EDITS if node in draft.gates else _EVENT_EDITS if node in draft else {}
    edit = (edits if node else _STARTS).get(query.get("do", ""))
    if edit is None and page.posted is not None:
        return _overtaken(page)
    form = edit(page, draft, node) if edit and page.can_edit else None
    if form and (saved := _save(current, form)):
        return saved
    if current.tree is None:
        return page.render("faulttree/start.html", current=current, form=form)
    view = _view(current, current.tree, node if node in draft else draft.top)
    return page.render("faulttree/editor.html", current=current, **view, form=form)


@study_view("GET", "POST", read=Role.ANALYST)
def import_file(page: StudyPage) -> HttpResponse:
    current = CurrentTree(page)
    form = forms.Import(page, current.draft, "")
    return _save(current, form) or page.render("faulttree/import.html", current=current, form=form)


def _save(current: CurrentTree, form: forms.Edit) -> HttpResponse | None:
    page = current.page
    if form.is_valid():
        based_on = form.based_on if form.guarded else None
        with refusals_on(form):
            with changing_tree(page.user, page.study, based_on) as draft:
                node = form.apply(draft)
            messages.success(page.request, "The change is saved.")
            if not draft.gates:
                return page.redirect("faulttree:index")
            return HttpResponseRedirect(current.url(node if node in draft else draft.top))
        form.based_on = fingerprint(page.study, SECTION)  # the page shows this version
    return None


def _overtaken(page: StudyPage) -> HttpResponse:
    """A colleague removed what was being edited. The words and figures typed are given back."""
    fields = forms.AddGate.base_fields
    names = ("title", "event", "probability", "p05", "p95")
    typed = {fields[name].label: text for name in names if (text := page.posted.get(name))}
    return page.render("faulttree/overtaken.html", typed=typed)


def _view(current: CurrentTree, tree: FaultTree, id_: str) -> dict[str, Any]:
    diagram = Diagram(tree, current.probabilities)
    sheets, nodes, draft = diagram.sheets, diagram.nodes, current.draft
    numbered = {str(sheet.number): sheet for sheet in sheets.all}
    home = sheets.all[sheets.homes.get(id_, 1) - 1]
    sheet = numbered.get(current.page.request.GET.get("sheet", ""), home)
    event, contents = draft.events.get(id_, {}), current.page.contents
    inputs = draft.gates.get(id_, {}).get("inputs", ())
    return {
        "svg": mark_safe(diagram.svg(sheet, current.url, id_)),  # the serialiser escapes all text
        "key": KEY,
        "sheet_title": diagram.title(sheet) if sheets.all[1:] else "",
        "node": nodes[id_],
        "nodes": nodes.values(),
        "nature": nature(nodes[id_]),
        "task": contents.tasks[event["task"]] if "task" in event else None,
        "assessment": contents.assessments[event["assessment"]] if "task" in event else None,
        "inputs": [nodes[other] for other in inputs],
        "parents": [nodes[other] for other in draft.parents(id_)],
        "loose": [node for node in nodes.values() if node.id not in sheets.homes],
    }
