"""Follows the links of a full study, and checks one page of each kind at both widths."""

from urllib.parse import urlsplit

from django.urls import resolve

from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible, assert_fits

LINKS = "links => links.filter(a => typeof a.href === 'string').map(a => a.href)"


def kind_of(url):
    return resolve(urlsplit(url).path).view_name


def crawl(page, origin, seen):
    """Open a page of each kind that links lead to, leaving out downloads."""
    waiting = [page.url]
    while waiting:
        url = waiting.pop()
        if not url.startswith(origin) or kind_of(url) in seen:
            continue
        seen.add(kind_of(url))
        reply = page.request.get(url)
        assert reply.ok, url
        if "content-disposition" not in reply.headers and "html" in reply.headers["content-type"]:
            page.goto(url)
            waiting += page.locator("a[href]").evaluate_all(LINKS)
            yield url


def test_every_page_is_accessible_and_fits_a_phone(server, new_page):
    analyst = AnalystPages(new_page(), server).set_up()
    page, seen = analyst.page, set()
    analyst.press("Open example: Getting a bulk carrier")
    page.wait_for_selector("#finding")
    analyst.section("Rounds").press("Weighing")
    page.wait_for_selector("text=Preview")
    for _ in crawl(page, server.url, seen):
        assert_accessible(page)
        assert_fits(page, 360)
    assert {"results:task", "preview:question", "rounds:assign", "colleagues"} <= seen
