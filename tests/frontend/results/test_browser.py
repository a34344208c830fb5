import functools

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from elicitation.entries import WHOLE
from elicitation.services import runs
from tests.reports.made import direct_study
from tests.support.browser import assert_accessible
from tests.support.studies import answer, store


@pytest.fixture
def study(owner, transactional_db):
    return store(owner, direct_study({str(n): n / 10_000 for n in range(1, 41)}))


@pytest.fixture
def open_results(signed_in_page, study):
    return functools.partial(signed_in_page, reverse("results:index", args=[study.pk]))


def compute(study):
    runs.compute(study.runs.latest("number").pk)


def test_results_arrive_and_refresh_without_losing_the_readers_place(open_results, study):
    page = open_results()
    expect(page.get_by_role("status")).to_contain_text("Queued")
    page.evaluate("window.neverReloaded = true")
    compute(study)
    expect(page.locator("#finding")).to_contain_text("8.20E-02")

    summary = page.locator("#method-panel summary")
    summary.click()
    place = summary.bounding_box()["y"]
    answer(study.experts.get(code="E2"), {WHOLE: "0.01"})
    compute(study)
    expect(page.locator("#finding")).to_contain_text("8.29E-02")
    expect(page.locator("#method-panel table")).to_be_hidden()  # as the reader left it
    expect(summary).to_be_focused()
    assert summary.bounding_box()["y"] == pytest.approx(place, abs=2)
    assert page.evaluate("window.neverReloaded")

    page.context.set_offline(True)
    expect(page.get_by_role("alert")).to_contain_text("may be out of date")
    page.context.set_offline(False)
    expect(page.get_by_role("alert")).to_be_hidden()


@pytest.mark.parametrize("width", [360, 1280])
def test_a_mark_has_a_tooltip_and_leads_to_its_task(open_results, study, width):
    compute(study)
    page = open_results(width=width)
    assert_accessible(page)
    page.locator(".chart svg a:visible").last.hover()
    expect(page.locator(".tooltip")).to_contain_text("Step 1: 1.00E-04, about 1 in 10,000")
    page.locator(".chart svg a:visible").first.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("40 Step 40")
    page.locator("#answers summary").click()
    assert_accessible(page)
    page.get_by_role("navigation", name="Where this task is").get_by_text("Results").click()
    page.get_by_role("link", name="Earlier runs").click()
    assert_accessible(page)
    page.get_by_role("link", name="Run 1").click()
    assert_accessible(page)


def test_without_javascript_a_reload_shows_the_chart(open_results, study):
    page = open_results(java_script_enabled=False)
    compute(study)
    page.reload()
    page.locator(".chart svg a:visible").first.click()
    expect(page.locator("#finding")).to_contain_text("4.00E-03")
