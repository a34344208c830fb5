import pytest
from django.urls import reverse

from tests.frontend.agreement.test_views import question
from tests.support.browser import assert_accessible


@pytest.mark.parametrize("width", [1280, 360])
def test_pages_are_accessible_and_fit(signed_in_page, voted, advised, weighed, width):
    paths = [reverse("agreement:votes", args=[study.pk]) for study in (voted, advised)]
    for path in (*paths, reverse("agreement:index", args=[weighed.pk]), question(weighed)):
        page = signed_in_page(path, width)
        page.evaluate("document.querySelectorAll('details').forEach((each) => each.open = true)")
        assert_accessible(page)
