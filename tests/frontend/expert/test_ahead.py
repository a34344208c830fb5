"""Going on without the server, in Chromium."""

import pytest
from playwright.sync_api import expect

from elicitation.selectors.questionnaire import get_questionnaire
from tests.frontend.expert.panel import ANSWERS, link_of, next_round, say, study_asking
from tests.support.browser import assert_accessible
from tests.support.expert import ExpertPages

IN_RESERVE = "Object.keys(JSON.parse(sessionStorage.getItem('hepwise.ahead') ?? '{}')).length"


@pytest.fixture
def begin(new_page, live_server, owner):
    """Opens the first question, and waits until the others have been fetched."""

    def begin(study):
        expert = study.experts.get(code="E1")
        pages = ExpertPages(new_page(360), link_of(owner, expert, live_server.url))
        with pages.page.expect_navigation():
            pages.page.get_by_role("link", name="Start").click()
        later = len(get_questionnaire(expert).slots) - 1
        pages.page.wait_for_function(f"() => {IN_RESERVE} === {later}")
        return pages, expert

    return begin


def answers_of(expert):
    return [slot.reading.answer for slot in get_questionnaire(expert).slots]


def test_later_questions_are_answered_offline_and_arrive(begin, owner):
    pages, expert = begin(study_asking(owner, "probability", "pairwise", "mass"))
    page = pages.page
    page.context.set_offline(True)
    page.get_by_label("Your answer").fill("0.003")
    pages.press("Save and continue")
    expect(page.locator("#saved")).to_contain_text("No connection. You can go on")
    assert_accessible(page)
    for _ in ANSWERS["pairwise"]:
        pages.compare(ANSWERS["pairwise"])
    page.get_by_role("button", name="Put a token on Time shortage").click(click_count=10)
    page.get_by_role("button", name="Save and continue").click()
    expect(page.locator("#saved")).to_contain_text("Leave this page open")
    assert not expert.drafts.exists()
    page.context.set_offline(False)
    expect(page.get_by_role("heading", name="Check your answers")).to_be_visible()
    assert answers_of(expert) == [0.003, ANSWERS["pairwise"], {"EPC2": 1}]


def test_offline_an_answer_is_kept_but_changing_it_waits_for_the_server(begin, owner):
    study = study_asking(owner, "probability", "shares", "mass")
    for kind in ("probability", "shares"):
        say(study, "E1", kind, ANSWERS[kind])
    next_round(owner, study)
    pages, expert = begin(study)
    page = pages.page
    page.context.set_offline(True)
    pages.press("Keep my answer")
    page.get_by_role("button", name="Change my answer").click()
    expect(page.locator("#saved")).to_contain_text("Leave this page open")
    page.context.set_offline(False)
    expect(page.get_by_label("Time shortage")).to_have_value("35")
    assert answers_of(expert) == [0.003, ANSWERS["shares"], None]


def test_a_question_that_was_opened_is_no_longer_in_reserve(begin, owner):
    pages, _ = begin(study_asking(owner, "probability", "shares"))
    pages.press("Skip for now").page.wait_for_function(f"() => {IN_RESERVE} === 0")
    expect(pages.page.get_by_text("Question 2 of 2")).to_be_visible()


def test_a_pair_drawn_in_the_browser_is_read_back_as_the_server_reads_it(begin, owner):
    pages, _ = begin(study_asking(owner, "pairwise"))
    page = pages.page
    for number in (2, 3):
        pages.compare(ANSWERS["pairwise"])
        drawn = page.locator(".previous").inner_text()
        expect(page.locator("#saved")).to_have_text("Saved")
        page.reload()
        expect(page.get_by_text(f"Pair {number} of 3")).to_be_visible()
        assert page.locator(".previous").inner_text() == drawn


def test_back_shows_the_pair_before(begin, owner):
    pages, _ = begin(study_asking(owner, "pairwise"))
    pages.compare(ANSWERS["pairwise"])
    expect(pages.page.locator("#saved")).to_have_text("Saved")
    pages.page.go_back()
    expect(pages.page.get_by_text("Your answer so far")).to_be_visible()


def test_a_fault_of_the_server_is_not_blamed_on_the_connection(begin, owner):
    pages, expert = begin(study_asking(owner, "probability"))
    page, saved = pages.page, pages.page.locator("#saved")
    page.route("**/questions/**", lambda route: route.fulfill(status=500, body="Error"))
    page.get_by_label("Your answer").fill("0.003")
    expect(saved).to_contain_text("The server has a fault")
    expect(saved).to_contain_text(owner.email)
    page.unroute("**/questions/**")
    expect(saved).to_have_text("Saved")
    assert answers_of(expert) == [0.003]
