from playwright.sync_api import expect

from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible
from tests.support.expert import ExpertPages
from tests.support.questionnaire import Workbook


def download(page):
    with page.expect_download() as started:
        page.get_by_role("button", name="Download for round 1").click()
    return Workbook(started.value.path().read_bytes())


def upload(page, book):
    file = {"name": "mine.xlsx", "mimeType": "application/octet-stream", "buffer": book.content}
    page.get_by_label("The workbook").set_input_files(file)
    with page.expect_navigation():
        page.get_by_role("button", name="Upload the workbook").click()


def test_one_expert_uploads_and_another_only_has_mail(server, new_page):
    analyst = AnalystPages(new_page(), server).set_up().create_study("Mooring", "A calm evening.")
    analyst.paste_outline("1 Send lines").add_assessment("Marine HEART with fuzzy")
    analyst.decide("1", "E", ["EPC2", "EPC10", "EPC15"])
    link, _ = analyst.invite(["Expert 1", "Expert 2"])
    analyst.open_round()

    page = ExpertPages(new_page(360), link).page
    page.goto(link)
    page.get_by_role("link", name="Answer in Excel").click()
    book = download(page).fill(1, {0: "A more: 2", 1: "Much"})
    upload(page, book)
    expect(page.get_by_role("main")).to_contain_text(f"{book.place(1, 1)}It says “Much”")
    assert_accessible(page)
    upload(page, book.fill(1, {1: "B more: 3", 2: "A more: 2"}))
    expect(page.get_by_role("heading", name="1 answer is submitted")).to_be_visible()

    page = analyst.section("Panel").page
    page.get_by_role("link", name="Expert 2").first.click()
    page.get_by_role("link", name="Download or upload a workbook").click()
    upload(page, download(page).agree().fill(1, {0: "A more: 2", 1: "B more: 3", 2: "A more: 2"}))
    expect(page.get_by_role("main")).to_contain_text("do not fit together")
    assert_accessible(page)
    analyst.section("Panel")
    expect(page.get_by_text("Submitted", exact=True)).to_have_count(2)
