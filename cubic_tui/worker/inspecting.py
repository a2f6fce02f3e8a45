"""An inspection in a child process, with a time limit."""

import asyncio
from collections.abc import Callable, Generator
from contextlib import suppress

from ..engine.arithmetic.integers import Form
from ..engine.description.findings import InspectionResult
from ..engine.family import Family
from .child import Child

TIME_LIMIT_SECONDS = 10


def _inspection(family: Family, form: Form) -> Generator[InspectionResult, None, None]:
    yield from family.description().inspect(form)


async def inspect_within(
    seconds: float | None,
    child: Child,
    family: Family,
    form: Form,
    each: Callable[[InspectionResult], None],
) -> None:
    """Inspect a form in `child`, pass the findings to `each` as they grow, then close the child.

    The limit of `seconds` counts from the first findings, which are quick. None is no limit.
    """

    def take(findings: InspectionResult) -> None:
        if seconds is not None and limit.when() is None:
            limit.reschedule(asyncio.get_running_loop().time() + seconds)
        each(findings)

    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(None) as limit:
                await child.stream(take, _inspection, family, form)
    finally:
        await child.close()
