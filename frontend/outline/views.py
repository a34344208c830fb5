from django.contrib import messages
from django.http import HttpResponse

from elicitation import outline
from elicitation.selectors.studies import get_outline
from elicitation.services.outline import save_outline
from frontend.outline.forms import RULES, OutlineForm, lines, posted_rows
from frontend.pages import StudyPage, study_view


@study_view("GET", "POST")
def edit(page: StudyPage) -> HttpResponse:
    stored = get_outline(page.user, page.study)
    rows = stored if page.posted is None else posted_rows(page.posted)
    form = OutlineForm(page.posted)
    if form.is_valid():
        with form.asking_first():
            extended = outline.extend(rows, outline.read_outline(form.cleaned_data["pasted"]))
            seen = {name: form.cleaned_data[name] for name in ("based_on", "accepted")}
            save_outline(page.user, page.study, extended, **seen)
            messages.success(page.request, "The tasks are saved.")
            return page.redirect("outline:index")
    return page.render(
        "outline/edit.html" if page.can_edit else "outline/read.html",
        form=form,
        lines=lines(rows),
        rules=RULES,
        in_tree=_in_fault_tree(page),
        based_on=outline.fingerprint(stored),
    )


def _in_fault_tree(page: StudyPage) -> set[int]:
    """The tasks whose HEPs the fault tree takes, and which therefore cannot be removed."""
    events = page.study.sections.get("fault_tree", {}).get("events", [])
    codes = {event.get("task") for event in events}
    return {task.pk for code, task in page.contents.tasks.items() if code in codes}
