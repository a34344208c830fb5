from django import forms

from elicitation.models import Expert, User
from elicitation.services import offline
from elicitation.sheets.questionnaire.outcome import Outcome
from frontend.forms import Form
from frontend.pages import refusals_on
from methods.limits import SHEET_BYTES


class UploadForm(Form):
    file = forms.FileField(
        label="The workbook",
        widget=forms.FileInput({"accept": ".xlsx"}),
        error_messages={"required": "Choose the workbook that was filled in."},
    )
    partial = forms.BooleanField(
        label="Submit the complete answers even if some questions are left open", required=False
    )

    def upload(self, actor: User | Expert, expert: Expert) -> Outcome | None:
        """None if no file was taken. The form's errors then say why."""
        if self.is_valid():
            file, partial = self.cleaned_data["file"], self.cleaned_data["partial"]
            with refusals_on(self):
                content = file.read(SHEET_BYTES + 1)
                return offline.upload_workbook(actor, expert, file.name, content, partial=partial)
        return None
