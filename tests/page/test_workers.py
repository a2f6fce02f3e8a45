"""How the page's children share their web workers. The page itself is played by the test."""

import asyncio
import pickle
from functools import partial

import pytest

from cubic_tui.engine.errors import WorkError
from cubic_tui.page.inside import children
from cubic_tui.processes.child import Child
from cubic_tui.processes.host import HEADER_BYTES, frame


class Page:
    def __init__(self):
        self.workers, self.calls, self.started, self.ended = children.Workers(self.take), {}, [], []
        self.workers.ready(1)

    def take(self, name, number, request=None):
        if name == "request":
            assert number not in self.calls
            self.calls[number] = pickle.loads(request[HEADER_BYTES:])
        else:
            {"startChild": self.started, "endChild": self.ended}[name].append(number)

    def answer(self, number):
        self.workers.receive(number, frame(("return", self.calls.pop(number)())), True)

    def child(self, **options):
        return Child(self.workers.start_child, **options)


async def until(condition):
    async with asyncio.timeout(20):
        while not condition():
            await asyncio.sleep(0.001)


@pytest.fixture
def page(monkeypatch):
    monkeypatch.setattr(children, "_PATIENCE_SECONDS", 0.01)
    return Page()


async def call(page, child, worker, value):
    task = asyncio.create_task(child.call(abs, value))
    await until(lambda: worker in page.calls)
    return task


async def test_many_children_in_turn_need_one_worker(page):
    for n in range(10):
        child = page.child()
        task = await call(page, child, 1, -n)
        page.answer(1)
        assert await task == n
        await child.close()
    await asyncio.sleep(0.05)
    assert (page.started, page.ended) == ([], [])


async def test_a_call_that_waits_gets_a_new_worker_and_a_third_is_not_kept(page):
    kids = [page.child() for _ in range(3)]
    tasks = [asyncio.create_task(child.call(abs, -n)) for n, child in enumerate(kids)]
    for number in (2, 3):
        await until(partial(page.started.__contains__, number))
        page.workers.ready(number)
    for number in (1, 2, 3):
        page.answer(number)
    assert (await asyncio.gather(*tasks), page.ended) == ([0, 1, 2], [1])
    await call(page, kids[2], 3, 0)  # its own worker, which has its survey
    await kids[2].close()


async def test_a_long_call_is_stopped_by_ending_its_worker(page):
    child = page.child()
    task = await call(page, child, 1, -1)
    task.cancel()
    await child.close()
    await until(lambda: (page.ended, page.started) == ([1], [2]))
    page.answer(1)  # which was on its way
    page.workers.ready(2)
    task = await call(page, child, 2, -2)
    page.answer(2)
    assert await task == 2


async def test_a_crash_is_survived_and_workers_that_cannot_start_end_the_call(page):
    lost = []
    task = await call(page, page.child(on_lost=lambda: lost.append(1)), 1, -5)
    for number in (1, 2, 3, 4):
        await until(lambda n=number: n == 1 or n in page.started)
        page.workers.lose(number)
    with pytest.raises(WorkError, match="keeps ending"):
        await task
    assert len(lost) == 4
