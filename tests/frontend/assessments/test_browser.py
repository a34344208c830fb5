import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.support.browser import assert_accessible
from tests.support.studies import document_of, small_study, store


@pytest.fixture
def open_setup(signed_in_page, owner):
    def open_(assessment, width=1280):
        tasks = [{"id": str(n), "title": f"Step {n}"} for n in range(1, 5)]
        assessments = [{"id": "a", "title": "A", **assessment}]
        study = store(owner, small_study(tasks=tasks, assessments=assessments, judgements=[]))
        path = reverse("assessments:set-up", args=[study.pk, study.assessments.get().pk])
        return signed_in_page(path, width), study

    return open_


def save(page):
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved ").first).to_contain_text("changes")


def test_the_grid_by_keyboard(open_setup, decided):
    page, study = open_setup({"method": "heart", "apoa": "ahp"})
    page.get_by_label("Task 1, task type").focus()
    page.keyboard.type("g")
    page.keyboard.press("Tab")
    page.keyboard.type("2, 10, 15\n\ntime")
    expect(page.get_by_role("option").first).to_contain_text("Time shortage× 11")
    assert_accessible(page)
    page.keyboard.type("\n\n")
    page.keyboard.press("Control+d")
    page.keyboard.type("none\n")
    page.get_by_label("Tick every task").check()
    page.get_by_label("Task 1, task type").press("Control+Enter")
    save(page)
    lists = [["EPC2", "EPC10", "EPC15"], ["EPC2"], ["EPC2"], []]
    assert [decided(study)[task, "epcs"] for task in "1234"] == lists
    assert [decided(study)[task, "gtt"] for task in "1234"] == ["G"] * 4


def test_a_missing_multiplier_by_mouse_on_a_phone(open_setup, decided):
    page, study = open_setup({"method": "heart", "table": "sohra"}, width=360)
    page.get_by_label("Task 2, conditions").click()
    page.get_by_role("option", name="Inexperience").click()
    page.get_by_role("option", name="Low morale").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Multiplier").fill("1.5")
    dialog.get_by_label("Source").fill("Fleet survey")
    assert_accessible(page)
    dialog.get_by_role("button", name="Done").click()

    with page.expect_event("dialog") as leaving:
        page.once("dialog", lambda warning: warning.dismiss())
        page.get_by_role("link", name="Settings").click(no_wait_after=True)
    assert leaving.value.type == "beforeunload"

    save(page)
    assert decided(study) == {("2", "epcs"): ["EPC15", "EPC31"]}
    assert_accessible(page)


def test_slim_takes_more_rows(open_setup):
    page, study = open_setup({"method": "slim"})
    page.get_by_label("Fatigue").check()
    page.get_by_role("button", name="Add a factor of your own").click()
    page.keyboard.type("Sea state")
    for number, hep in enumerate(["1 in 10", "1%", "1e-3"], 1):
        if number == 3:
            page.get_by_role("button", name="Add another anchor").click()
        row = page.get_by_role("group", name=f"Anchor {number}")
        row.get_by_label("Known HEP").fill(hep)
        row.get_by_label("Applies to").select_option("sli")
        row.get_by_label("SLI", exact=True).fill(str(number * 3))
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved 1 change.")).to_be_visible()
    saved = document_of(study).assessments[0]
    assert [psf.id for psf in saved.psfs] == ["sea-state", "fatigue"]
    assert [(a.sli, a.hep) for a in saved.anchors] == [(3, 0.1), (6, 0.01), (9, 0.001)]
