import re
from html import unescape

import pytest
from django.urls import reverse
from playwright.sync_api import expect

import examples
from elicitation.services import studies
from tests.frontend.results.test_views import computed, url
from tests.support.browser import assert_accessible


def imported(owner, name):
    return computed(studies.import_study(owner, examples.load(name)))


def addresses(pattern, reply):
    return [unescape(found) for found in re.findall(pattern, reply.text)]


def check_files(client, reply):
    links = addresses(r'href="([^"]+)" download aria-label="(?:SVG|PNG) of', reply)
    assert len(links) == 2 * reply.text.count('class="chart"')
    for link in links:
        file = client.get(link)
        assert file.content.startswith(b"<svg" if link.endswith("svg") else b"\x89PNG"), link
        assert file["Content-Disposition"].startswith("attachment")
    return len(links) // 2


def test_folded_charts_are_drawn_only_when_asked_for(analyst_client, owner):
    study = imported(owner, "autonomous-ship")
    overview = analyst_client.get(url(study), {"assessment": "from-ratings"})
    assert check_files(analyst_client, overview) == 1
    folded = addresses(r'href="([^"]+)">Show the chart', overview)
    assert len(folded) == 6
    for address in folded:
        reply = analyst_client.get(address)
        assert "<table>" in reply.text
        assert check_files(analyst_client, reply) == 1


@pytest.mark.parametrize(
    ("name", "route", "query", "count"),
    [
        ("lng-bunkering", "agreement:index", {}, 1),
        ("lng-bunkering", "risk:index", {}, 2),
        ("container-loss", "faulttree:solution", {}, 1),
        ("ship-navigation", "comparison:index", {"first": "fuzzy-slim"}, 2),
        ("ship-navigation", "results:task", {"task": "1.5"}, 1),
    ],
)
def test_every_chart_of_a_page_downloads(analyst_client, owner, name, route, query, count):
    reply = analyst_client.get(reverse(route, args=[imported(owner, name).pk]), query)
    assert check_files(analyst_client, reply) == count


def test_a_chart_or_a_kind_of_file_that_the_run_lacks_is_not_found(analyst_client, owner):
    study = imported(owner, "single-task")
    assert analyst_client.get(url(study, "chart", "psf-weights-1")).status_code == 404
    address = url(study, "chart", 1, "epc-contributions-1")
    assert analyst_client.get(address).status_code == 200
    assert analyst_client.get(address, {"file": "epc-contributions-1.gif"}).status_code == 404


@pytest.mark.parametrize(("width", "pinned"), [(360, []), (1280, [1])])
def test_opening_a_fold_shows_a_chart_whose_marks_explain_themselves(
    signed_in_page, owner, width, pinned
):
    study = imported(owner, "autonomous-ship")
    page = signed_in_page(f"{url(study, 'index', *pinned)}?assessment=from-ratings", width)
    for name in ("task-tree-2", "psf-weights-2", "psf-profiles-2"):
        page.locator(f"#chart-{name} > summary").click()
        page.locator(f"#chart-{name} > div").scroll_into_view_if_needed()
        expect(page.locator(f"#chart-{name} svg:visible")).to_have_count(1)
    page.locator("#chart-psf-weights-2 g[role=img]:visible").first.hover()
    expect(page.locator(".tooltip")).to_contain_text("Complexity: a weight of 0.21")
    expect(page.locator("#chart-calibration-line-2 svg")).to_have_count(0)
    assert_accessible(page)
    page.locator("#chart-task-tree-2 svg:visible a").nth(2).click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("1.1 Operator fit for duty")
