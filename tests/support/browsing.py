"""A real browser, a plain static host, and a visit to the page."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import Error, sync_playwright

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
PATIENCE_MILLISECONDS = 90_000
SCREEN = """(() => {
    const lines = window.terminal?.buffer.active;
    const line = (_, y) => lines.getLine(y)?.translateToString() ?? "";
    return Array.from({ length: window.terminal?.rows ?? 0 }, line).join("\\n");
})()"""


@contextmanager
def chromium(*arguments):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=[*QUIET, *arguments])
        try:
            yield browser
        finally:
            browser.close()


class _Quiet(SimpleHTTPRequestHandler):
    def log_request(self, code="-", size="-"):
        self.server.answered.append((self.path, int(code)))

    def log_error(self, *_):
        pass


@contextmanager
def static_host(folder):
    """Serve a folder on the loopback address, with no special headers."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        server.answered, server.address = [], f"http://127.0.0.1:{server.server_port}"
        server.handle_error = lambda *_: None  # a tab that is closed in the middle of a file
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class Visit:
    """One tab on the static page."""

    def __init__(self, context, address):
        self.page, self.errors = context.new_page(), []
        self.page.set_default_timeout(PATIENCE_MILLISECONDS)
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", lambda x: x.type == "error" and self.errors.append(x.text))
        self.page.goto(address, wait_until="commit")

    @property
    def text(self):
        return self.page.evaluate(SCREEN)

    @property
    def link(self):
        return self.page.evaluate("location.hash.slice(1)")

    def until(self, condition, what):
        """Wait for a condition. Playwright's own waits need `eval`, which the page forbids."""
        for _ in range(PATIENCE_MILLISECONDS // 25):
            try:
                if condition():
                    return
            except Error:  # the page is being loaded
                pass
            self.page.wait_for_timeout(25)
        raise AssertionError(f"{what} never came. {self.errors[:3]}\n{self.text.rstrip()}")

    def sees(self, *texts):
        def is_there():
            return all(map(self.text.__contains__, texts)) and self.page.is_hidden("#notice")

        self.until(is_there, texts)

    def has_link(self, link):
        self.until(lambda: self.link == link, f"{link}, in place of {self.link},")

    def go(self, link):
        """Put another link into the address, as a user who pastes one does."""
        self.page.evaluate("link => { location.hash = link }", link)

    def press(self, *keys, then=()):
        for key in keys:
            self.page.keyboard.press(key)
        self.sees(*([then] if isinstance(then, str) else then))

    def place_of(self, text):
        """Where the first letter of a text is in the window."""
        self.sees(text)
        lines, box = self.text.split("\n"), self.page.locator(".xterm-screen").bounding_box()
        y = next(y for y, line in enumerate(lines) if text in line)
        across, down = (lines[y].index(text) + 0.5) / len(lines[y]), (y + 0.5) / len(lines)
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def download(self):
        """Confirm the dialog that is open, and return the name and the bytes of the file."""
        with self.page.expect_download() as download:
            self.page.keyboard.press("Enter")
        return download.value.suggested_filename, download.value.path().read_bytes()
