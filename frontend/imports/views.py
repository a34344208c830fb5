"""The steps of an import, which are the same for every kind."""

from dataclasses import replace
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, HttpResponseRedirect
from django.utils.http import content_disposition_header

from elicitation.errors import Refused
from elicitation.models import Study, Upload
from elicitation.selectors.originals import find_upload
from elicitation.services import uploads
from elicitation.sheets.encodings import ENCODINGS
from elicitation.sources import Source
from frontend.imports.flow import Choices, Flow, Preview
from frontend.imports.forms import SourceForm
from frontend.pages import refusals_on
from reports.formats import FORMATS

_MOST_PROBLEMS = 1000


class _Unseen(Exception):  # noqa: N818
    """The import would not be the one that the analyst was shown."""


def choose(flow: Flow) -> HttpResponse:
    request = flow.request
    form = SourceForm(request.POST, request.FILES) if request.method == "POST" else SourceForm()
    if form.is_valid():
        with refusals_on(form):
            upload = uploads.hold(flow.user, flow.study, flow.kind, form.source)
            return HttpResponseRedirect(flow.url("import-preview", upload.pk))
    return flow.render("imports/choose.html", form=form, template_url=flow.url("import-template"))


def template(flow: Flow) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, f"{flow.kind}.xlsx")}
    return HttpResponse(flow.template(), FORMATS["xlsx"].content_type, headers=headers)


def check(flow: Flow, upload_id: UUID) -> HttpResponse:
    """Show the preview, read the file again as corrected, or import it."""
    upload, chosen = find_upload(flow.user, upload_id, flow.kind), flow.request.POST.dict()
    if upload and upload.imported_at and upload.study and flow.study in (None, upload.study):
        messages.success(flow.request, "The file is imported.")
        return HttpResponseRedirect(flow.done_url(upload.study))
    if upload is None or upload.study != flow.study:
        messages.warning(flow.request, "That file is no longer held. Choose it again.")
        return HttpResponseRedirect(flow.url("import"))
    if "discard" in chosen:
        uploads.discard(flow.user, upload)
        return HttpResponseRedirect(flow.url("import"))
    source = _source(flow, upload)
    refusals: tuple[str, ...] = ()
    try:
        if "confirm" in chosen:
            return _confirm(flow, upload, source, chosen)
    except _Unseen:
        pass
    except Refused as refusal:
        refusals = refusal.causes
    preview = _preview(flow, source, chosen)
    return flow.render(
        "imports/preview.html",
        upload=upload,
        preview=preview,
        problems=preview.problems[:_MOST_PROBLEMS],
        refusals=refusals,
        encoding=source.encoding,
        encodings=ENCODINGS if source.encoding or source.read_as(upload.kind).notes else None,
        unseen="confirm" in chosen and not refusals and preview.is_ready,
        **preview.context,
    )


def _source(flow: Flow, upload: Upload) -> Source:
    """The file, in the encoding that the address names if it can be read so."""
    guessed = Source(upload.name, bytes(upload.content))
    if (encoding := flow.request.GET.get("encoding")) not in ENCODINGS:
        return guessed
    chosen = replace(guessed, encoding=encoding)
    try:
        chosen.read_as(upload.kind)
    except Refused:
        messages.warning(flow.request, f"The file is not {ENCODINGS[encoding]} text.")
        return guessed
    return chosen


def _confirm(flow: Flow, upload: Upload, source: Source, chosen: Choices) -> HttpResponse:
    done = "The file is imported."
    source.read_as(upload.kind)

    def carry_out() -> Study:
        nonlocal done
        preview = flow.preview(source, chosen)
        if not preview.is_ready or preview.token != chosen.get("seen"):
            raise _Unseen
        done = f"Imported {preview.what}."
        return preview.carry_out()

    study = uploads.import_once(flow.user, upload, carry_out)
    messages.success(flow.request, done)
    return HttpResponseRedirect(flow.done_url(study))


def _preview(flow: Flow, source: Source, chosen: Choices) -> Preview:
    """A choice can cease to exist, as when a colleague removes the assessment."""
    try:
        return flow.preview(source, chosen)
    except Refused:
        return flow.preview(source, {})
