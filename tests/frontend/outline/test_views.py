import pytest
from django.urls import reverse
from playwright.sync_api import expect

from elicitation.outline import fingerprint
from elicitation.selectors.studies import get_outline
from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible
from tests.support.studies import answer


@pytest.fixture
def post(analyst_client, owner, study):
    def send(**changes):
        rows = get_outline(owner, study)
        fields = {
            "based_on": fingerprint(rows),
            "rule": [f"{row.structure} {row.dependency}".strip() for row in rows],
            **{
                name: [getattr(row, name) for row in rows]
                for name in ("pk", "code", "title", "level")
            },
        }
        return analyst_client.post(reverse("outline:index", args=[study.pk]), fields | changes)

    return send


def test_edits_and_a_pasted_outline_are_saved_together(post, owner, study):
    post(rule=["parallel high", "", ""], pasted="Secure\n  Rig rat guards")
    rows = get_outline(owner, study)
    assert (rows[0].structure, rows[0].dependency) == ("parallel", "high")
    assert [(row.code, row.level) for row in rows[3:]] == [("3", 1), ("3.1", 2)]


def test_a_refusal_keeps_what_was_typed(post, owner, study):
    reply = post(title=["Moor", "Send <all> lines", "Make fast"], pasted="3 A\n3 B")
    assert "Line 2: the number 3 is used twice" in reply.text
    assert "Send &lt;all&gt; lines" in reply.text
    assert "3 A\n3 B" in reply.text
    assert get_outline(owner, study)[1].title == "Send lines"


def test_a_tree_is_built_by_keyboard(server, new_page):
    analyst = AnalystPages(new_page(), server).set_up().create_study("Bunker")
    page = analyst.page
    page.get_by_label("Task 0", exact=True).click()
    for keys, title in [
        (["Enter"], "Plan"),
        (["Enter", "Tab"], "Agree the rate"),
        (["Enter"], "Agree the signals"),
        (["Alt+ArrowUp", "ArrowDown", "Enter", "Shift+Tab"], "Connect"),
        (["Enter", "Backspace"], ""),
    ]:
        for key in keys:
            page.keyboard.press(key)
        page.keyboard.type(title)
    page.get_by_role("button", name="Save tasks").click()

    expect(page.get_by_text("The tasks are saved.")).to_be_visible()
    values = page.locator("[name=code], [name=title]").evaluate_all("all => all.map(f => f.value)")
    assert " ".join(values) == "0 Bunker 1 Plan 1.1 Agree the signals 1.2 Agree the rate 2 Connect"
    expect(page.get_by_label("How the tasks under 1 combine")).to_have_value("serial low")
    assert_accessible(page)


def test_splitting_an_answered_task_says_first_what_becomes_stale(post, owner, study, expert):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    warning = post(level=[0, 1, 2])
    assert "Task 1, strength of each condition: the answers of 1 expert." in warning.text
    assert get_outline(owner, study)[2].level == 1
    post(level=[0, 1, 2], accepted=warning.context["form"].losses.token)
    assert get_outline(owner, study)[2].level == 2
    assert expert.judgements.count() == 1


def test_a_task_in_the_fault_tree_can_be_split_but_not_removed(server, new_page):
    page = new_page()
    analyst = AnalystPages(page, server).set_up()
    analyst.press("Open example: Losing containers")
    analyst.section("Tasks")
    page.get_by_label("Task 2", exact=True).click()
    analyst.press("Remove")
    expect(page.locator("#outline-state")).to_contain_text("Task 2 cannot be removed")
    expect(page.locator("#outline [data-level='1']")).to_have_count(30)
    analyst.press("Indent")
    expect(page.locator("#outline [data-level='2']")).to_have_count(1)
