import pytest
from django.urls import reverse
from playwright.sync_api import expect


@pytest.mark.parametrize("width", [1280, 360])
def test_a_panel_is_seated_and_weighted(
    live_server, new_page, analyst_client, mailbox, worker, study, assert_accessible, width
):
    def check():
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    page = new_page(width)
    session = analyst_client.cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    page.goto(live_server.url + reverse("panel:index", args=[study.pk]))
    page.get_by_label("Names and addresses").fill("Bosun\na.rather.long.address@fleet.example.org")
    page.get_by_role("button", name="Send invitations").click()
    expect(page.get_by_role("link", name="Mail sent 1")).to_be_visible()
    check()
    for link in ("See the promise", "Bosun"):
        page.get_by_role("link", name=link).click()
        check()
        page.go_back()
    page.get_by_role("link", name="Weights").click()
    expect(page.get_by_label("Position (optional)")).to_be_hidden()
    page.get_by_label("Scored from").check()
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Lowest points for position")).to_have_count(4)
    check()
