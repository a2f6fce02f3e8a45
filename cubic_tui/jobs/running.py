"""Calls in other processes, whose failures all come back as one of our two errors."""

from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import ExitStack, contextmanager
from functools import cache

from ..engine.errors import InputError, WorkError
from ..engine.sampling.ordered import Result, Workers, awaited, in_order
from ..processes.host import is_worker
from ..processes.pool import Pool


def answers(
    calls: Iterable[Callable[[], Result]], workers: Workers, apart: bool = False
) -> Generator[Result, None, None]:
    """Yield the result of each call, in order.

    Calls that must run `apart` from the user's own process get one of ours, if need be.
    """
    with ExitStack() as stack:
        pool = cache(lambda: stack.enter_context(Pool(1)))

        def at_home(call: Callable[[], Result]) -> Result:
            return awaited(pool().submit(call)) if apart and not is_worker() else call()

        try:
            yield from in_order(calls, workers, at_home)
        except (InputError, WorkError):
            raise
        except (Exception, CancelledError) as error:
            if not (workers.executor or apart):
                raise
            raise WorkError(f"a worker was lost or failed ({error})") from error


def answer_apart(call: Callable[[], Result]) -> Result:
    """The result of one call that must not run in the user's own process."""
    (result,) = answers([call], Workers(), apart=True)
    return result


@contextmanager
def workers_apart(executor: Executor | None) -> Iterator[Workers]:
    """Give the executor's workers, or else one process of ours, which can be stopped at once."""
    if executor:
        yield Workers(executor)
    else:
        with Pool(1) as pool:
            yield Workers(pool, 1)
