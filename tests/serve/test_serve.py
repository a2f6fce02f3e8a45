"""`cubic-tui serve`, with a real browser, a plain websocket and a real nginx."""

import asyncio
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest
from aiohttp import ClientSession, CookieJar, WSMsgType
from emulator import Emulator
from folders import ROOT
from processes import busy_descendants, eventually, is_gone, posix_only, started

from cubic_tui.serve import seats
from cubic_tui.serve.addresses import Addresses
from cubic_tui.serve.downloads import Downloads
from cubic_tui.serve.visit import MOST_COLUMNS, MOST_ROWS, Visit

pytestmark = posix_only
NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")


@contextmanager
def server(*arguments):
    with started("serve", "--port", "0", *arguments) as process:
        address = process.stdout.readline().split()[3]
        assert address.startswith("http://127.0.0.1:")
        yield process, address
        process.terminate()
        assert (process.wait(), process.stderr.read()) == (0, "")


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

    def sees_on_screen(self, pattern):
        def look():
            self.page.wait_for_timeout(20)
            screen = Emulator(MOST_COLUMNS, MOST_ROWS)
            screen.feed(self.received)
            return screen.shows(pattern)

        eventually(look)

    def press(self, key, then):
        self.received = b""
        self.page.keyboard.press(key)
        self.sees(then)


@pytest.mark.terminal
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


@pytest.mark.terminal
def test_large_downloads_arrive_whole_again_and_again_while_the_screen_changes(browser, cli):
    expected = cli("sample 50000 3 10^6 --seed 7 --format csv").out.encode()
    with server("--seed", "7") as (_, address):
        tab = Tab(browser, address)
        tab.sees("#Aut")
        for _ in range(6):
            tab.press("e", then="download as")
            tab.page.keyboard.press("ArrowUp")
            tab.page.keyboard.type("50000")
            with tab.page.expect_download() as download:
                tab.page.keyboard.press("Enter")
            assert download.value.path().read_bytes() == expected
        # The length lets a browser see a broken transfer, and the file outlasts the visit.
        again = tab.page.context.request
        tab.page.goto("about:blank")
        assert again.get(download.value.url).headers["content-length"] == str(len(expected))
        assert "expired" in again.get(f"{address}/download/0").text()


async def test_only_a_visitors_last_downloads_are_held():
    downloads = Downloads()
    keys = [downloads.offer(owner, "a.csv", b"") for owner in "abaa"]
    assert list(downloads._files) == keys[1:]


@pytest.mark.terminal
def test_a_student_steps_forwards_and_back(browser):
    with server("--paused", "--seed", "7") as (_, address):
        tab = Tab(browser, address)
        tab.sees("Attempt 1 ")
        tab.sees_on_screen("thinned +▲")
        for key, then in (("Right", "✓ cusp"), ("Right", r"\? arc"), ("Left", "│ *arc")):
            tab.page.keyboard.press(f"Arrow{key}")
            tab.sees_on_screen(then)


@pytest.mark.terminal
def test_no_key_ends_a_visit_and_ctrl_c_copies(browser):
    with server("--seed", "7", "--attempts", "2000", "--show", "samples") as (_, address):
        tab = Tab(browser, address)
        tab.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        tab.sees("of 2,000 attempts")
        for key in ("q", "Control+q"):
            tab.page.keyboard.press(key)
        tab.sees("To leave, close this tab")
        tab.press("Control+c", then="Copied the screen")
        assert "of 2,000 attempts" in tab.page.evaluate("navigator.clipboard.readText()")
        assert tab.page.evaluate("[...document.fonts].map((x) => x.status)") == ["loaded"] * 2


@pytest.mark.terminal
def test_a_visitors_answers_outlast_a_reload_and_are_their_own(browser):
    with server("--lesson", "exercises") as (_, address):
        tab = Tab(browser, address)
        tab.sees_on_screen("Type a number")
        tab.page.keyboard.type("12345\n")
        tab.sees_on_screen("You said 12345")
        tab.received = b""
        tab.page.reload()
        tab.sees_on_screen("Your answer so far: 12345")
        other = Tab(browser, address)
        other.sees_on_screen("Type a number")
        assert b"12345" not in other.received


@pytest.mark.terminal
def test_closing_the_tab_ends_a_factorisation_and_a_lesson_can_be_served(browser):
    with server("-T", "10^400", "--seed", "1", "--only-maximal") as (process, address):
        tab = Tab(browser, address)
        tab.sees("working")
        theirs = busy_descendants(process)
        tab.page.close()
        assert eventually(lambda: all(map(is_gone, theirs)))
    with server("--lesson", "cusp") as (_, address):
        Tab(browser, address).sees("The cusp · 1 of 5")


@contextmanager
def behind_nginx(*arguments, edit=lambda recipe: recipe):
    """The manual's own recipe, with free ports in place of its addresses."""
    if NGINX is None:
        pytest.skip("needs nginx")
    manual = (ROOT / "docs/teaching.md").read_text("utf-8")
    recipe = re.search(r"```nginx\n(.*?)```", manual, re.S)[1]
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    public = re.search(r"serve --public-url (\S+)", manual)[1]
    public = public.replace("https://example.org", f"http://127.0.0.1:{port}")

    def listens():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with server("--public-url", public, *arguments) as (process, address):
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        Path("nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {} http { access_log off;"
            + "".join(f"{kind}_temp_path {kind};" for kind in kinds)
            + f"server {{ listen 127.0.0.1:{port};"
            + edit(recipe).replace("http://127.0.0.1:8000", address)
            + "}}"
        )
        command = [NGINX, "-p", Path.cwd(), "-c", "nginx.conf", "-e", "nginx.log"]
        with subprocess.Popen(command) as nginx:
            try:
                eventually(listens)
                yield process, public
            finally:
                nginx.kill()


def visitor():
    return ClientSession(cookie_jar=CookieJar(unsafe=True))


async def status(session, address, **headers):
    async with session.get(address, headers=headers) as response:
        return response.status


async def sit(session, address, sees="Attempt 1 "):
    """What the page does."""
    assert await status(session, address) == 200
    url, received = f"{address.rstrip('/')}/ws?width=120&height=36", b""
    connection = await session.ws_connect(url, origin="/".join(address.split("/")[:3]))
    while sees.encode() not in received:
        received += await connection.receive_bytes()
    return connection


async def notice(connection):
    while (message := await connection.receive()).type == WSMsgType.BINARY:
        pass
    return message.extra


def explorers(process):
    return psutil.Process(process.pid).children()


@pytest.mark.terminal
def test_behind_nginx_a_student_reloads_downloads_and_is_told_of_a_crash(browser, cli):
    with behind_nginx("--paused", "--seed", "7", "--max-visitors", "1") as (process, address):
        tab = Tab(browser, address.rstrip("/"))
        tab.sees("Attempt 1 ")
        assert tab.page.reload().ok
        tab.received = b""
        tab.sees("Attempt 1 ")
        tab.press("a", then="#Aut")
        tab.press("e", then="download as")
        with tab.page.expect_download() as download:
            tab.page.keyboard.press("Enter")
        expected = cli("sample 1 3 10^6 --seed 7 --format csv").out
        assert download.value.path().read_bytes().decode() == expected
        assert all(url.startswith(address.rstrip("/")) for url in tab.requests)
        explorers(process)[0].kill()
        tab.page.get_by_text("stopped unexpectedly").wait_for()


@pytest.mark.slow
async def test_nginx_may_pass_on_the_path_and_the_host():
    def edit(recipe):
        return recipe.replace("8000/;", "8000; proxy_set_header Host $host;")

    with behind_nginx("--paused", edit=edit) as (_, address):
        async with visitor() as student:
            assert await status(student, f"{address}static/js/textual.js") == 200
            await sit(student, address)


@pytest.mark.slow
async def test_a_seat_outlasts_a_reload_but_not_its_explorer():
    with server("--paused", "--max-visitors", "1") as (process, address):
        async with visitor() as student, visitor() as latecomer:
            await (await sit(student, address)).close()
            assert await status(latecomer, address) == 503
            first = await sit(student, address)
            explorers(process)[0].suspend()  # one that hangs must not block its seat
            told, second = await asyncio.gather(notice(first), sit(student, address))
            assert "another tab" in told
            assert await status(latecomer, address) == 503
            (explorer,) = explorers(process)
            explorer.kill()
            assert "stopped unexpectedly" in await notice(second)
            assert await status(latecomer, address) == 200


def test_a_seat_is_not_kept_for_ever(monkeypatch):
    room = seats.Seats(1)
    seat = room.find("student")
    seat.visitor, seat.socket = "student", object()
    seat.leave(seat.socket, may_return=True)
    assert (room.find("latecomer"), room.find(None), room.find("student")) == (None, None, seat)
    monkeypatch.setattr(seats, "monotonic", lambda: time.monotonic() + seats.KEPT_SECONDS)
    assert room.find("latecomer") is seat


async def test_no_shell_comes_between_the_server_and_an_explorer(monkeypatch):
    monkeypatch.delattr(asyncio, "create_subprocess_shell")
    words = ["10^6", '%TEMP% & $HOME\'s "lesson".toml']
    echo = [sys.executable, "-c", "import sys; print(*sys.argv[1:], sep='\\n')", *words]
    process = await Visit(echo, None, None, None)._open_app_process()
    assert (await process.communicate())[0].decode().splitlines() == words


@pytest.mark.slow
async def test_another_sites_page_gets_no_explorer():
    with started("serve", "--port", "0") as process:
        address, foreign = process.stdout.readline().split()[3], "example.invalid"
        async with visitor() as page:
            for headers in ({}, {"Host": foreign}):
                origin = f"http://{foreign}"
                assert await status(page, f"{address}/ws", Origin=origin, **headers) == 403
            assert await status(page, address, Host=foreign) == 403
            assert await status(page, address, Host="localhost:9") == 200
        process.terminate()
        assert process.stderr.read().count("--public-url") == 1


@pytest.mark.parametrize(
    ("listening", "host", "origin", "admitted"),
    [
        ("127.0.0.1", "127.0.0.1:8000", "https://example.org", True),
        ("127.0.0.1", "example.org", "https://example.org", True),
        ("::1", "[::1]:8000", "http://[::1]:8000", True),
        ("0.0.0.0", "lectern:8000", "http://lectern:8000", True),
        ("127.0.0.1", "lectern:8000", "http://lectern:8000", False),
        ("0.0.0.0", "lectern:8000", "http://example.invalid", False),
        ("127.0.0.1", "127.0.0.1:8000", "http://127.0.0.1:9000", False),
        ("127.0.0.1", "127.0.0.1:8000", "https://example.org:8443", False),
        ("127.0.0.1", "127.0.0.1:8000", "null", False),
        ("127.0.0.1", "[", None, False),
    ],
)
def test_which_pages_are_ours(listening, host, origin, admitted):
    addresses = Addresses(listening, "https://Example.org:443/rings")
    assert addresses.admit(host, origin) == admitted


def test_mistakes_show_before_anyone_connects(cli):
    assert "at least 49" in cli("serve -T 5").err
    for url in ("example.org", "ftp://example.org", "http://a:b/", "http://a/{b}", "http://a/?b"):
        assert "--public-url must" in cli("serve --public-url", url).err
    assert "in a browser" in cli("serve -T 2^999999").err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve --port", taken.getsockname()[1])
    assert (result.status, "cannot listen" in result.err) == (1, True)
