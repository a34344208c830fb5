"""Reading the tree: its solution, its sheets and its file."""

from dataclasses import replace

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.utils.safestring import mark_safe

from elicitation.errors import Refused
from frontend.faulttree.current import CurrentTree
from frontend.pages import StudyPage, study_view
from frontend.results.charts import figure
from frontend.results.reading import Reading
from methods.faulttree.mef import write_mef
from methods.faulttree.model import FaultTree
from reports import pictures
from reports.charts.faulttree import KEY, Diagram
from reports.charts.sheets import PAGE
from reports.faulttree import MEASURES, cut_set_table, importance_table, solved_tree

_SHEETS_A_PAGE = 50
_FIRST_ROWS = 12  # of a long table; the rest are folded away


@study_view("GET")
def solution(page: StudyPage, number: int | None = None) -> HttpResponse:
    current = CurrentTree(page)
    reading = current.reading if number is None else Reading(page, number)
    if not (solved := reading.subject and solved_tree(reading.subject)):
        return page.render("faulttree/solution.html", current=current, reading=reading)
    measures, cut_sets = importance_table(solved), cut_set_table(solved)
    ranked = list(zip(solved.ranked, measures.rows, strict=True))
    return page.render(
        "faulttree/solution.html",
        current=current,
        reading=reading,
        solved=solved,
        chart=figure(pictures.importance(solved), reading, lead_url=current.url),
        columns=measures.columns,
        ranked=ranked[:_FIRST_ROWS],
        more_ranked=ranked[_FIRST_ROWS:],
        meanings=MEASURES,
        cut_sets=replace(cut_sets, rows=cut_sets.rows[:_FIRST_ROWS]),
        more_cut_sets=replace(
            cut_sets, title="Less likely cut sets", explanation="", rows=cut_sets.rows[_FIRST_ROWS:]
        ),
    )


@study_view("GET")
def sheets(page: StudyPage) -> HttpResponse:
    current = CurrentTree(page)
    diagram = Diagram(_tree(current), current.probabilities, PAGE)
    batch = Paginator(diagram.sheets.all, _SHEETS_A_PAGE).get_page(page.request.GET.get("page"))
    drawings = [(diagram.title(sheet), mark_safe(diagram.svg(sheet))) for sheet in batch]
    return page.render(
        "faulttree/sheets.html", current=current, key=KEY, batch=batch, drawings=drawings
    )


@study_view("GET")
def export_file(page: StudyPage) -> HttpResponse:
    current = CurrentTree(page)
    tree = _tree(current)
    is_behind = current.solved is None or current.reading.watch.standing.newer
    if is_behind and any(event.task for event in tree.events):
        raise Refused("The latest changes have not been computed yet. Export again once they are.")
    content = write_mef(tree, current.probabilities, page.study.title)
    return page.export(content, "-fault-tree.xml", "application/xml")


def _tree(current: CurrentTree) -> FaultTree:
    if current.tree is None:
        raise Refused("The study has no fault tree yet.")
    return current.tree
