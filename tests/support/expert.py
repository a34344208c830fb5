"""An expert at the browser, who gives answers shaped as in a study document."""

from playwright.sync_api import expect

WHOLE_ASSESSMENT = "The operation as a whole"
AGREE = "I agree to take part"


class ExpertPages:
    def __init__(self, page, link, consent=True):
        self.page, self.link = page, link
        page.goto(link)
        if consent and page.get_by_role("button", name=AGREE).count():
            self.press(AGREE)

    def press(self, name):
        """Press a button that leads to another page."""
        self._leave_by(self.page.get_by_role("button", name=name))
        return self

    def open(self, task, label=""):
        """Open a question by its task's title, or by None if it is on the whole assessment.

        Where several match, ``label`` picks one by the words under the title, such as "Task 1.5".
        """
        self._leave_by(self.page.get_by_role("link", name="Questions", exact=True))
        link = self.page.get_by_role("link", name=task or WHOLE_ASSESSMENT, exact=True)
        row = self.page.get_by_role("listitem").filter(has=link, has_text=label)
        self._leave_by(row.get_by_role("link"))
        return self

    def answer(self, task, answer, label="", reason=""):
        """Answer a question that is not yet begun in this round, and see that it is taken."""
        self.open(task, label)
        if revising := self.page.get_by_role("button", name="Change my answer").count():
            self.press("Change my answer")
            self._clear()
        if reason:
            if not self.page.get_by_label("Your reason").is_visible():
                self.page.get_by_text("Give a reason").click()
            self.page.get_by_label("Your reason").fill(reason)
        if answer == "cannot-judge":
            return self.press("I cannot judge this")
        kind = self.page.locator("#answer").get_attribute("data-kind")
        getattr(self, "_revise_pairs" if revising and kind == "pairwise" else f"_{kind}")(answer)
        self.press("Save and continue")
        expect(self.page.get_by_role("alert")).to_have_count(0)
        return self

    def keep(self, task, label=""):
        """Keep an answer from an earlier round, or one that was sent back."""
        return self.open(task, label).press("Keep my answer")

    def submit(self):
        self._leave_by(self.page.get_by_role("link", name="Questions", exact=True))
        self._leave_by(self.page.get_by_role("link", name="Check your answers"))
        self.press("Submit")
        expect(self.page.get_by_role("heading", name="Your answers are submitted")).to_be_visible()
        return self

    def _leave_by(self, control):
        with self.page.expect_navigation():
            control.click()

    def _clear(self):
        for box in self.page.locator('[type="checkbox"][name^="answer."]').all():
            box.uncheck()
        for field in self.page.locator(".stepper input").all():
            field.fill("")

    def _field(self, part="answer", value=None):
        chosen = "" if value is None else f'[value="{value}"]'
        return self.page.locator(f'[name="answer.{part}"]{chosen}')

    def _choice(self, answer):
        self._field(value=answer).check()

    def _selection(self, answer):
        for choice in answer or ["*none*"]:
            self._field(choice).check()

    def _proposals(self, answer):
        self._field().fill("\n".join(answer))
        self._field("*none*").set_checked(not answer)

    def _ratings(self, answer):
        for item, value in answer.items():
            self._field(item, value).check()

    def _points(self, answer):
        for item, points in answer.items():
            self._field(item).fill(str(points))

    def _shares(self, answer):
        self._points({item: f"{share * 100:.12g}%" for item, share in answer.items()})

    def _number(self, answer):
        self._field().fill(str(answer))

    _terms = _ratings
    _probability = _number

    def _pairwise(self, answer):
        for _ in answer:
            self.compare(answer)

    def _revise_pairs(self, answer):
        for number in range(1, len(answer) + 1):
            self._leave_by(self.page.locator(f'.comparisons a[href$="/{number}/"]'))
            self.compare(answer)

    def compare(self, answer):
        """Give the pair on the screen as the answer has it. It works offline too."""
        by_pair = {"|".join(sorted([each["more"], each["less"]])): each for each in answer}
        pair = self.page.locator(".equal").get_attribute("name").removeprefix("answer.")
        more, times = by_pair[pair]["more"], by_pair[pair]["times"]
        self._leave_by(self._field(pair, "equal" if times == 1 else f"{more}:{times:g}"))

    def _mass(self, answer):
        for holder, mass in answer.items():
            members = sorted(holder.split("|"))
            if len(members) > 1 and not self._field("|".join(members)).count():
                self.page.get_by_text("One of these, but").click()
                for member in members:
                    self.page.locator(f'[name="group"][value="{member}"]').check()
                self.press("Add this group")
            field, tokens = self._field("|".join(members)), round(mass * 10, 9)
            plus = field.locator("+ button")
            if tokens == int(tokens) and plus.is_visible():
                for _ in range(int(tokens)):
                    plus.click()
            else:
                field.fill(f"{tokens:g}")
