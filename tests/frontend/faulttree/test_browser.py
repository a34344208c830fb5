import pytest
from playwright.sync_api import expect

from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible


def test_a_gate_is_chosen_and_extended_and_the_figure_follows(server, new_page):
    analyst = AnalystPages(new_page(), server).set_up()
    page = analyst.page
    analyst.press("Open example: Losing containers")
    analyst.section("Fault tree")
    top = page.locator(".workbench__bar")
    expect(top).to_contain_text("5.56E-01")

    diagram = page.get_by_role("region", name="Diagram")
    analyst.press("Full screen")
    expect(page.locator("#live:fullscreen")).to_be_visible()
    analyst.press("Fit")
    box = diagram.locator("rect").last
    width = box.bounding_box()["width"]
    diagram.get_by_role("link", name="IE2 Lashing").press("Enter")
    page.get_by_role("link", name="Add events").click()
    page.get_by_text("An event with a fixed figure").click()
    page.get_by_label("What happens").fill("A twistlock breaks")
    page.get_by_label("Probability").fill("1 in 2")
    assert_accessible(page)
    analyst.press("Add")

    expect(diagram.get_by_role("link", name="A twistlock breaks")).to_be_visible()
    expect(top).to_contain_text("7.78E-01")
    assert box.bounding_box()["width"] == pytest.approx(width, abs=1)
