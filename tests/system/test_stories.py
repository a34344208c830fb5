"""From an empty install to an HEP on the page, through the browser alone."""

import pytest
from playwright.sync_api import expect

import examples
from tests.support.analyst import AnalystPages
from tests.support.expert import ExpertPages

PANEL = [f"Expert {number}" for number in range(1, 6)]


def said(example, task):
    """The decisions on a task of a published study by question, and its experts' answers."""
    first = examples.load(example).assessments[0].id
    about = [j for j in examples.load(example).judgements if j.key[:2] == (first, task)]
    decisions = {j.question: j.answer for j in about if j.by == "panel"}
    return decisions, [j.answer for j in about if j.by != "panel"]


@pytest.mark.parametrize(
    ("mode", "example", "task", "preset", "hep"),
    [
        ("embedded", "ship-navigation", "1.5", "Marine HEART with fuzzy", "9.80E-03"),
        ("company", "lng-bunkering", "1.1", "HEART with evidence fusion", "1.64E-02"),
    ],
)
def test_five_experts_reach_the_published_figure(
    start_server, new_page, mode, example, task, preset, hep
):
    decisions, answers = said(example, task)
    analyst = AnalystPages(new_page(), start_server(mode)).set_up()
    analyst.create_study("A ship’s operation", "A calm evening.")
    analyst.paste_outline(f"1 First phase\n{task} The task in question")
    analyst.add_assessment(preset).decide(task, decisions["gtt"], decisions["epcs"])
    links = analyst.invite(PANEL)
    analyst.open_round().section("Results")

    for link, answer in zip(links, answers, strict=True):
        ExpertPages(new_page(360), link).answer("The task in question", answer).submit()

    expect(analyst.page.locator("#finding")).to_contain_text(hep)  # without a reload
    analyst.page.locator("#tasks").get_by_role("link", name="The task in question").click()
    for name in PANEL:
        expect(analyst.page.get_by_role("main")).to_contain_text(name)
    analyst.section("Panel")
    expect(analyst.page.get_by_text("Submitted", exact=True)).to_have_count(5)


def test_a_slim_study(server, new_page):
    analyst = AnalystPages(new_page(), server).set_up().create_study("Mooring")
    analyst.paste_outline("Send lines\nHeave in").add_assessment("SLIM with linguistic weights")
    page = analyst.page
    page.get_by_label("Stress").check()
    page.get_by_label("Fatigue").check()
    for number, hep, sli in [(1, "1 in 10", "1"), (2, "1e-5", "9")]:
        anchor = page.get_by_role("group", name=f"Anchor {number}")
        anchor.get_by_label("Known HEP").fill(hep)
        anchor.get_by_label("Applies to").select_option("sli")
        anchor.get_by_label("SLI", exact=True).fill(sli)
    links = analyst.save().invite(PANEL[:2])
    analyst.open_round().section("Results")

    for link, stress, fatigue in zip(links, (2, 8), (9, 4), strict=True):
        expert = ExpertPages(new_page(360), link).answer(None, {"stress": "M", "fatigue": "M"})
        expert.answer("Send lines", {"stress": stress, "fatigue": fatigue})
        expert.answer("Heave in", {"stress": 7, "fatigue": 7}).submit()

    # Equal weights on pooled ratings of 4 and 6 give an SLI of 5, halfway between the anchors.
    expect(page.locator("#tasks tr", has_text="Send lines")).to_contain_text("1.00E-03")
    expect(page.locator("#finding")).to_contain_text("1.10E-03")
