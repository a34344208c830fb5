import pytest
from django.urls import reverse
from playwright.sync_api import expect

from elicitation.services import analyses, runs
from tests.methods.uncertainty.made import panel_study
from tests.support.browser import assert_accessible
from tests.support.studies import store


@pytest.mark.parametrize(("width", "pinned"), [(1280, []), (360, [1])])
def test_the_findings_arrive_by_themselves(
    new_page, live_server, analyst_client, owner, width, pinned
):
    study = store(owner, panel_study({"method": "heart", "apoa": "ahp"}, tasks=6))
    runs.compute(study.runs.get().pk)
    page = new_page(width)
    session = analyst_client.cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    page.goto(live_server.url + reverse("uncertainty:index", args=[study.pk, *pinned]))
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert_accessible(page)

    analyses.compute(study.runs.get().analysis.pk)
    expect(page.locator("#finding")).to_contain_text("90% of the samples lie between")
    page.wait_for_load_state()
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
