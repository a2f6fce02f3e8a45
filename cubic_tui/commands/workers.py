"""The processes that --jobs or --scheduler asks for."""

from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from ..engine.errors import InputError
from ..engine.notation.bounds import parse_positive
from ..processes.pool import Pool
from .cluster import cluster

MOST_JOBS = 256


def jobs_from(arguments: Namespace) -> int:
    jobs = parse_positive(arguments.jobs, "--jobs", MOST_JOBS)
    if arguments.scheduler and jobs > 1:
        raise InputError("give --jobs or --scheduler, not both")
    return jobs


@contextmanager
def worker_processes(scheduler: str | None, jobs: int) -> Iterator[tuple[Executor, int]]:
    """Give the Dask cluster at `scheduler`, or else a pool of `jobs`, and its number of workers."""
    if scheduler:
        with cluster(scheduler) as workers:
            yield workers
    else:
        with Pool(jobs) as pool:
            yield pool, jobs
