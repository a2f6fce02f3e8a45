"""An inspection in a child process, with a time limit."""

import asyncio
from collections.abc import Callable, Generator
from contextlib import suppress

from ..engine.arithmetic.integers import Form
from ..engine.description.findings import InspectionResult
from ..engine.family import Family
from ..engine.fields.pari import HOW_TO_INSTALL, group_text, has_pari, invariants
from ..processes.child import Child

TIME_LIMIT_SECONDS = 10
_MOST_DIGITS = 28  # of a discriminant whose class group takes no more than seconds


def _inspection(family: Family, form: Form) -> Generator[InspectionResult, None, None]:
    for found in family.description().inspect(form):
        disc = found.facts.get("field_discriminant")
        if found.working_on is None and family.field_degree and disc:
            found.postpone(class_group="field's class group", regulator="field's regulator")
            found.working_on = "finding the class group"
            yield found
            _say_class_group(found, family.description().monic(form), len(str(disc.value)))
            found.working_on = None
        yield found


def _say_class_group(found: InspectionResult, monic: Form, digits: int) -> None:
    """Fill in the class group and the regulator, for a field whose discriminant has `digits`."""
    group, regulator = found.facts["class_group"].label, found.facts["regulator"].label
    if not has_pari():
        found.say("class_group", group, None, f"unknown, as {HOW_TO_INSTALL}")
    elif digits > _MOST_DIGITS:
        found.say("class_group", group, None, "slow to find at this size; measure --from does")
    elif field := invariants(monic):
        text = " × ".join(f"ℤ/{order}" for order in field.class_group) or "trivial"
        found.say("class_group", group, group_text(field.class_group), f"{text} (under GRH)")
        found.say("regulator", regulator, field.regulator, f"{field.regulator:.10g}")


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
