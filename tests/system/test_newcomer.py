"""A newcomer practises, adds a picture and fills the library, on pages that axe-core passes."""

from playwright.sync_api import expect

from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible, assert_fits


def test_a_newcomer_finds_their_way(server, new_page):
    page = new_page()
    analyst = AnalystPages(page, server).set_up()

    def look():
        assert_accessible(page)
        assert_fits(page, 360)

    def follow(name):
        page.get_by_role("link", name=name).first.click()

    look()
    picture = {"name": "home.png", "mimeType": "image/png", "buffer": page.screenshot()}
    analyst.press("Start a practice study")
    follow("Pictures and documents")
    page.get_by_label("File", exact=True).set_input_files(picture)
    page.get_by_label("Description").fill("The home page")
    analyst.press("Add file")
    look()
    analyst.section("Overview")
    expect(page.get_by_alt_text("The home page")).to_have_js_property("naturalWidth", 1280)
    look()

    fetched = []
    page.context.on("request", lambda request: fetched.append(request.url))
    with page.expect_popup() as popup:
        analyst.press("Take your seat")
    popup.value.wait_for_load_state("networkidle")
    expect(popup.value.get_by_alt_text("The home page").first).to_be_attached()
    assert not [url for url in fetched if "/files/" in url]
    popup.value.close()

    follow("Library")
    look()
    follow("Start from “HEART generic task types”")
    page.get_by_label("Probability").first.fill("0,99")
    analyst.press("Save")
    expect(page.get_by_role("alert")).to_contain_text("Type 1: Probability must lie between")
    look()
    page.get_by_label("Probability").first.fill("0,5")
    analyst.press("Add rows")
    expect(page.get_by_role("group", name="Type 10")).to_be_in_viewport()
    analyst.press("Save")
    expect(page.get_by_role("cell", name="0.5", exact=True)).to_be_visible()
    look()
