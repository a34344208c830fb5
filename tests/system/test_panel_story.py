"""Nomination, consensus and two rounds, with three experts who each meet the forms differently."""

from playwright.sync_api import expect

from tests.support.analyst import AnalystPages
from tests.support.browser import assert_accessible
from tests.support.expert import ExpertPages

TASK = "Connect the hose"
CONDITIONS = ["EPC2", "EPC15", "EPC17"]


def pairs(times):
    """Time shortage matters so many times more than the other two, which are equal."""
    return [
        {"more": "EPC2", "less": "EPC15", "times": times},
        {"more": "EPC2", "less": "EPC17", "times": times},
        {"more": "EPC15", "less": "EPC17", "times": 1},
    ]


class KeyboardOnly(ExpertPages):
    """Reaches every control by Tab and the arrow keys, and never by pointing."""

    def _reach(self, control):
        group = control.locator("xpath=ancestor::fieldset[1]")
        for _ in range(200):
            if control.evaluate("control => control === document.activeElement"):
                return
            roving = control.evaluate("control => control.type === 'radio' || control.tabIndex < 0")
            inside = roving and group.evaluate("group => group.matches(':focus-within')")
            self.page.keyboard.press("ArrowRight" if inside else "Tab")
        raise AssertionError(f"The keyboard does not reach {control}")

    def _leave_by(self, control):
        self._reach(control)
        with self.page.expect_navigation():
            self.page.keyboard.press("Enter")

    def _choice(self, answer):
        self._reach(self._field(value=answer))
        self.page.keyboard.press("Space")

    def _selection(self, answer):
        for choice in answer:
            self._reach(self._field(choice))
            self.page.keyboard.press("Space")


def nominate(expert, task_type, conditions):
    expert.answer(TASK, task_type, "Task type").answer(TASK, conditions, "Conditions").submit()


def weigh_with_a_lost_connection(expert, answer):
    page = expert.open(TASK).page
    expert.compare(answer)
    page.context.set_offline(True)
    expert.compare(answer)
    expect(page.locator("#saved")).to_contain_text("kept on this device")
    page.context.set_offline(False)
    expect(page.locator("#saved")).to_have_text("Saved")
    expert.compare(answer)
    expert.submit()


def test_a_delphi_study(server, new_page):
    analyst = AnalystPages(new_page(), server).set_up().create_study("Bunkering")
    analyst.paste_outline(TASK).add_assessment("Marine HEART with pairwise comparison")
    links = analyst.invite(["Master", "Chief engineer", "Bosun"])
    page = analyst.open_round("Nomination").page
    phone = ExpertPages(new_page(360), links[0])
    keyboard = KeyboardOnly(new_page(), links[1])
    at_sea = ExpertPages(new_page(), links[2])

    nominate(phone, "G", CONDITIONS)
    nominate(keyboard, "G", CONDITIONS)
    nominate(at_sea, "G", CONDITIONS)
    analyst.close_round()
    expect(page.locator("#standing")).to_contain_text("Settle the votes")
    page.locator("#standing").get_by_role("link", name="Continue").click()
    assert_accessible(page)
    analyst.press("Accept the clear ones")
    analyst.press("Plan the weighing round")
    analyst.open_round()

    phone.answer(TASK, pairs(2), reason="There is time enough").submit()
    keyboard.answer(TASK, pairs(2)).submit()
    weigh_with_a_lost_connection(at_sea, pairs(9))
    analyst.close_round().open_round("Weighing")

    feedback = at_sea.open(TASK).page.get_by_role("main")
    expect(feedback).to_contain_text("There is time enough")
    expect(feedback).not_to_contain_text("Master")
    at_sea.answer(TASK, pairs(2)).submit()
    phone.keep(TASK).submit()
    keyboard.keep(TASK).submit()

    # Shares of 1/2, 1/4 and 1/4: 0.0004 × (13.01/2 + 1) × (9.03/4 + 1) × (1.79/4 + 1)
    expect(analyst.section("Results").page.locator("#finding")).to_contain_text("1.42E-02")
    expect(analyst.section("Agreement").page.get_by_role("main")).to_contain_text("converg")
