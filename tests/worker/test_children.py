import asyncio
import threading

from cubic_tui.processes.child import Child
from cubic_tui.processes.pool import Pool

LOCK = threading.Lock()


def is_locked():
    return LOCK.locked()


async def test_a_child_takes_keyword_arguments():
    child = Child()
    try:
        assert await child.call(int, "101", base=2) == 5
    finally:
        await child.close()


def test_a_pool_takes_them_too():
    with Pool(1) as pool:
        assert pool.submit(int, "101", base=2).result() == 5


async def test_a_close_that_is_cancelled_leaves_the_next_one_in_order():
    child = Child()
    assert await child.call(abs, -1) == 1
    first = asyncio.create_task(child.close())
    await asyncio.sleep(0)
    first.cancel()
    await child.close()
    assert child.pid is None


def test_a_pool_does_not_fork_beside_a_thread():
    """A forked worker would find the lock taken, by a thread that it does not have."""
    taken, done = threading.Event(), threading.Event()

    def hold():
        with LOCK:
            taken.set()
            done.wait()

    threading.Thread(target=hold).start()
    taken.wait()
    try:
        with Pool(1) as pool:
            assert not pool.submit(is_locked).result()
    finally:
        done.set()
