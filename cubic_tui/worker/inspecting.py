"""An inspection for the explorer, in a child process and with a time limit."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from ..engine.arithmetic.integers import Form
from ..engine.description.findings import InspectionResult
from ..engine.family import Family
from ..jobs.inspecting import inspection
from ..processes.child import Child


async def inspect_within(
    seconds: float | None,
    child: Child,
    family: Family,
    form: Form,
    no_pari: str,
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
                await child.stream(take, inspection, family, form, no_pari)
    finally:
        await child.close()
