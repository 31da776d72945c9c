"""One user at a browser."""

import re
from copy import copy

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

# What does not fit its place in a player or a lesson, by the classes of the boxes.
CUT = """(root) => {
  const all = (selector) => [...root.querySelectorAll(selector)].filter((e) => e.offsetParent);
  const spills = (box) =>
    box.scrollHeight > box.clientHeight + 2 || box.scrollWidth > box.clientWidth + 2;
  const isSeen = (element) => getComputedStyle(element).visibility === "visible";
  const rect = (element) => element.getBoundingClientRect();
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  const labels = all(".line-label");
  return [
    ...all(".caption, .why, .drawing, .board, .chapters").filter(spills),
    ...all(".piece > span").filter((e) => isSeen(e) && rect(e).width > rect(e.parentNode).width),
    ...labels.filter((a) => labels.some((b) => a !== b && overlap(rect(a), rect(b)))),
    ...all(".panel, .figure, .aside, .key").filter((e) => rect(e).right > innerWidth + 1),
  ].map((element) => element.className || element.textContent);
}"""

# Steps through a whole story by its button, and reports on each frame.
WALK = """async (player) => {
  const next = player.querySelector("[data-testid=next]");
  const last = player.querySelector("[aria-label^='Last step']"); // Next leads on to other stories
  const caption = player.querySelector("[data-testid=caption]");
  const frames = [];
  for (;;) {
    const count = (selector) => player.querySelectorAll(selector).length;
    frames.push({
      caption: caption.textContent.replaceAll("\\u00a0", " "),
      step: player.dataset.step,
      clipped: (CUT)(player),
      nodes: count(".nodes path"),
      roles: [...new Set([...player.querySelectorAll("[data-role]")].map((e) => e.dataset.role))],
      broken: count('path[d*="NaN"], [transform*="NaN"]'),
    });
    if (last.disabled) return frames;
    next.click();
  }
}""".replace("CUT", CUT)
STEP_TO = """(player, id) => {
  const next = player.querySelector("[data-testid=next]");
  const last = player.querySelector("[aria-label^='Last step']");
  while (player.dataset.step !== id && !last.disabled) next.click();
}"""
# Streamlit's page says "not running" until the server answers, which a busy one does late.
NOTE_ANSWERS = """{
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    window.isUnanswered = true;
    this.addEventListener("message", () => (window.isUnanswered = false), { once: true });
    send.call(this, message);
  };
}"""


class Visitor:
    def __init__(self, browser, url, size=(1366, 768), is_stopped=lambda: False, **options):
        self.url, self.problems, self._is_stopped = url, [], is_stopped
        options.setdefault("reduced_motion", "reduce")
        self.context = browser.new_context(
            viewport={"width": size[0], "height": size[1]}, **options
        )
        self.context.route(re.compile(rf"^(?!{re.escape(url)}/)https?:"), self._block)
        self.context.add_init_script(NOTE_ANSWERS)
        self._look_at(self.context.new_page())

    def _look_at(self, page):
        self.page, self.player = page, page.locator(".player:visible")
        self.undo_button = page.get_by_test_id("undo")
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.problems.append(error.stack))
        page.on("console", self._listen)
        self.caption, self.status = page.get_by_test_id("caption"), page.get_by_test_id("status")
        self.why, self.difference = page.get_by_test_id("why"), page.get_by_test_id("difference")
        self.counter, self.canvas = page.get_by_test_id("counter"), page.get_by_test_id("canvas")

    def _block(self, route):
        self.problems.append(f"outside request: {route.request.url}")
        route.abort()

    def _listen(self, message):
        # On a deep link, Streamlit itself first looks for its server below the page's path.
        # It also complains about servers that a test has stopped.
        own = re.search(
            "/_stcore/|server is not responding|disconnected from server|CONNECTION_REFUSED"
            "|Failed to fetch",
            message.location["url"] + message.text,
        )
        cut_off = "net::ERR_" in message.text and self._is_stopped()  # a file was still on its way
        if message.type == "error" and not own and not cut_off:
            self.problems.append(message.text)

    def leave(self):
        self.problems += self.page.get_by_text("failed unexpectedly").all_inner_texts()
        self.problems += self.page.get_by_test_id("stException").all_inner_texts()
        self.context.close()
        return self.problems

    def go(self, path):
        self.page.goto(self.url + path if path.startswith("/") else path)
        return self if path.startswith(("file:", "about:")) else self.arrived()

    def arrived(self):
        self.page.locator(".cacap.bar").wait_for()
        self.settle()
        return self

    def settle(self):
        """Wait until the server has finished the page, and the browser has loaded its canvas."""
        app = self.page.get_by_test_id("stApp")
        for pause in (100, 0):  # a widget sends its value, and a page turns, a moment later
            self.page.locator(".cacap.bar[data-settled=true]").wait_for(state="attached")
            app.and_(self.page.locator("[data-test-script-state=notRunning]")).wait_for()
            self.page.wait_for_timeout(pause)
        places = self.page.locator('[class*="st-key-player-"], [class*="st-key-editor-"]')
        expect(places.filter(has_not=self.page.locator(".cacap"))).to_have_count(0)

    def switch(self, title):
        self.page.get_by_test_id("stHeader").get_by_role("link", name=title, exact=True).click()
        expect(self.page).to_have_title(title)
        self.settle()

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).click()

    def choose(self, label, option):
        self.choose_without_waiting(label, option)
        self.settle()
        self.page.wait_for_function("() => !window.isUnanswered")
        self.settle()

    def choose_without_waiting(self, label, option):
        self.page.get_by_role("combobox", name=label).click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(option)
        self.page.get_by_role("option", name=option, exact=True).click()

    def walk(self):
        frames = self.page.locator(".player").evaluate(WALK)
        assert not any(frame["broken"] for frame in frames)
        return frames

    def axe_findings(self):
        """What axe objects to in our own components."""
        in_the_app = {"fromShadowDom": [".stBidiComponent div", ".cacap"]}
        result = Axe().run(self.page, ".cacap" if self.page.url.startswith("file:") else in_the_app)
        assert result.response["passes"]
        return [(v["id"], v["nodes"][0]["html"]) for v in result.response["violations"]]

    def step_to(self, id):
        """Step on, by the button, to the frame with this id."""
        self.player.evaluate(STEP_TO, id)
        self.expect_step(id)

    def expect_step(self, id):
        expect(self.player).to_have_attribute("data-step", id)

    def edit(self):
        """Turn editing on or off in the player."""
        self.page.get_by_test_id("edit").click()

    def click_tag(self, tag, panel="network"):
        labels = self.page.locator(f'[data-panel="{panel}"] .labels text')
        box = labels.filter(has_text=re.compile(f"^{tag}$")).bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def open_tables(self):
        self.page.get_by_text("Tables and downloads").click()
        self.settle()

    def undo(self):
        self.undo_button.click()
        self.settle()

    def reload(self):
        self.page.reload()
        return self.arrived()

    def new_tab(self, path):
        """The same user, in another tab of the same browser."""
        other = copy(self)
        other._look_at(self.context.new_page())
        return other.go(path)

    def link(self):
        """What Share gives."""
        self.press("Share")
        link = self.page.get_by_label("Link to this view").input_value()
        self.page.keyboard.press("Escape")
        return link

    def open_export(self, *labels):
        """The Export box, after a click on each of these formats, panels or options."""
        self.page.locator("button:visible", has_text="Export").click()
        box = self.page.get_by_role("dialog", name="Export")
        for label in labels:
            box.get_by_label(label, exact=True).click()
        expect(box.get_by_test_id("preview")).to_have_attribute("aria-busy", "false")
        return box

    def export(self, *labels):
        box = self.open_export(*labels)
        return self.download(box.get_by_role("button", name="Download").click)

    def drawn(self, role, panel=None):
        within = f'[data-panel="{panel}"] ' if panel else ""
        return self.page.locator(f'{within}.surface [data-role="{role}"]')

    def node(self, name):
        return self.page.locator(f'.nodes [data-name="{name}"]').first

    def names(self):
        return self.page.locator(".nodes path").evaluate_all(
            "(all) => all.map((e) => e.dataset.name)"
        )

    def middle(self, locator):
        """A point on a node or along an edge."""
        return locator.evaluate("""(path) => {
          const isNode = path.hasAttribute("transform");
          const at = isNode ? new DOMPoint() : path.getPointAtLength(path.getTotalLength() / 2);
          const { x, y } = at.matrixTransform(path.getScreenCTM());
          return [x, y];
        }""")

    def offset(self, u, v):
        """Where node v is drawn, seen from node u."""
        return self.page.locator(".player").evaluate(
            """(player, names) => {
              const [a, b] = names.map((name) => player.querySelector(`[data-name=${name}]`));
              return [b.getCTM().e - a.getCTM().e, b.getCTM().f - a.getCTM().f].map(Math.round);
            }""",
            [u, v],
        )

    def click(self, locator):
        self.page.mouse.click(*self.middle(locator))

    def place(self, points):
        box = self.canvas.bounding_box()
        for x, y in points:
            self.page.mouse.click(box["x"] + x, box["y"] + y)

    def drag(self, name, goal):
        end = self.middle(self.node(goal)) if isinstance(goal, str) else goal
        self.page.mouse.move(*self.middle(self.node(name)))
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=2)
        self.page.mouse.up()

    def saved(self):
        """Wait until the server has the last edit."""
        expect(self.page.locator(".editor")).to_have_attribute("data-settled", "true")
        self.settle()

    def download(self, start):
        with self.page.expect_download() as waiting:
            start()
        return waiting.value
