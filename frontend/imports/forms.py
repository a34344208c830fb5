from django import forms

from elicitation.sources import Source, file_name
from frontend.forms import Form
from methods.limits import SHEET_BYTES


class SourceForm(Form):
    file = forms.FileField(
        required=False,
        label="Choose a file",
        help_text=f"An Excel workbook (.xlsx) or a CSV file, of up to {SHEET_BYTES >> 20} MB.",
        widget=forms.FileInput({"accept": ".xlsx,.xlsm,.xls,.csv,.tsv,.txt"}),
    )
    pasted = forms.CharField(
        required=False,
        strip=False,  # a leading tab is an empty first cell
        label="Or paste cells",
        help_text="Select them in Excel, with their headings, and copy them here.",
        widget=forms.Textarea({"rows": 6, "wrap": "off", "spellcheck": "false"}),
    )

    def clean(self) -> None:
        given = [self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "").strip()]
        if all(given):
            raise forms.ValidationError("Choose a file or paste cells, but not both.")
        if not any(given) and not self.errors:
            raise forms.ValidationError("Choose a file, or paste some cells.")

    @property
    def source(self) -> Source:
        if file := self.cleaned_data["file"]:
            return Source(file_name(file.name) or "file", file.read(SHEET_BYTES + 1))
        return Source("", self.cleaned_data["pasted"].encode())
