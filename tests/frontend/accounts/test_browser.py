"""A real server and a real browser, under the content security policy."""

from playwright.sync_api import expect

from tests.frontend.accounts.steps import PASSWORD, app_code, link_in
from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible

EMAIL, NEW = "analyst@example.org", "five other words in line"


def test_a_second_factor_outlasts_a_reset_until_the_server_removes_it(start_server, smtp, new_page):
    server, page, referrers = start_server(EMAIL_URL=smtp.url), new_page(360), set()
    page.on("request", lambda request: referrers.add(request.headers.get("referer", "")))
    analyst = AnalystPages(page, server).set_up()

    def send(button, typed):
        assert_accessible(page)
        for label, text in typed.items():
            page.get_by_label(label).fill(text)
        with page.expect_navigation():
            analyst.press(button)

    page.get_by_role("link", name="Account").click()
    page.get_by_role("link", name="Second factor").click()
    expect(page.get_by_alt_text("QR code")).not_to_have_js_property("naturalWidth", 0)
    key = page.locator("#key").inner_text()
    send("Turn on", {"Code from the app": app_code(key), "Current password": PASSWORD})
    send("Sign out", {})

    page.get_by_role("link", name="Forgotten your password?").click()
    send("Send the link", {"Email": EMAIL})
    page.goto(link_in(smtp.wait_for(1)[0]))
    send("Change password", {"New password": NEW})
    send("Sign in", {"Email": EMAIL, "Password": NEW})
    send("Sign in", {"Code": app_code(key, 1)})
    expect(page.get_by_role("link", name="New study")).to_be_visible()

    assert server.run("removefactor", EMAIL.upper()).returncode == 0
    again = server.run("removefactor", EMAIL)
    assert (again.returncode, again.stderr) == (2, f"hepwise: {EMAIL} has no second factor.\n")
    page.reload()
    send("Sign in", {"Email": EMAIL, "Password": NEW})
    expect(page.get_by_role("link", name="New study")).to_be_visible()
    assert len(referrers) > 3
    assert not [referrer for referrer in referrers if "/setup/" in referrer]
