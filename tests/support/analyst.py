"""An analyst at the browser."""

from playwright.sync_api import expect


class AnalystPages:
    def __init__(self, page, server):
        self.page, self.server = page, server

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def section(self, name):
        sections = self.page.get_by_role("navigation", name="Study")
        if (menu := sections.get_by_role("button")).is_visible():
            menu.click()
        sections.get_by_role("link", name=name).click()
        return self

    def set_up(self):
        self.page.goto(self.server.setup_link)
        self.page.get_by_label("Your name").fill("Test Analyst")
        self.page.get_by_label("Email").fill("analyst@example.org")
        self.page.get_by_label("Password").fill("four odd words here")
        self.press("Create account")
        return self

    def create_study(self, title, scenario=""):
        self.page.get_by_role("link", name="New study").click()
        self.page.get_by_label("Title").fill(title)
        self.page.get_by_label("Scenario").fill(scenario)
        self.press("Create study")
        return self

    def paste_outline(self, text):
        self.page.get_by_label("Outline").fill(text)
        self.press("Save tasks")
        expect(self.page.get_by_text("The tasks are saved.")).to_be_visible()
        return self

    def add_assessment(self, preset):
        self.section("Assessments").press(f"Use this method: {preset}")
        return self

    def decide(self, task, task_type, conditions):
        self.page.get_by_label(f"Task {task}, task type").fill(task_type)
        self.page.get_by_label(f"Task {task}, conditions that apply").fill(", ".join(conditions))
        return self.save()

    def open_round(self, stage=None):
        self.section("Rounds")
        if stage:
            with self.page.expect_navigation():
                self.press(stage)
        self.press("Open round")
        expect(self.page.get_by_role("status").first).to_contain_text("is open")
        return self

    def close_round(self):
        self.section("Rounds").press("Close the round")
        expect(self.page.get_by_text("The round is closed.")).to_be_visible()
        return self

    def save(self):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name="Save", exact=True).click()
        expect(self.page.get_by_role("status").first).to_contain_text("Saved")
        return self

    def invite(self, names):
        """Seat the experts and return their links."""
        self.section("Panel")
        self.page.get_by_label("Names and addresses").fill("\n".join(names))
        self.press("make links")
        buttons = self.page.get_by_role("button", name="Copy link")
        expect(buttons).to_have_count(len(names))
        return [button.get_attribute("data-copy") for button in buttons.all()]
