"""The guards in the browser fixtures do catch what they are for."""

import pytest

from tests.support.processes import eventually

FRAME = "<!doctype html><html lang=en><title>A page</title><main>{}</main></html>"


def show(page, body):
    headers = {"Content-Security-Policy": "default-src 'self'", "Content-Type": "text/html"}
    page.route("**/*", lambda route: route.fulfill(body=FRAME.format(body), headers=headers))
    page.goto("http://localhost/")  # answered by the route above


def test_axe_works_under_the_csp(new_page, assert_accessible):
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
