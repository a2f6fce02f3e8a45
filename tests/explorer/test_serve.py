"""`cubic-tui serve`, in a real browser."""

import os
import shutil
import socket
from contextlib import contextmanager
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import psutil
import pytest
from playwright.sync_api import sync_playwright
from processes import busy_descendants, eventually, is_gone, posix_only, started

pytestmark = posix_only
BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@contextmanager
def server(*arguments):
    with started("serve", "--port", "0", *arguments) as process:
        address = process.stdout.readline().split()[3]
        assert address.startswith("http://127.0.0.1:")
        yield process, address
        process.terminate()
        assert (process.wait(), process.stderr.read()) == (0, "")


@pytest.fixture
def browser():
    if BROWSER is None and not os.environ.get("CI"):
        pytest.skip("needs Chromium or Chrome on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER or "chromium", args=QUIET)


class Tab:
    def __init__(self, browser, address):
        self.page, self.received, self.requests = browser.new_page(), b"", []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("websocket", lambda socket: socket.on("framereceived", self._take))
        self.response = self.page.goto(address)

    def _take(self, frame):
        self.received += frame if isinstance(frame, bytes) else b""

    def sees(self, text):
        eventually(lambda: self.page.wait_for_timeout(20) or text.encode() in self.received)

    def press(self, key, then):
        self.received = b""
        self.page.keyboard.press(key)
        self.sees(then)


def test_a_student_steps_downloads_and_leaves(browser, cli):
    with server("--paused", "--seed", "7", "-r", "1", "-T", "10^20", "--max-visitors", "2") as (
        process,
        address,
    ):
        first, second = Tab(browser, address), Tab(browser, address)
        for tab in (first, second):
            tab.sees("Attempt 1 ")
        assert Tab(browser, address).response.status == 503
        first.press("a", then="#Aut")
        assert b"#Aut" not in second.received
        first.press("e", then="download as")
        with first.page.expect_download() as download:
            first.page.keyboard.press("Enter")
        expected = cli("sample 1 1 10^20 --seed 7 --format csv").out
        assert download.value.suggested_filename == "cubic-rings.csv"
        assert download.value.path().read_bytes().decode() == expected
        assert not list(Path().rglob("*.csv"))
        assert all(url.startswith(address) for url in first.requests)

        theirs = psutil.Process(process.pid).children(recursive=True)
        first.page.close()
        second.page.close()
        assert len(theirs) >= 4  # for each, an explorer and its sampler at least
        eventually(lambda: all(map(is_gone, theirs)))
        eventually(lambda: Tab(browser, address).response.ok)


def test_closing_the_tab_ends_a_factorisation_and_a_lesson_can_be_served(browser):
    with server("-T", "10^400", "--seed", "1", "--only-maximal") as (process, address):
        tab = Tab(browser, address)
        tab.sees("working")
        theirs = busy_descendants(process)
        tab.page.close()
        assert eventually(lambda: all(map(is_gone, theirs)))
    with server("--lesson", "cusp") as (_, address):
        Tab(browser, address).sees("The cusp · 1 of 4")


def test_another_sites_page_gets_no_explorer():
    with server() as (_, address):
        request = Request(f"{address}/ws", headers={"Origin": "http://example.invalid"})
        with pytest.raises(HTTPError, match="403"):
            build_opener(ProxyHandler({})).open(request)


def test_mistakes_show_before_anyone_connects(cli):
    assert "at least 49" in cli("serve -T 5").err
    assert "in a browser" in cli("serve -T 2^999999").err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve --port", taken.getsockname()[1])
    assert (result.status, "cannot listen" in result.err) == (1, True)
