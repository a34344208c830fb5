from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response
from django.utils.http import content_disposition_header, quote_etag
from django.views.decorators.http import require_safe

from elicitation.models import Attachment
from elicitation.selectors.attachments import get_attachment, get_shown_attachment, list_attachments
from elicitation.selectors.links import live_link
from elicitation.services import attachments
from frontend.attachments.forms import AttachmentForm
from frontend.pages import StudyPage, refusals_on, study_view
from methods.limits import ATTACHMENT_BYTES


@study_view("GET", "POST")
def index(page: StudyPage) -> HttpResponse:
    form = AttachmentForm(page.posted, page.request.FILES or None)
    if form.is_valid():
        file = form.cleaned_data["file"]
        with refusals_on(form):
            added = attachments.attach(
                page.user,
                page.study,
                name=file.name,
                content=file.read(ATTACHMENT_BYTES + 1),
                description=form.cleaned_data["description"],
            )
            messages.success(page.request, f"“{added}” is added to the scenario.")
            return page.redirect("study:files")
    files = list_attachments(page.user, page.study)
    return page.render(
        "attachments/index.html",
        form=form,
        present=[file for file in files if not file.removed_at],
        removed=[file for file in files if file.removed_at],
    )


@study_view("POST")
def remove(page: StudyPage, pk: int) -> HttpResponse:
    attachment = get_attachment(page.user, page.study, pk)
    attachments.remove_attachment(page.user, attachment)
    messages.success(page.request, f"Experts no longer see “{attachment}”. It stays on record.")
    return page.redirect("study:files")


@study_view("GET")
def to_member(page: StudyPage, pk: int) -> HttpResponse:
    return _serve(page.request, get_attachment(page.user, page.study, pk))


@require_safe
def to_expert(request: HttpRequest, token: str, pk: int) -> HttpResponse:
    return _serve(request, get_shown_attachment(live_link(token), pk))


def _serve(request: HttpRequest, attachment: Attachment) -> HttpResponse:
    """Never as active content. A browser may keep it, but asks each time whether it still may."""
    picture, etag = attachment.picture_type, quote_etag(attachment.file_id)
    response = get_conditional_response(request, etag) or HttpResponse(
        bytes(attachment.file.content),
        content_type=picture or "application/octet-stream",
        headers={"Content-Disposition": content_disposition_header(not picture, attachment.name)},
    )
    response["ETag"] = etag
    response["Cache-Control"] = "private, no-cache"
    response["Content-Security-Policy"] = "sandbox; default-src 'none'"
    response["X-Content-Type-Options"] = "nosniff"
    return response
