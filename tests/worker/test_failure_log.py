"""CUBIC_TUI_LOG gets the traceback of a failure, whichever process it happens in."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from driving import explorer
from processes import posix_only

from cubic_tui.engine.errors import WorkError
from cubic_tui.processes.child import Child
from cubic_tui.processes.pool import Pool

LOG = Path("failures.log")


def divide_by_zero(*_):
    return 1 / 0


@pytest.fixture
def logged(monkeypatch):
    monkeypatch.setenv("CUBIC_TUI_LOG", str(LOG))


async def failure_of(function):
    child = Child()
    try:
        with pytest.raises(WorkError) as failure:
            await child.call(function)
    finally:
        await child.close()
    return str(failure.value)


async def test_without_a_log_the_message_says_how_to_get_one():
    message = await failure_of(divide_by_zero)
    assert ("ZeroDivisionError" in message, "Set CUBIC_TUI_LOG" in message) == (True, True)
    assert not list(Path().iterdir())


@pytest.mark.slow
async def test_a_childs_traceback(logged):
    assert "CUBIC_TUI_LOG" in await failure_of(divide_by_zero)
    assert "in divide_by_zero" in LOG.read_text()


@posix_only
async def test_a_child_that_a_library_aborts(logged):
    assert "CUBIC_TUI_LOG" in await failure_of(os.abort)
    assert "Fatal Python error: Aborted" in LOG.read_text()


def test_a_pool_workers_traceback(logged):
    with Pool(1) as pool, pytest.raises(WorkError, match="CUBIC_TUI_LOG"):
        pool.submit(divide_by_zero).result()
    assert "in divide_by_zero" in LOG.read_text()


async def test_a_panel_that_fails_in_the_background_says_so(logged, monkeypatch):
    monkeypatch.setattr("cubic_tui.explorer.pages.report_feed.ReportFeed._fetch", divide_by_zero)
    async with explorer() as ui:
        await ui.press("3")
        await ui.until(lambda: "CUBIC_TUI_LOG" in ui.notices)
    assert "in divide_by_zero" in LOG.read_text()


@pytest.mark.parametrize(
    "fault",
    [
        "broken()",
        "(thread := threading.Thread(target=broken)).start() or thread.join()",
        "asyncio.run(in_a_callback())",
    ],
)
def test_the_commands_own_process(logged, fault):
    program = (
        "import asyncio, threading\n"
        "from cubic_tui.commands import main, trace\n"
        "def broken(): 1 / 0\n"
        "async def in_a_callback():\n"
        "    asyncio.get_running_loop().call_soon(broken)\n"
        "    await asyncio.sleep(0)\n"
        f"trace.run = lambda arguments: {fault}\n"
        "main.main(['trace'])"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "in broken" in done.stderr
    assert "in broken" in LOG.read_text()


def test_a_log_that_cannot_be_written_is_refused(cli, monkeypatch):
    monkeypatch.setenv("CUBIC_TUI_LOG", "missing/a.log")
    result = cli("sample 1 3 99")
    assert (result.status, "cannot write 'missing/a.log' (CUBIC_TUI_LOG)" in result.err) == (
        2,
        True,
    )
