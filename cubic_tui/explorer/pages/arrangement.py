"""Where the Explore page's panels go, in a window of any size."""

from textual.geometry import Region

from ...engine.family import Family

SECOND_VIEW = ("precision", "digits", "recent")
_OUTCOME_ROWS = 11  # nine bars and a frame


def fits_all(width: int, height: int) -> bool:
    """Whether a page of this size has room for all panels at once, apart from the picture."""
    return width >= 116 and height >= 26


def _with_picture(page: Region, ring_rows: int) -> dict[str, Region]:
    """The region of each panel on a page that is large enough for the picture too."""
    left, rest = page.split_vertical(max(68, page.width * 35 // 100))
    attempt, ring = left.split_horizontal(page.height - ring_rows - 2)
    middle, right = rest.split_vertical(rest.width * 58 // 100)
    picture, below = middle.split_horizontal(page.height - ring_rows - 2)
    precision, digits = below.split_vertical(below.width - 24)
    outcomes, rest = right.split_horizontal(21 if page.height > 44 else _OUTCOME_ROWS + 1)
    domain, recent = rest.split_horizontal(rest.height - ring_rows - 2)
    return {
        "attempt": attempt,
        "ring": ring,
        "picture": picture,
        "precision": precision,
        "digits": digits,
        "outcomes": outcomes,
        "domain": domain,
        "recent": recent,
    }


def _with_large_ring(page: Region) -> dict[str, Region]:
    """The region of each panel on a large page, for a family that has no pictures."""
    attempt, rest = page.split_vertical(max(68, page.width * 35 // 100))
    middle, right = rest.split_vertical(rest.width * 56 // 100)
    outcomes, ring = middle.split_horizontal(page.height - 24)
    precision, below = right.split_horizontal(page.height - 24)
    digits, recent = below.split_horizontal(10)
    return {
        "attempt": attempt,
        "ring": ring,
        "outcomes": outcomes,
        "precision": precision,
        "digits": digits,
        "recent": recent,
    }


def _all_panels(page: Region, ring_rows: int) -> dict[str, Region]:
    """The region of each panel on a page with room for all but the picture."""
    left, rest = page.split_vertical(max(50, page.width * 38 // 100))
    attempt, ring = left.split_horizontal(page.height - max(ring_rows, page.height * 3 // 10))
    top, below = rest.split_horizontal(_OUTCOME_ROWS + 1)
    outcomes, digits = top.split_vertical(rest.width - 22)
    domain, right = below.split_vertical(rest.width * 40 // 100)
    precision, recent = right.split_horizontal(max(8, below.height * 52 // 100))
    return {
        "attempt": attempt,
        "ring": ring,
        "outcomes": outcomes,
        "digits": digits,
        "domain": domain,
        "precision": precision,
        "recent": recent,
    }


def _with_tall_attempt(page: Region, ring_rows: int) -> dict[str, Region]:
    """The main four panels on a page where the ring fits on the right, which frees the left."""
    attempt, right = page.split_vertical(page.width - 46)
    upper, ring = right.split_horizontal(page.height - ring_rows)
    domain, outcomes = upper.split_horizontal(upper.height - _OUTCOME_ROWS)
    return {"attempt": attempt, "ring": ring, "domain": domain, "outcomes": outcomes}


def arrange(
    width: int, height: int, second_view: bool, watched: str | None, family: Family
) -> dict[str, Region]:
    """The region of each panel that fits on a page of this size, by the panel's name.

    On a small page, `second_view` chooses the other set of panels. On a very short page, `watched`
    names the panel that stands beside the attempt.
    """
    page = Region(0, 0, width, height)
    ring_rows = min(family.card_rows + 2, height * 55 // 100)
    if width >= 170 and height >= 36:
        return _with_picture(page, ring_rows) if family.views else _with_large_ring(page)
    if fits_all(width, height):
        return _all_panels(page, ring_rows)
    if width >= 92 and height - ring_rows - _OUTCOME_ROWS >= 8 and not second_view:
        return _with_tall_attempt(page, ring_rows)

    left, right = page.split_vertical(max(46, width * 55 // 100))
    if height < 20:  # under a lesson's words there is room for two panels
        return {"attempt": left, watched if watched not in (None, "attempt") else "domain": right}
    attempt, below = left.split_horizontal(height - (9 if second_view else ring_rows))
    if second_view:
        digits, recent = right.split_horizontal(9)
        return {"attempt": attempt, "precision": below, "digits": digits, "recent": recent}
    domain, outcomes = right.split_horizontal(height - _OUTCOME_ROWS)
    return {"attempt": attempt, "ring": below, "domain": domain, "outcomes": outcomes}


def below_top_row(regions: dict[str, Region]) -> dict[str, Region]:
    """The regions with the page's top row left free. Only those that touch that row change."""
    return {
        name: region if region.y else region.split_horizontal(1)[1]
        for name, region in regions.items()
    }


def without(name: str, regions: dict[str, Region]) -> dict[str, Region]:
    """The regions without the named panel, whose room goes to its neighbours right or below."""
    others = dict(regions)
    if (gap := others.pop(name, None)) is None:
        return others
    for other, region in others.items():
        if region.x == gap.right and gap.y <= region.y < gap.bottom:
            others[other] = Region.from_corners(gap.x, region.y, region.right, region.bottom)
        elif (region.x, region.y, region.width) == (gap.x, gap.bottom, gap.width):
            others[other] = region.union(gap)
    return others


def for_two_runs(width: int, height: int, family: Family) -> dict[str, Region]:
    """The region of each panel while two runs are compared, when the outcomes need most room."""
    page = Region(0, 0, width, height)
    if not fits_all(width, height):
        return {"outcomes": page}
    left, outcomes = page.split_vertical(max(48, width * 35 // 100))
    attempt, ring = left.split_horizontal(height - min(family.card_rows + 2, height // 2))
    return {"attempt": attempt, "ring": ring, "outcomes": outcomes}
