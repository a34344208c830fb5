"""The forms in Chromium."""

import pytest
from playwright.sync_api import expect

from elicitation.selectors.questionnaire import get_questionnaire
from tests.frontend.expert.panel import ANSWERS, link_of, next_round, say, study_asking
from tests.support.browser import assert_accessible
from tests.support.expert import ExpertPages

QUESTIONS = {
    "pairwise": ("Send lines", "Comparison"),
    "mass": ("Send lines", "Belief"),
    "shares": ("Send lines", "Strength"),
    "terms": (None, "Importance"),
    "ratings": ("Send lines", "Rating"),
    "points": (None, "Importance"),
    "probability": ("Send lines", "Chance"),
    "choice": ("Send lines", "Task type"),
    "selection": ("Send lines", "Conditions"),
    "proposals": (None, "Other factors"),
    "number": ("Send lines", "index"),
}


@pytest.fixture
def sit(new_page, live_server, owner):
    def sit(*kinds, **options):
        expert = study_asking(owner, *kinds).experts.get(code="E1")
        link = link_of(owner, expert, live_server.url)
        return ExpertPages(new_page(360, **options), link), expert

    return sit


@pytest.mark.parametrize("kind", QUESTIONS)
def test_each_widget_on_a_phone(sit, kind):
    pages, expert = sit(kind)
    task, label = QUESTIONS[kind]
    assert_accessible(pages.open(task, label).page)
    pages.answer(task, ANSWERS[kind], label, reason="Seen it happen").submit()
    assert [(row.answer, row.reason) for row in expert.judgements.all()] == [
        (ANSWERS[kind], "Seen it happen")
    ]


def test_the_pages_around_the_questions(sit):
    pages, _ = sit("pairwise", "probability")
    page = pages.page
    sizes = "performance.getEntries().reduce((sum, each) => sum + (each.decodedBodySize ?? 0), 0)"
    assert 0 < page.evaluate(sizes) < 100_000  # even before compression
    page.get_by_role("button", name="Scenario").click()
    expect(page.locator("#scenario")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Close").click()
    pages.answer("Send lines", ANSWERS["pairwise"], "Comparison")
    page.get_by_label("Your answer").fill("often")
    assert_accessible(pages.press("Save and continue").page)
    assert_accessible(pages.open("Send lines", "Comparison").page)
    for path in ("", "questions/", "check/"):
        page.goto(pages.link + path)
        assert_accessible(page)
    assert_accessible(pages.submit().page)


def test_without_javascript(sit):
    pages, expert = sit("pairwise", "mass", java_script_enabled=False)
    for kind in ("pairwise", "mass"):
        pages.answer("Send lines", ANSWERS[kind], QUESTIONS[kind][1])
    pages.submit()
    assert [row.answer for row in expert.judgements.all()] == [ANSWERS["pairwise"], ANSWERS["mass"]]


def test_pairs_by_keyboard(sit):
    pages, expert = sit("pairwise")
    page = pages.open("Send lines").page
    for keys in ("Tab Tab Tab 4", "Tab " + "ArrowRight " * 7 + "Enter", "Tab Tab Enter"):
        with page.expect_navigation():
            for key in keys.split():
                page.keyboard.press(key)
    assert get_questionnaire(expert).slots[0].reading.answer == ANSWERS["pairwise"]


def test_steppers_stop_at_ten_and_enter_only_saves(sit):
    pages, expert = sit("mass")
    page = pages.open("Send lines").page
    page.get_by_role("textbox", name="Don’t know").fill("9")
    expect(page.get_by_text("1 token left")).to_be_visible()
    page.get_by_role("button", name="Put a token on Time shortage").click(click_count=3)
    expect(page.get_by_text("All 10 placed")).to_be_visible()
    page.get_by_role("textbox", name="Don’t know").press("Enter")
    expect(page.get_by_role("heading", name="Check your answers")).to_be_visible()
    assert get_questionnaire(expert).slots[0].reading.answer == {"EPC2": 0.1, "*": 0.9}


def test_autosave_shows_its_state_and_outlasts_a_dropped_connection(sit):
    pages, expert = sit("probability")
    page = pages.open("Send lines").page
    field, saved = page.get_by_label("Your answer"), page.locator("#saved")
    field.fill("0,003")
    expect(page.get_by_text("Read as 3.00E-03, about 1 in 330")).to_be_visible()
    expect(saved).to_have_text("Saved")
    page.context.set_offline(True)
    field.fill("")
    expect(saved).to_contain_text("kept on this device")
    assert get_questionnaire(expert).slots[0].entries == {"answer": "0,003"}
    page.context.set_offline(False)
    expect(saved).to_have_text("Saved")
    assert get_questionnaire(expert).slots[0].entries == {}


def test_pairs_given_offline_outlast_the_tab(sit):
    pages, expert = sit("pairwise")
    page, answer = pages.open("Send lines").page, ANSWERS["pairwise"]
    page.context.set_offline(True)
    pages.compare(answer)
    pages.compare(answer)
    expect(page.get_by_text("Pair 3 of 3")).to_be_visible()
    page.get_by_role("button", name="They matter equally").click()
    expect(page.locator("#saved")).to_contain_text("kept on this device")
    page.get_by_role("link", name="Questions").click()
    expect(page.locator("#saved")).to_contain_text("did not go through")
    assert not expert.drafts.exists()
    context = page.context
    page.close()
    context.set_offline(False)
    page = ExpertPages(context.new_page(), pages.link).page
    expect(page.get_by_text("You have answered 1 of 1")).to_be_visible()
    assert get_questionnaire(expert).slots[0].reading.answer == answer
    assert page.evaluate("localStorage.length") == 0


def test_buttons_wait_for_the_connection(sit):
    pages, expert = sit("probability")
    page = pages.open("Send lines").page
    page.context.set_offline(True)
    page.get_by_label("Your answer").fill("0.1")
    page.get_by_role("button", name="Save and continue").click()
    expect(page.locator("#saved")).to_contain_text("kept on this device")
    with page.expect_navigation():
        page.context.set_offline(False)
    page.context.set_offline(True)
    page.get_by_role("button", name="Submit").click()
    expect(page.locator("#saved")).to_contain_text("did not go through")
    page.context.set_offline(False)
    pages.press("Submit")
    assert expert.judgements.get().answer == 0.1


def test_a_long_list_is_narrowed_and_keeps_what_is_ticked(sit):
    pages, _ = sit("selection")
    page = pages.open("Send lines", "Conditions").page
    example = page.get_by_text("For example").first
    expect(example).to_be_hidden()
    page.get_by_label("Show examples").check()
    expect(example).to_be_visible()
    page.locator('[name="answer.EPC15"]').check()
    page.get_by_role("searchbox").fill("time shortage")
    expect(page.get_by_text("1 found · 1 chosen")).to_be_visible()
    expect(page.locator(".picks").get_by_role("checkbox")).to_have_count(2)


def test_a_later_round_and_the_pages_before_the_questions(sit, owner):
    pages, expert = sit("pairwise", "mass")
    for code in ("E1", "E2"):
        for kind in ("pairwise", "mass"):
            say(expert.study, code, kind, ANSWERS[kind], "Seen it happen")
    next_round(owner, expert.study)
    for path in ("profile/", "practice/"):
        pages.page.goto(pages.link + path)
        assert_accessible(pages.page)
    assert_accessible(pages.open("Send lines", "Comparison").page)
    revised = [each | {"times": 2} for each in ANSWERS["pairwise"]]
    pages.answer("Send lines", revised, "Comparison").keep("Send lines", "Belief").submit()
    assert [row.answer for row in expert.judgements.filter(round=2)] == [revised, ANSWERS["mass"]]
