"""The page as a user handles it."""

from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PATIENCE_MS = 60_000
expect.set_options(timeout=PATIENCE_MS)
MARKUP = "<img src=x onerror=alert(1)></td><script>alert(2)</script>"

_DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""
_IDLE = "!document.querySelector('[aria-busy=true], .waiting, main:empty')"


class Bench:
    def __init__(self, page, address, view=""):
        self.page, self.complaints, self.agrees = page, [], True
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.complaints.append(error.stack))
        page.on("console", self._logged)
        page.on("dialog", self._asked)
        own = (address, f"blob:{address}", "data:")
        page.on("request", lambda r: r.url.startswith(own) or self.complaints.append(r.url))
        page.goto(f"{address}#{view}")
        self.settle()

    def _logged(self, message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            self.complaints.append(message.text)

    def _asked(self, dialog):
        if dialog.type == "alert":
            self.complaints.append(f"a script ran: {dialog.message}")
        (dialog.accept if self.agrees else dialog.dismiss)()

    def settle(self):
        """Idle twice running, since a change of view takes a turn to begin."""
        quiet = 0
        for _ in range(PATIENCE_MS // 30):
            quiet = quiet + 1 if self.page.evaluate(_IDLE) else 0
            if quiet == 2:
                return
            self.page.wait_for_timeout(30)
        raise AssertionError("the page never came to rest")

    def _then_settle(self, action, *arguments):
        action(*arguments)
        self.settle()

    def go(self, view):
        self._then_settle(self.page.get_by_role("link", name=view, exact=True).click)

    def step(self, name):
        self._then_settle(self.page.click, f"#step-{name}")

    def reload(self):
        self._then_settle(self.page.reload)

    def enter(self, control, value):
        """Into any control, by its selector."""
        found = self.page.locator(control)
        if not found.is_visible():
            self.page.locator("details", has=found).locator("summary").click()
        is_list = found.evaluate("node => node.tagName") == "SELECT"
        self._then_settle(found.select_option if is_list else found.fill, str(value))

    def barriers(self):
        """What axe-core holds to be serious or worse on the screen as it is."""
        found = Axe().run(self.page).response["violations"]
        serious = (each for each in found if each["impact"] in ("serious", "critical"))
        return [(each["id"], each["nodes"][0]["html"]) for each in serious]

    def tab(self, name):
        self._then_settle(self.page.get_by_role("tab", name=name).click)

    def press(self, name):
        self._then_settle(self.page.get_by_role("button", name=name, exact=True).first.click)

    def choose(self, what, value):
        self._then_settle(self.page.select_option, f"#choose-{what}", value)

    def pick_file(self, path, button=None):
        picker = f"button:text-is('{button}') + input" if button else "input[type=file]"
        self._then_settle(self.page.set_input_files, picker, path)

    def drop(self, name, content):
        self._then_settle(self.page.evaluate, _DROP, [name, list(content)])

    def hold(self, path):
        """Stop the next request to a route. Gives a function that waits for it."""
        held = []
        self.page.route(f"**/{path}*", lambda r: r.continue_() if held else held.append(r))

        def caught():
            while not held:
                self.page.wait_for_timeout(20)
            return held[0]

        return caught

    def field(self, name):
        return self.page.locator(f"#field-{name}")

    def fill(self, **values):
        for name, value in values.items():
            self.enter(f"#field-{name}", value)

    def verdicts(self, within=".answer"):
        cards = self.page.locator(f"{within} .verdict").all()
        return [card.get_attribute("data-outcome") for card in cards]

    def text(self, selector):
        return " ".join(self.page.locator(selector).all_inner_texts())

    def download(self, name):
        """The file's name and bytes."""
        with self.page.expect_download() as coming:
            self.press(name)
        return coming.value.suggested_filename, Path(coming.value.path()).read_bytes()
