"""A chart for the web: inline SVG whose marks are links, so it needs no script and no style."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from django.http import Http404, HttpResponse
from django.utils.http import urlencode
from django.utils.safestring import SafeString

from frontend.pages import StudyPage
from frontend.results.reading import Reading
from reports.charts.inline import Address, inline_svg
from reports.document import Picture
from reports.gallery import CONTENT_TYPES, WIDE, as_file
from reports.pictures import Illustrated
from reports.tables import Table

ENDINGS = tuple(CONTENT_TYPES)
_NARROW = 300


@dataclass(frozen=True)
class Figure:
    """A chart drawn twice, for ``results/parts/chart.html``. CSS shows the one that fits."""

    picture: Picture
    table: Table
    wide: SafeString
    narrow: SafeString
    downloads: Mapping[str, str]  # the address of each kind of file


def figure(
    illustrated: Illustrated | None,
    reading: Reading,
    *,
    lead_url: Address | None = None,
    in_report: bool = True,
) -> Figure | None:
    """Its marks lead to the tasks' working, unless ``lead_url`` says where else.

    If the run's report may lack the chart, its files come from this page, by ``asked_file``.
    """
    if illustrated is None or reading.run is None:
        return None
    page, picture, number = reading.page, illustrated.picture, reading.run.number

    def file_url(ending: str) -> str:
        if in_report:
            return page.url("reports:picture", number, picture.id, ending)
        query = page.request.GET.dict() | {"file": f"{picture.id}.{ending}"}
        return f"{page.request.path}?{urlencode(query)}"

    lead_url = lead_url or partial(reading.task_url, assessment=picture.assessment)
    wide, narrow = (inline_svg(picture, width, lead_url) for width in (WIDE, _NARROW))
    return Figure(picture, illustrated.table, wide, narrow, {end: file_url(end) for end in ENDINGS})


def asked_file(reading: Reading, *offered: Illustrated | None) -> HttpResponse | None:
    """One of a page's charts as a file, if that is what the query asks for."""
    if reading.run is None or not (name := reading.page.request.GET.get("file")):
        return None
    id_, _, ending = name.rpartition(".")
    picture = next((each.picture for each in offered if each and each.picture.id == id_), None)
    return picture_file(reading.page, reading.run.number, picture, ending)


def picture_file(
    page: StudyPage, number: int, picture: Picture | None, ending: str
) -> HttpResponse:
    """A picture of run ``number``, to download."""
    if picture is None or ending not in ENDINGS:
        raise Http404("This run has no such chart.")
    name = f"-run-{number}-{picture.id}.{ending}"
    return page.export(as_file(picture, ending), name, CONTENT_TYPES[ending])
