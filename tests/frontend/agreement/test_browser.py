import pytest
from django.urls import reverse

from tests.frontend.agreement.test_views import question


@pytest.mark.parametrize("width", [1280, 360])
def test_pages_are_accessible_and_fit(
    new_page, live_server, analyst_client, assert_accessible, voted, advised, weighed, width
):
    page = new_page(width=width)
    session = analyst_client.cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    paths = [reverse("agreement:votes", args=[study.pk]) for study in (voted, advised)]
    for path in (*paths, reverse("agreement:index", args=[weighed.pk]), question(weighed)):
        assert page.goto(live_server.url + path).ok
        page.evaluate("document.querySelectorAll('details').forEach((each) => each.open = true)")
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
