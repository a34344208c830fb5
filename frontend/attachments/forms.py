from django import forms

from frontend.forms import Form
from methods.limits import ATTACHMENT_BYTES, ATTACHMENTS


class AttachmentForm(Form):
    file = forms.FileField(
        max_length=255,
        help_text=f"Up to {ATTACHMENTS} files of {ATTACHMENT_BYTES >> 20} MB each. PNG, JPEG, WebP "
        "and GIF pictures are shown in the page. Anything else is a download.",
    )
    description = forms.CharField(
        required=False,
        max_length=500,
        help_text="A picture needs one: say what it shows, such as “The manifold, from the deck”.",
    )
