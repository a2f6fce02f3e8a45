"""cubic-tui list: every object up to T, by its canonical form."""

from dataclasses import replace

import numpy as np

from ..engine.errors import InputError
from ..engine.families import FAMILIES, all_options, make_settings
from ..engine.family import Family
from ..engine.statistics.census import Census, Listing
from ..formats.writing.layout import Layout
from ..formats.writing.rows import rows
from ..jobs.listing import listed, listing_of
from .arguments import Parser, settings_from
from .console import ProgressBar, tell
from .destination import Destination, add_output_arguments, destination, layout_from, wants_progress
from .main import STOPS
from .stopping import stoppable

_ROWS_AT_ONCE = 2**14
_MANY_BYTES = 10**8
_ROWS_MEASURED = 500


def expected_size(layout: Layout) -> tuple[float, float]:
    """Estimate the list's rows and bytes, from how it grows between T/256 and T/64."""
    settings = replace(layout.settings, bound=layout.settings.bound // 64)
    larger = Census.joined(list(settings.family.listing(settings)))
    smaller = larger.select(np.abs(larger.discriminants) <= settings.bound // 4)
    few, more = len(smaller.weights), len(larger.weights)
    if not few:
        return 0, 0

    def width(census: Census) -> float:
        some = census.select(slice(None, None, len(census.weights) // _ROWS_MEASURED + 1))
        return len(rows(layout, some.forms)) / len(some.weights)

    # T is three more factors of 4 away. Each multiplies the rows, and adds digits to a row.
    count = more * (more / few) ** 3
    return count, count * (4 * width(larger) - 3 * width(smaller))


def _announce(layout: Layout) -> None:
    """Tell the user how large the list will be, if that is 100 MB or more."""
    count, size = (float(f"{amount:.2g}") for amount in expected_size(layout))
    if size >= _MANY_BYTES:
        room = f"{size / 1e9:g} GB" if size >= 1e9 else f"{size / 1e6:g} MB"
        tell(f"Roughly {count:,.0f} {layout.settings.family.nouns} are coming, in {room}.")


def _can_be_listed(family: Family) -> bool:
    try:
        family.listing(make_settings(family.name))
    except InputError:
        return False
    return True


def run(argv: list[str]) -> int:
    families = list(FAMILIES.values())
    if "-h" in argv or "--help" in argv:  # only then, as asking imports every family's listing
        families = [family for family in families if _can_be_listed(family)]
    description = "List every ring, or every ideal class, with |disc| ≤ T, by |disc|."
    parser = Parser("list", description, families=families)
    parser.add_range(required=True)
    parser.add_settings(
        "family", *(name for name, option in all_options().items() if option.selects)
    )
    add_output_arguments(parser)
    arguments = parser.parse_intermixed_args(argv)
    settings = settings_from(arguments)
    layout = layout_from(arguments, settings, drawn=False)
    listing = listing_of(settings)
    if settings.bound > listing.census_limit:
        _announce(layout)

    target = None
    try:
        with stoppable(), destination(arguments, layout) as target:
            _write(
                listing, target, ProgressBar("listing", settings.bound, wants_progress(arguments))
            )
    except STOPS as error:
        if target and target.rows:
            again = "again with --force" if target.kept else "again"
            error.add_note(
                f"Only the first {target.rows:,} rows of the list are written. For all of it, run "
                f"the command {again}."
            )
        raise
    return 0


def _write(listing: Listing, target: Destination, bar: ProgressBar) -> None:
    with bar:
        for census in listed(listing):
            for start in range(0, len(census.weights), _ROWS_AT_ONCE):
                part = census.select(slice(start, start + _ROWS_AT_ONCE))
                text = rows(target.layout, part.forms)
                with target.uninterrupted():
                    target.write_rows(text, len(part.weights))
                bar.update(abs(int(part.discriminants[-1])))
        bar.update(target.layout.settings.bound)
