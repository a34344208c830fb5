"""The guards in the browser fixtures do catch what they are for."""

import pytest

from tests.support.browser import assert_accessible, assert_fits
from tests.support.processes import eventually

FRAME = "<!doctype html><html lang=en><title>A page</title><main>{}</main></html>"


def show(page, body):
    headers = {"Content-Security-Policy": "default-src 'self'", "Content-Type": "text/html"}
    page.route("**/*", lambda route: route.fulfill(body=FRAME.format(body), headers=headers))
    page.goto("http://localhost/")  # answered by the route above


def test_axe_works_under_the_csp(new_page):
    page = new_page()
    show(page, "<label>Name <input></label>")
    assert_accessible(page)
    show(page, "<input>")
    with pytest.raises(AssertionError, match="label"):
        assert_accessible(page)


def test_csp_violations_and_script_errors_are_noted(new_page):
    page = new_page()
    show(page, '<p style="color: red">Inline</p>')
    page.evaluate("setTimeout(() => { throw new Error('broken') })")
    eventually(lambda: page.title() and len(new_page.faults) == 2, "two faults")
    new_page.faults.clear()


def test_a_page_that_scrolls_sideways_fails(new_page):
    page = new_page(360)
    show(page, "x" * 100)
    assert_fits(page, 1280)
    with pytest.raises(AssertionError, match="pixels wide"):
        assert_accessible(page)


@pytest.mark.parametrize("follow", [lambda link: link.click(), lambda link: link.press("Enter")])
def test_following_a_link_ends_when_the_next_page_has_loaded(new_page, follow):
    def late(route):
        page.wait_for_timeout(300)
        route.fulfill(body="window.arrived = true", content_type="text/javascript")

    page = new_page()
    show(page, '<a href="/next">Next</a>')
    next_page = FRAME.format('<script defer src="/late.js"></script>')
    page.route("**/next", lambda route: route.fulfill(body=next_page, content_type="text/html"))
    page.route("**/late.js", late)
    follow(page.get_by_role("link"))
    assert page.evaluate("window.arrived")
