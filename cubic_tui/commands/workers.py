"""The processes that --jobs or --scheduler asks for."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from ..engine.errors import InputError
from ..engine.notation.bounds import parse_positive
from ..engine.sampling.ordered import Workers
from ..processes.pool import Pool
from .cluster import cluster

MOST_JOBS = 256


def jobs_from(arguments: Namespace) -> int:
    jobs = parse_positive(arguments.jobs, "--jobs", MOST_JOBS)
    if arguments.scheduler and jobs > 1:
        raise InputError("give --jobs or --scheduler, not both")
    return jobs


@contextmanager
def worker_processes(scheduler: str | None, jobs: int) -> Iterator[Workers]:
    """Give the Dask cluster at `scheduler`, or else a pool of `jobs`."""
    if scheduler:
        with cluster(scheduler) as workers:
            yield Workers(*workers)
    else:
        with Pool(jobs) as pool:
            yield Workers(pool, jobs)
