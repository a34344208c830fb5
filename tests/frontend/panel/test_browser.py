import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.support.browser import assert_accessible


@pytest.mark.parametrize("width", [1280, 360])
def test_a_panel_is_seated_and_weighted(signed_in_page, mailbox, worker, study, width):
    page = signed_in_page(reverse("panel:index", args=[study.pk]), width)
    page.get_by_label("Names and addresses").fill("Bosun\na.rather.long.address@fleet.example.org")
    page.get_by_role("button", name="Send invitations").click()
    expect(page.get_by_role("link", name="Mail sent 1")).to_be_visible()
    assert_accessible(page)
    for link in ("See the promise", "Bosun"):
        page.get_by_role("link", name=link).click()
        assert_accessible(page)
        page.go_back()
    page.get_by_role("link", name="Weights").click()
    expect(page.get_by_label("Position (optional)")).to_be_hidden()
    page.get_by_label("Scored from").check()
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Lowest points for position")).to_have_count(4)
    assert_accessible(page)
