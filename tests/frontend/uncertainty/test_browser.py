import pytest
from django.urls import reverse
from playwright.sync_api import expect

from elicitation.services import analyses, runs
from tests.methods.uncertainty.made import panel_study
from tests.support.browser import assert_accessible
from tests.support.studies import store


@pytest.mark.parametrize(("width", "pinned"), [(1280, []), (360, [1])])
def test_the_findings_arrive_by_themselves(signed_in_page, owner, width, pinned):
    study = store(owner, panel_study({"method": "heart", "apoa": "ahp"}, tasks=6))
    runs.compute(study.runs.get().pk)
    page = signed_in_page(reverse("uncertainty:index", args=[study.pk, *pinned]), width)
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert_accessible(page)

    analyses.compute(study.runs.get().analysis.pk)
    expect(page.locator("#finding")).to_contain_text("90% of the samples lie between")
    assert_accessible(page)
