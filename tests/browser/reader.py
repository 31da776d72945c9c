"""Someone who takes the course, in the app or on a static site."""

from playwright.sync_api import expect

from tests.browser.visitor import CUT

TOO_WIDE = "(column) => column.scrollWidth > column.clientWidth + 2"


class Reader:
    def __init__(self, user):
        self.user, self.page = user, user.page
        self.step, self.next = map(self.page.get_by_test_id, ("step", "continue"))
        self.passage = self.page.locator(".passage[aria-current]")
        self.verdict = self.passage.get_by_test_id("verdict")
        self.question = self.passage.locator(".question")
        self.show_me = self.page.get_by_role("button", name="Show me")
        self.menu = self.page.get_by_role("combobox", name="Lesson")
        expect(self.passage).to_be_visible()

    def press(self, name):
        self.passage.get_by_role("button", name=name, exact=True).click()

    def answer(self, text):
        self.passage.get_by_label("Your answer").fill(text)
        self.page.keyboard.press("Enter")

    def picture(self):
        """The role of each thing that is drawn, and the words beside them."""
        return self.page.locator(".bare .surface").evaluate_all(
            """(all) => all.map((surface) => [surface.textContent,
              ...[...surface.querySelectorAll("[data-role]")].map((e) => e.dataset.role)])"""
        )

    def finish(self):
        """Go to the lesson's end, giving up on each task. Returns how many there were."""
        tasks = 0
        while True:
            at, size = map(int, self.step.inner_text().split("/"))
            expect(self.passage.get_by_role("alert")).to_have_count(0)
            assert self.page.locator(".bare :is(.nodes path, .drawing > *)").count()
            if self.show_me.is_visible():
                expect(self.next).to_be_disabled()
                self.show_me.click()
                expect(self.verdict).not_to_be_empty()
                tasks += 1
            assert not self.page.locator(".course").evaluate(CUT), at
            assert not self.page.locator(".column").evaluate(TOO_WIDE), at
            if at == size:
                return tasks
            self.next.click()
            expect(self.step).to_have_text(f"{at + 1} / {size}")
