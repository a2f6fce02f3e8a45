"""The exhibit of a patch: the draws that would accept a form, cut into pieces and added up.

It shows why all rings get the same chance. To fold a piece is to move it into the fundamental
domain, and `folded` counts the pieces that have been moved so far.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice

import numpy as np

from ...arithmetic.arrays import Array
from ...arithmetic.integers import Form
from ...notation.phrases import Phrase
from ...pictures.exhibit import Exhibit, Gauge, LegendEntry
from ...pictures.geometry import Hits, Patch
from ...pictures.picture import (
    Colour,
    Curve,
    Grid,
    Ink,
    Label,
    LargePoints,
    Layer,
    Part,
    Picture,
    Pixels,
    Point,
    Tint,
)
from ...pictures.rasters import CLEAR, heart
from ...sampling.trace import ACCEPTED, Cause
from ..domain import OUTSIDE_DOMAIN
from ..steps import OUTSIDE_BALL, THINNING
from .acceptance import Acceptance, Areas
from .domain_copies import DomainCopies
from .mosaic import Frame, Mosaic, Territory
from .patch_words import PatchWords
from .pieces import Piece, cut
from .tiling import LOWEST, edges, inverse, mirror_images, moved

_MOST_TILES, _MOST_NAMED = 800, 12  # a palette has so many colours for pieces
_CAUSE_OF_STEP = {"ball": OUTSIDE_BALL, "arc": OUTSIDE_DOMAIN, "thinning": THINNING}
_DOMAIN, _OTHERS = Tint("dim"), "dim"


def form_phrase(form: Form) -> Phrase:
    """A form as the phrase (a, b, c, …)."""
    return ("(", *[x for n in form for x in (n, ", ")][:-1], ")")


def _sum(pieces: list[Piece]) -> Areas:
    return Areas(*np.sum([Areas(0), *(piece.mean for piece in pieces)], axis=0).tolist())


def _stripe_overlaps(pixels: Array, masks: Array, width: int) -> None:
    """Where several of the masks overlap, give their indices to slanting stripes in turn."""
    rows, columns = np.nonzero(masks.sum(axis=0) > 1)
    covering = masks[:, rows, columns].cumsum(axis=0)
    turn = (rows + columns) // width % covering[-1]
    pixels[rows, columns] = (covering > turn).argmax(axis=0)


class BinaryPatch(Patch):
    """The patch of a binary form, cut into pieces by the copies of the fundamental domain."""

    def __init__(
        self, acceptance: Acceptance, form: Form, words: PatchWords, survival: float
    ) -> None:
        """`survival` is the chance that the form passes the tests after the ball."""
        self._acceptance, self._form, self._words = acceptance, form, words
        self.parameters = acceptance.parameters
        self._survival, self._without = survival, words.without
        near = list(islice(cut(acceptance, form), _MOST_TILES))
        self._is_whole = len(near) < _MOST_TILES
        self._pieces = [piece for piece in near if piece.mean.actual]
        in_ball = [piece for piece in self._pieces if piece.mean.exact]
        self._named = sorted(in_ball[:_MOST_NAMED], key=lambda p: (p.form != form, -p.mean.exact))
        self._others = in_ball[_MOST_NAMED:]
        self._total, self._images = _sum(self._pieces), len(mirror_images(form))
        self._domain_copies = DomainCopies(acceptance, self._named)
        self._territory = Territory(acceptance, form, self._named)
        self._mosaic = lru_cache(maxsize=2)(partial(Mosaic, self._territory))
        self._piece_of = {image: piece for piece in self._pieces for image in piece.areas}
        self.forms = self._piece_of.keys()
        self.folds = len(self._named) + (1 if self._others else 0)
        self._extent = max(self._total.exact * words.copies, self._total.exact + self._total.gained)

    def _inks(self) -> list[Colour]:
        return [*map(Part, range(len(self._named))), _OTHERS]

    def _paint(self, mosaic: Mosaic, folded: int, detail: int) -> tuple[Array, tuple[Ink, ...]]:
        """The raster of the patch: an index for each pixel, and the inks that are indexed.

        The inks are those of the pieces, their tints for the places that folded pieces have left,
        the domain, what is gained, what is lost, and the patch in one colour.
        """
        solid = self._inks()
        tints = map(Tint, solid)
        count, missing = len(solid), _CAUSE_OF_STEP.get(self._without or "", THINNING)
        domain, gained, lost, whole = range(2 * count, 2 * count + 4)
        pixels = np.where(mosaic.domain, domain, CLEAR)
        if self._without == "arc":
            pixels[mosaic.strip & ~mosaic.domain] = lost
        in_patch = mosaic.pieces != CLEAR
        pixels[in_patch] = (mosaic.pieces + count * (mosaic.pieces < folded))[in_patch]
        if folded < 0 or (self._without and not folded):  # the whole patch in one colour
            pixels[in_patch] = whole
        if folded <= 0 or self._without == "ball":
            pixels[mosaic.changes > 0], pixels[mosaic.changes < 0] = gained, lost
        if folded > len(self._named):
            for piece in self._others:
                pixels[mosaic.in_domain(piece.form)] = count - 1
        arrived = range(min(folded, count - 1))
        masks = {i: mosaic.in_domain(self._named[i].form) for i in arrived}
        for i in sorted(arrived, key=lambda i: -self._named[i].mean.exact):
            pixels[masks[i]] = i
        if masks and detail > 1:
            _stripe_overlaps(pixels, np.array(list(masks.values())), detail)
        return pixels, (*solid, *tints, _DOMAIN, missing, self._lost_ink(missing), ACCEPTED)

    @staticmethod
    def _lost_ink(missing: Cause) -> Tint:
        # A tint of thinning's grey would be the domain's.
        return Tint(ACCEPTED if missing == THINNING else missing)

    def _hit_points(self, hits: Hits, folded: int) -> Iterator[Point]:
        """The place of each hit in the half-plane. A hit moves with its piece when that folds."""
        moved_in = {piece.form for piece in self._named[: max(folded, 0)]}
        for form, (tau, sigma) in hits.places:
            piece = self._piece_of[form]
            z = complex(tau - 0.5, LOWEST / sigma)
            z = -z.conjugate() if mirror_images(piece.form)[form] else z
            if piece.form not in moved_in and folded < self.folds:
                z = moved(inverse(piece.matrix), z)
            yield z.real, z.imag

    def _picture(self, frame: Frame, grid: Grid, folded: int, hits: Hits | None) -> Picture:
        mosaic = self._mosaic(frame, grid)
        x, y, (pixels, inks) = mosaic.x, mosaic.y, self._paint(mosaic, folded, grid.detail)
        finest = 5 * (x.end - x.start) / grid.pixels[0]
        layers: list[Layer] = [Curve(e, "dim") for e in edges(x.start, x.end, y.end, finest)]
        layers.append(Pixels(pixels, inks))
        if hits:
            room = int(np.sum(mosaic.pieces != CLEAR)) // 10  # more would hide the pieces
            layers.append(
                LargePoints(list(islice(self._hit_points(hits, folded), room)), "bold", "●")
            )
        count = len(self._named) + 1
        for i in sorted(range(count - 1), key=lambda i: i != folded - 1):
            for index, letter in ((i, Part(i).letter), (i + count, Part(i).letter.lower())):
                # In cells a tiny piece gets no letter. In finer pictures a line can point to it.
                if place := heart(pixels == index, x, y, 3 if grid.detail == 1 else 1):
                    layers.append(Label(place, letter, names_region=True))
        names = ["domain", "gained", "the strip" if self._without == "arc" else "lost", "the patch"]
        if self._without == "thinning":  # what is neither gained nor lost is a thin band
            names.pop()
        for index, name in enumerate(names, 2 * count):
            if place := heart(pixels == index, x, y, len(name) * grid.detail):
                layers.append(Label(place, name))
        return Picture(x, y, tuple(layers))

    def _legend(self, folded: int, hits: Hits | None) -> Iterator[LegendEntry]:
        def figures(pieces: list[Piece]) -> tuple[str, ...]:
            area = _sum(pieces).exact
            seen = sum(hits.counts.get(f, 0) for p in pieces for f in p.areas) if hits else 0
            area_text = "<.001" if area < 0.0005 else f"{area:.3f}"
            return (area_text, f" ●{seen:,}") if hits else (area_text,)

        for i, piece in enumerate(self._named):
            yield LegendEntry(
                Part(i), form_phrase(piece.form), figures([piece]), i + 1 == folded < self.folds
            )
        if self._others:
            label = f"{len(self._others)} more"
            if not self._is_whole:
                label += ", and others"
            yield LegendEntry(_OTHERS, (label,), figures(self._others))

    def _gauges(self, folded: int, extent: float) -> Iterator[Gauge]:
        """The bars that add up the areas. A bar of full length stands for the area `extent`."""
        areas = [*(piece.mean.exact for piece in self._named), _sum(self._others).exact]
        stretches = [(area / extent, ink) for area, ink in zip(areas, self._inks(), strict=True)]
        pale = [
            (share, ink if i < folded else Tint(ink)) for i, (share, ink) in enumerate(stretches)
        ]
        total = f"{self._total.exact:.3f}"
        if not self._is_whole:
            total += "+"
        if folded < 0:
            whole = self._words.copies * self._total.exact
            yield Gauge("area", ((whole / extent, ACCEPTED),), (f"{whole:.3f}",))
        elif 0 < folded < self.folds:
            yield Gauge("so far", tuple(pale), (f"{sum(areas[:folded]):.3f}",))
        elif folded or (copies := self._words.copies) == 1:
            yield Gauge("in all", tuple(pale), (total,))
        else:
            yield Gauge("patch", tuple(pale) * copies, (f"{copies * self._total.exact:.3f}",))
        if missing := _CAUSE_OF_STEP.get(self._without or ""):
            gained, lost = self._total.gained, self._total.lost
            yield Gauge("gained", ((gained / extent, missing),), (f"{gained:.3f}",))
            if lost:
                yield Gauge("lost", ((lost / extent, self._lost_ink(missing)),), (f"{lost:.3f}",))

    def expected_hits(self, attempts: int) -> tuple[float, float]:
        """The expected number of hits in so many attempts: with all steps, and as set."""
        exact, actual = self._acceptance.chance_per_area
        tries = attempts * self._images * self._survival
        return tries * exact * self._total.exact, tries * actual * self._total.actual

    def _facts(self, folded: int, hits: Hits | None) -> Iterator[Phrase]:
        if hits and self._is_whole:
            exact, actual = (_rounded(x) for x in self.expected_hits(hits.attempts))
            yield (f"● hits: {sum(hits.counts.values()):,}, predicted {actual}",)
            if self._without:
                yield (f"  with all steps: {exact}",)
        if not self._is_whole:
            yield (f"only the nearest {len(self._pieces)} pieces count",)
        elif folded == self.folds:
            yield (f"× {self._images} for ±X, ±Y: {self._images * self._total.actual:.3f}",)
        elif self._words.copies > 1:
            yield (f"each piece occurs {self._words.copies} times",)

    def exhibit(
        self, grid: Grid, folded: int, hits: Hits | None = None, beside: Sequence[Patch] = ()
    ) -> Exhibit:
        folded, both = (
            min(folded, self.folds),
            [p for p in (self, *beside) if isinstance(p, BinaryPatch)],
        )
        frames = [p._territory.close_frame if folded < 0 else p._territory.frame for p in both]
        frame = frames[0].scaled_like(frames)
        if folded < 0:  # no piece will be folded into the room above the patch
            frame = frame.centred(grid)
        listed = [
            {"form": list(form), "area": areas.actual}
            for piece in self._pieces
            for form, areas in piece.areas.items()
            if areas.actual
        ]
        return Exhibit(
            (*self._words.title, " · f = ", *form_phrase(self._form)),
            self._words.story(max(folded, 0), self.folds, self._is_whole),
            self._picture(frame, grid, folded, hits),
            tuple(self._legend(folded, hits)) if folded >= 0 else (),
            tuple(self._gauges(folded, max(p._extent for p in both) or 1)),
            tuple(self._facts(folded, hits)),
            self._domain_copies.picture(folded, hits) if folded > 0 else None,
            numbers={
                "form": list(self._form),
                "area": self._total.exact * self._words.copies,
                "total": self._images * self._total.actual,
                "gained": self._images * self._total.gained,
                "lost": self._images * self._total.lost,
                "complete": self._is_whole,
                "pieces": listed,
            },
        )


def _rounded(count: float) -> str:
    return f"{count:,.0f}" if count >= 10 else f"{count:.2f}".replace("0.00", "<0.01")
