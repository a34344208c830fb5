"""A CREAM study from an empty installation to a comparison of two runs, all in the browser."""

from playwright.sync_api import expect

from tests.methods.cream.test_method import NEUTRAL
from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible
from tests.support.expert import ExpertPages

TASK = "Send lines"


def test_cream_is_elicited_in_one_round_and_its_variants_compared(server, new_page):
    analyst = AnalystPages(new_page(), server).set_up()
    page = analyst.page
    analyst.create_study("Mooring").section("Tasks").paste_outline(f"1 {TASK}")
    analyst.add_assessment("CREAM with a context index")
    [link] = analyst.invite(["Test Master"])
    analyst.open_round()

    expert = ExpertPages(new_page(width=360), link)
    expert.answer(TASK, "E5", "Likeliest failure")
    assert_accessible(expert.page)
    expert.answer(TASK, NEUTRAL | {"time": "continuously-inadequate"}, "Conditions of work")
    expert.submit()
    analyst.section("Results")
    expect(page.locator("#finding")).to_contain_text("5.46E-02")
    page.locator("#tasks").get_by_role("link", name=TASK).click()
    expect(page.locator("#finding")).to_contain_text("Control is tactical")

    analyst.section("Assessments")
    page.get_by_role("link", name="CREAM with a context index").click()
    page.get_by_role("link", name="Settings").click()
    page.get_by_label("A weight for each condition").check()
    analyst.press("Save")
    page.get_by_text("Your own constants").click()
    assert_accessible(page)
    analyst.section("Results")
    expect(page.locator("#finding")).to_contain_text("1.50E-01")

    page.get_by_role("link", name="Earlier runs").click()
    page.get_by_role("link", name="What changed").first.click()
    expect(page.locator("#inputs")).to_contain_text("to “A weight for each condition”")
    expect(page.locator("#finding")).to_contain_text("rose from 5.46E-02 to 1.50E-01")
    page.set_viewport_size({"width": 360, "height": 800})
    assert_accessible(page)
