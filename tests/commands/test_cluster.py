"""A Dask cluster whose machines differ from ours. Its scheduler has no cubic-tui."""

import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from multiprocessing import get_context
from pathlib import Path

import pytest
from distributed import Client
from processes import eventually, started

import cubic_tui

PACKAGE = Path(cubic_tui.__file__).parent
NODE = """
import asyncio, sys
folder, scheduler = sys.argv[1:]
if folder:
    sys.path.insert(0, folder)
else:
    class Absent:
        def find_spec(name, *_):
            if name == "cubic_tui":
                raise ModuleNotFoundError(f"No module named {name!r}", name=name)
    sys.meta_path.insert(0, Absent)
from distributed import Scheduler, Worker

async def main():
    where = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "dashboard": False}
    node = Worker(scheduler, nthreads=1, **where) if scheduler else Scheduler(port=0, **where)
    async with node:
        print(node.address, flush=True)
        await node.finished()

asyncio.run(main())
"""


@contextmanager
def node(folder="", scheduler=""):
    command = [sys.executable, "-c", NODE, str(folder), scheduler]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, **streams) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


@pytest.fixture(scope="module")
def client():
    with node() as address, Client(address, set_as_default=False) as client:
        yield client


@pytest.fixture
def scheduler(client):
    eventually(lambda: not client.nthreads())
    return client.scheduler.address


def copy_with(file, line):
    shutil.copytree(PACKAGE, "other/cubic_tui")
    with open(f"other/cubic_tui/{file}", "a") as source:
        print(line, file=source)
    return Path("other").resolve()


@pytest.mark.slow
def test_no_workers_and_one_without_the_package(cli, scheduler):
    assert "has no workers" in cli("sample 1 3 99 --scheduler", scheduler).err
    with node("", scheduler) as worker:
        result = cli("sample 1 3 99 -o a.txt --scheduler", scheduler)
    assert (result.status, Path("a.txt").exists()) == (1, False)
    assert f"{worker} has no cubic-tui" in result.err


@pytest.mark.slow
def test_another_version_is_refused(cli, scheduler):
    with node(copy_with("__init__.py", "__version__ = '0.0.9'"), scheduler):
        result = cli("sample 1 3 99 --scheduler", scheduler)
    assert (result.status, result.out, "has cubic-tui 0.0.9" in result.err) == (1, "", True)


def test_the_api_refuses_it_on_any_executor():
    other = "import cubic_tui; cubic_tui.__version__ = '0.0.9'"
    with (
        ProcessPoolExecutor(1, get_context("spawn"), exec, (other,)) as executor,
        pytest.raises(cubic_tui.WorkError, match=r"has cubic-tui 0\.0\.9"),
    ):
        list(cubic_tui.sample(1, signature=3, bound=99, executor=executor))


@pytest.mark.slow
def test_a_run_says_that_it_waits_and_refuses_a_latecomer_with_other_code(cli, scheduler):
    words, other = "3 10^20 --seed 1", copy_with("engine/sampling/digits.py", "# changed")
    with ExitStack() as stack:
        with node(PACKAGE.parent, scheduler):
            arguments = f"sample 10^9 {words} -o a.txt --scheduler {scheduler}".split()
            process = stack.enter_context(started(*arguments))
            eventually(lambda: Path("a.txt").exists() and Path("a.txt").stat().st_size)
        assert "Waiting for a Dask worker to join" in process.stderr.readline()
        with node(other, scheduler):
            assert "a Dask worker has cubic-tui" in process.stderr.read()
        assert process.wait() == 1
    written = Path("a.txt").read_text()
    assert written == cli(f"sample {len(written.splitlines())} {words}").out
