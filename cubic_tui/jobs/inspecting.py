"""The job of `inspect`: all that can be found out about one form in a given time."""

import time
from collections.abc import Generator
from concurrent.futures import wait
from functools import partial

from ..engine.arithmetic.integers import Form
from ..engine.description.findings import InspectionResult
from ..engine.errors import WorkError
from ..engine.family import Family
from ..engine.fields.invariants import group_text
from ..processes.pool import Pool
from .pari import invariants, why_no_pari

TIME_LIMIT_SECONDS = 10
_MOST_DIGITS = 28  # of a discriminant whose class group takes no more than seconds


def inspection(family: Family, form: Form, no_pari: str) -> Generator[InspectionResult, None, None]:
    """Yield the findings as they grow. This factors and calls PARI, so it needs a worker.

    `no_pari` is the reason why there is no PARI, or "".
    """
    for found in family.description().inspect(form):
        disc = found.facts.get("field_discriminant")
        if found.working_on is None and family.field_degree and disc:
            found.postpone(class_group="field's class group", regulator="field's regulator")
            found.working_on = "finding the class group"
            yield found
            _say_class_group(found, family.description().monic(form), len(str(disc.value)), no_pari)
            found.working_on = None
        yield found


def _say_class_group(found: InspectionResult, monic: Form, digits: int, no_pari: str) -> None:
    """Fill in the class group and the regulator, for a field whose discriminant has `digits`."""
    group, regulator = found.facts["class_group"].label, found.facts["regulator"].label
    if no_pari:
        found.say("class_group", group, None, f"unknown, as {no_pari}")
    elif digits > _MOST_DIGITS:
        found.say("class_group", group, None, "slow to find at this size; measure --from does")
    elif field := invariants(monic):
        text = " × ".join(f"ℤ/{order}" for order in field.class_group) or "trivial"
        found.say("class_group", group, group_text(field.class_group), f"{text} (under GRH)")
        found.say("regulator", regulator, field.regulator, f"{field.regulator:.10g}")


def inspect(family: Family, form: Form, seconds: float) -> InspectionResult:
    """What a worker has found after so many seconds, which count from its first findings."""
    found: list[tuple[float, InspectionResult]] = []
    with Pool(1) as pool:
        work = pool.stream(
            lambda x: found.append((time.monotonic(), x)),
            partial(inspection, family, form, why_no_pari()),
        )
        while not (wait([work], 0.02).done or (found and time.monotonic() > found[0][0] + seconds)):
            pass
        if work.done() and (error := work.exception()):
            raise (
                WorkError(f"the worker was lost: {error}") if isinstance(error, OSError) else error
            )
    return found[-1][1]
