from django.core.paginator import Paginator
from django.http import HttpResponse

from elicitation.selectors.audit import check_trail, get_head
from elicitation.selectors.history import Search, find_entries, get_glossary, list_actors
from elicitation.selectors.runs import get_expert_names
from frontend.history.forms import CheckForm, SearchForm
from frontend.pages import StudyPage, refusals_on, study_view
from reports.history import tell

_ENTRIES_A_PAGE = 50


@study_view("GET")
def index(page: StudyPage) -> HttpResponse:
    names = get_expert_names(page.user, page.study)
    experts = {code: names.get(code, code) for code in page.contents.experts}
    form = SearchForm(page.request.GET, list_actors(page.user, page.study), experts)
    found = (
        find_entries(page.user, page.study, Search(**form.cleaned_data)) if form.is_valid() else ()
    )
    entries = Paginator(found, _ENTRIES_A_PAGE).get_page(page.request.GET.get("page"))
    glossary = get_glossary(page.user, page.study, entries)
    told = [tell(entry, glossary) for entry in entries]
    return page.render("history/index.html", form=form, entries=entries, told=told)


@study_view("GET")
def check(page: StudyPage) -> HttpResponse:
    form, faults = CheckForm(page.request.GET or None), None
    if form.is_valid():
        with refusals_on(form):
            faults = check_trail(page.user, page.study, form.cleaned_data["head"])
    head = get_head(page.user, page.study)
    return page.render("history/check.html", form=form, faults=faults, head=head)
