"""Where `sample` evaluates its blocks: here, in other processes, or on a Dask cluster."""

import logging
import multiprocessing
import os
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

from ..engine.errors import InputError, WorkError, quoted
from ..worker.lifetime import end_with

_CONNECT_SECONDS = 10


@contextmanager
def processes(jobs: int) -> Iterator[tuple[Executor, int]]:
    # A fork starts at once, with NumPy loaded. Elsewhere it is unsafe or does not exist.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(jobs, context, initializer=end_with, initargs=(os.getpid(),))
    try:
        yield pool, jobs
    finally:
        # Waiting for them could mean waiting for a factorisation.
        for process in multiprocessing.active_children():
            process.kill()
        pool.shutdown(cancel_futures=True)


@contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install ".[dask]" in the checkout') from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # it logs tracebacks
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise InputError(f"{quoted(address)} is not a scheduler's address: {error}") from None
    except OSError:
        raise WorkError(f"no Dask scheduler answers at {quoted(address)}") from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            raise WorkError(f"the scheduler at {quoted(address)} has no workers")
        yield client.get_executor(pure=False), threads
