"""The job of `list`: every object up to T, in order of |disc|."""

from collections.abc import Iterator
from functools import partial

from ..engine.errors import InputError
from ..engine.sampling.ordered import HERE, Workers
from ..engine.settings import Settings
from ..engine.statistics.census import Census, Listing
from .running import answers


def listing_of(settings: Settings) -> Listing:
    """The listing for these settings. Raises `InputError` if they have none."""
    family = settings.family
    listing = family.listing(settings)
    if settings.bound > listing.limit:
        raise InputError(
            f"{family} {family.nouns} can be listed up to T = {listing.limit:,}. Past that, draw "
            "some with `cubic-tui sample`"
        )
    return listing


def listed(listing: Listing, workers: Workers = HERE) -> Iterator[Census]:
    """Every object that the sampler can return, a range of discriminants at a time."""
    return answers((partial(listing.kept, *ends) for ends in listing.ranges()), workers)
