"""The charts of a run, or of a comparison."""

from collections.abc import Iterator
from typing import Literal

from elicitation.api.calls import RunCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Download, Out, Page
from elicitation.errors import NotFound
from elicitation.services.exports import record_export
from reports import gallery
from reports.api.comparison import PagedSides, Sides, compared, finished
from reports.document import Picture
from reports.stored import subject_for


class ChartDetails(Out):
    id: str
    """The numbers in it are places: of an assessment in the study, of a task, or of a sheet."""
    title: str
    caption: str


class ChartFile(Sides):
    format: Literal["svg", "png"] = "svg"


@operation()
def list_charts(call: RunCall, query: PagedSides) -> Page[ChartDetails]:
    """List a run's charts. Asked as for a comparison, it lists the charts of that."""
    return call.page([*_pictures(call, query)], query, ChartDetails.of)


@operation()
def download_chart(call: RunCall, chart_id: str, query: ChartFile) -> Download:
    """Download a chart. For one of a comparison, name the sides again."""
    picture = next((each for each in _pictures(call, query) if each.id == chart_id), None)
    if picture is None:
        raise NotFound("This run has no such chart.")
    name = f"run-{call.run.number}-{picture.id}.{query.format}"
    content = gallery.as_file(picture, query.format)
    record_export(call.user, call.run.study, name, content)
    return Download(name, content, gallery.CONTENT_TYPES[query.format])


def _pictures(call: RunCall, sides: Sides) -> Iterator[Picture]:
    if sides.given("earlier", "first", "second"):
        pairs, _ = compared(call, sides)
        return (each.picture for pair in pairs for each in gallery.of_comparison(pair))
    return (each.picture for each in gallery.of_result(subject_for(call.user, finished(call.run))))
