import pytest
from playwright.sync_api import expect

from elicitation.models import Study
from tests.elicitation.sheets.answers.sheets import as_xlsx
from tests.support.browser import assert_accessible
from tests.support.studies import document_of

ROWS = [["No.", "Task", "Kind of job"], ["1", "Agree the plan", "E"], ["2", "Connect", "F"]]


@pytest.mark.parametrize(("width", "scripts"), [(1280, True), (360, False)])
def test_upload_correct_a_column_and_confirm(signed_in_page, width, scripts):
    page = signed_in_page("/", width, java_script_enabled=scripts)
    page.get_by_role("link", name="Start from a spreadsheet").click()
    file = {"name": "jobs.xlsx", "mimeType": "application/zip", "buffer": as_xlsx(ROWS)}
    page.get_by_label("Choose a file").set_input_files(file)
    page.get_by_role("button", name="Show the preview").click()
    expect(page.get_by_text("Nothing was read from column C")).to_be_visible()

    page.get_by_label("Title of the study").fill("Bunkering")
    page.get_by_label("Column C").select_option(label="Task type")
    if not scripts:
        page.get_by_role("button", name="Update the preview").click()
    expect(page.get_by_role("cell", name="F", exact=True)).to_be_visible()
    if scripts:
        assert_accessible(page)
    page.get_by_role("button", name="Import 2 tasks").click()

    expect(page.get_by_text("Imported 2 tasks.")).to_be_visible()
    document = document_of(Study.objects.get(title="Bunkering"))
    assert [(j.task, j.answer) for j in document.judgements] == [("1", "E"), ("2", "F")]
