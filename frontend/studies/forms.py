from django import forms

from frontend.forms import Form, TextField


class NewStudyForm(Form):
    title = forms.CharField(
        max_length=500,
        help_text="The operation that is assessed, such as “Bunkering at anchor”.",
    )
    scenario = TextField(
        required=False,
        rows=8,
        help_text="Experts read this first and judge everything against it. Say who does the "
        "work, where and when, and under what weather, time pressure and fatigue.",
    )


class DescriptionForm(NewStudyForm):
    video = forms.URLField(
        label="Link to a video",
        required=False,
        max_length=2000,
        assume_scheme="https",
        help_text="Experts open it on its own site, so check that they can without signing in.",
    )
    source = TextField(
        required=False, rows=2, help_text="A procedure, report or paper that the study draws on."
    )


class CopyForm(Form):
    title = forms.CharField(label="Title of the new study", max_length=500)
    decisions = forms.BooleanField(
        label="Keep the panel’s decisions",
        required=False,
        help_text="Such as each task’s type and conditions, with the reasons given for them.",
    )


class StudyFileForm(Form):
    file = forms.FileField(
        label="Study file",
        help_text="A .json file that was downloaded from Hepwise, or written in its format.",
        widget=forms.FileInput({"accept": ".json,application/json"}),
    )
