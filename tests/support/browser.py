"""The system's Chromium, driven by Playwright."""

import functools
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Locator, expect, sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")
FLAGS = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
)
WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
REPORT_CSP_VIOLATIONS = """
document.addEventListener("securitypolicyviolation", (event) => {
  console.error(`CSP: ${event.violatedDirective} blocked ${event.blockedURI} ${event.sample}`);
});
"""


def _until_loaded(action):
    """Playwright returns at a new page's first byte, before its text, styles and scripts."""

    @functools.wraps(action)
    def act(control, *arguments, **options):
        action(control, *arguments, **options)
        control.page.wait_for_load_state()

    return act


@pytest.fixture(scope="module")
def browser():
    executable = next(filter(None, map(shutil.which, NAMES)), None)
    if not executable:
        pytest.skip("needs Chromium: put chromium on the PATH")
    expect.set_options(timeout=20_000)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django mistakes for async code.
        # The module scope ends both before other tests run.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        for action in ("click", "press"):  # those that can lead to another page
            patch.setattr(Locator, action, _until_loaded(getattr(Locator, action)))
        chromium = playwright.chromium.launch(executable_path=executable, args=FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser):
    """Opens pages that share no cookies. A script error or a CSP violation fails the test."""
    contexts, faults = [], []

    def note(message):
        if message.text.startswith("CSP: "):
            faults.append(f"{message.page.url}: {message.text}")

    def new(width=1280, **context_options):
        defaults = {"locale": "en-GB", "viewport": {"width": width, "height": 900}}
        context = browser.new_context(**defaults | context_options)
        contexts.append(context)
        context.add_init_script(REPORT_CSP_VIOLATIONS)
        context.on("console", note)
        context.on("weberror", lambda fault: faults.append(f"{fault.page.url}: {fault.error}"))
        return context.new_page()

    new.faults = faults
    yield new
    for context in contexts:
        context.close()
    assert not faults, "\n".join(faults)


@pytest.fixture
def signed_in_page(new_page, live_server, analyst_client):
    """Opens a path of the live server as the owner."""

    def open_(path, width=1280, **context_options):
        page = new_page(width, **context_options)
        session = analyst_client.cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        assert page.goto(live_server.url + path).ok
        return page

    return open_


def assert_fits(page, width):
    """Fail if, in a window of that width, the page has to be scrolled sideways."""
    page.wait_for_load_state()
    size = page.viewport_size
    page.set_viewport_size(size | {"width": width})
    needed = page.evaluate("document.documentElement.scrollWidth")
    page.set_viewport_size(size)
    assert needed <= width, f"{page.url} is {needed} pixels wide"


def assert_accessible(page):
    """Fail on whatever axe-core finds against WCAG 2.2 AA, and on a page wider than its window."""
    size = page.viewport_size
    assert_fits(page, size["width"])
    options = {
        "preload": False,  # it would fetch style sheets in ways that the CSP forbids
        "resultTypes": ["violations"],
        "runOnly": {"type": "tag", "values": WCAG_22_AA},
    }
    # To axe, whatever happens to lie under a sticky bar is too small, so the whole page is shown.
    height = page.evaluate("document.documentElement.scrollHeight")
    page.set_viewport_size(size | {"height": max(size["height"], min(height, 10_000))})
    results = Axe().run(page, options=options)
    page.set_viewport_size(size)
    assert not results.violations_count, f"{page.url}\n{results.generate_report()}"
