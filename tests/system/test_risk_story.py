"""From an intolerable operation, through measures, to a lower cell of the matrix."""

from playwright.sync_api import expect

from tests.support.analyst import AnalystPages


def add_measure(analyst, percent):
    """Act on whatever leads the ranking, and wait for the measure's effect."""
    page = analyst.page
    page.locator("#drivers").get_by_role("link", name="Add a measure").first.click()
    expect(page.get_by_label("What will be done?")).not_to_be_empty()
    page.get_by_label("How much of the condition").fill(percent)
    page.get_by_label("Owner").fill("Chief officer")
    page.get_by_label("Due date").fill("2031-03-01")
    analyst.press("Save measure")
    expect(page.locator("#measures li").last).to_contain_text("On its own it lowers")


def test_measures_take_lng_bunkering_from_intolerable_to_tolerable(start_server, new_page):
    analyst = AnalystPages(new_page(), start_server("embedded")).set_up()
    page, verdict = analyst.page, analyst.page.locator("#verdict")
    analyst.press("Open example: Ship-to-ship LNG bunkering")
    analyst.section("Risk")
    expect(verdict).to_contain_text("There is no verdict yet")

    page.get_by_role("link", name="Set the severity").click()
    page.get_by_role("radio", name="Moderate").check()
    analyst.press("Save severities")
    expect(verdict).to_contain_text("The risk is intolerable")
    expect(verdict).to_contain_text("5.54E-01")
    expect(page.locator("#drivers li").first).to_contain_text("takes over from 2.8")

    for _ in range(9):  # each time, another task takes over as the weakest
        add_measure(analyst, "100")
    expect(verdict).to_contain_text("The measures take the risk from intolerable to tolerable")
    matrix = page.locator("#matrix .chart__wide")
    marks = (matrix.get_by_text(word, exact=True) for word in ("Before", "After"))
    before, after = (mark.bounding_box() for mark in marks)
    assert after["y"] > before["y"]

    page.get_by_role("link", name="Review run").click()
    page.get_by_text("Review it yourself").click()
    page.get_by_role("radio", name="Approve").check()
    page.get_by_label("Comment").fill("The measures are enough")
    analyst.press("Record the review")
    expect(analyst.section("Risk").page.locator("#approval")).to_contain_text("Approved")
    add_measure(analyst, "100")
    expect(page.locator("#approval")).to_contain_text("Approval out of date")
