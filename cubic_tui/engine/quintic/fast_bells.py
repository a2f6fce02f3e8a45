"""Step 5 of the quintic fast evaluator: draws each coefficient from its bell curve (F25)."""

import numpy as np

from ..arithmetic.arrays import Array
from ..arithmetic.doubles import Doubles, choose, stacked
from ..bell.fast import STEEPNESS, Kappa, logistic
from ..sampling.fast import Slice
from .draw import Centres, try_reals
from .envelope import Kind
from .fast_shapes import Shapes
from .plan import Plan
from .steps import GAP

# How many integers a walk takes on each side, in its first and its second pass. The terms of a
# narrow bell beyond the second pass add up to less than 10⁻⁷.
_REACHES = (1, 6)
_MOST_TRIES = 12


def draw_coefficients(piece: Slice, plan: Plan, shapes: Shapes) -> tuple[Array, Doubles]:
    """The coefficients v, and their distances y from their centres, measured in widths.

    At a large scale doubles cannot hold v, which is then left at 0.
    """
    centres = Centres(*shapes.shears) if plan.is_small else None
    zero, v, y = Doubles.exact(np.zeros(len(piece.alive))), [], []
    for i, kinds in enumerate(shapes.kinds):
        centre = zero + centres.next() if centres else None
        bell = _Bell(piece, i + 1, kinds, shapes.grains[i], centre)
        excess, is_drawn = shapes.log_masses[i] - 1, piece.alive & (kinds != Kind.ZERO)
        bell.try_wide(np.flatnonzero(is_drawn & excess.is_positive), plan.peak)
        if centres:
            bell.walk(np.flatnonzero(is_drawn & excess.is_negative), shapes.log_sums[i])
            centres.record(Doubles.exact(bell.v))
        piece.reject(GAP, bell.is_in_gap, bell.is_known)
        v.append(bell.v)
        y.append(bell.y)
    return np.array(v), stacked(y)


class _Bell:
    """The draw of one coefficient, for all attempts of a slice at once.

    `grain` is 1/ℓ. At a large scale `centre` is None, and y is known only to within ε. An attempt
    whose `is_known` stays false is rejected if `is_in_gap`, and is handed over otherwise.
    """

    def __init__(
        self, piece: Slice, number: int, kinds: Array, grain: Doubles, centre: Doubles | None
    ) -> None:
        self._piece, self._number, self._grain, self._centre = piece, number, grain, centre
        self._is_nonzero = kinds == Kind.NONZERO
        self.v, self.y = np.zeros(len(kinds)), Doubles.exact(np.zeros(len(kinds)))
        self.is_known, self.is_in_gap = kinds == Kind.ZERO, np.zeros(len(kinds), bool)

    def _take(self, which: Array, v: Array, y: Doubles) -> None:
        self.v[which], self.y[which], self.is_known[which] = v, y, True

    def try_wide(self, which: Array, peak: Doubles) -> None:
        """Draw from a wide bell for the attempts `which`, by proposing until a try is kept."""
        kappa = Kappa.of(self._grain[which] * 0.5)
        for number in range(_MOST_TRIES):
            if not len(which):
                return
            reals = try_reals(self._number, number)
            delta, gamma = (Doubles.uniform(self._piece.uniform_at(x, which)) for x in reals)
            k, y, is_zero, is_certain = self._propose(which, logistic(delta))
            margin = (kappa(y) / (gamma * peak)).log() - STEEPNESS * (y * y)
            is_barred = is_zero & self._is_nonzero[which]
            kept = np.flatnonzero(is_certain & ~is_barred & margin.is_positive)
            self._take(which[kept], k[kept], y[kept])
            again = np.flatnonzero(is_certain & (is_barred | margin.is_negative))
            which, kappa = which[again], kappa[again]

    def _propose(self, which: Array, xi: Doubles) -> tuple[Array, Doubles, Array, Array]:
        """The integer k that ξ proposes, its y, a mask for k = 0, and a mask of certain results.

        The mask for k = 0 is needed only for a coefficient that must not be 0, whose centre is 0.
        """
        grain = self._grain[which]
        if self._centre is None:
            epsilon = grain * 0.5
            excess = abs(xi) - epsilon
            is_certain = excess.is_positive | excess.is_negative | ~self._is_nonzero[which]
            return np.zeros(len(which)), xi.widened(epsilon.reach), excess.is_negative, is_certain
        z = self._centre[which]
        k, is_certain = (z + xi / grain + 0.5).floor()
        return k, (k - z) * grain, k == 0, is_certain

    def walk(self, which: Array, log_sums: Doubles) -> None:
        """Draw from a narrow bell for the attempts `which`, by summing it from its centre out.

        Each term is divided by Θ, so the sum is compared with Δ itself.
        """
        assert self._centre is not None
        for reach in _REACHES:
            if not len(which):
                return
            z, grain, log_sum = self._centre[which], self._grain[which], log_sums[which]
            nearest, is_open = (z + 0.5).floor()
            offsets = [0, *(sign * p for p in range(1, reach + 1) for sign in (1, -1))]
            k = nearest + np.array(offsets)[:, None]
            y = (k - z) * grain
            terms = (-(STEEPNESS * (y * y)) - log_sum).exp()
            terms = choose((k == 0) & self._is_nonzero[which], Doubles(0.0, 0.0), terms)
            lacking = Doubles.uniform(self._piece.uniform_at(try_reals(self._number, 0)[0], which))
            for step in range(len(offsets)):
                lacking = lacking - terms[step]
                (found,) = np.nonzero(is_open & lacking.is_negative)
                self._take(which[found], k[step, found], y[step, found])
                is_open &= lacking.is_positive
            which, lacking, edge = which[is_open], lacking[is_open], grain[is_open] * (reach + 0.5)
            rest = 4 * (-(STEEPNESS * (edge * edge)) - log_sums[which]).exp()
            self.is_in_gap[which] = (lacking - rest).is_positive
            which = which[~self.is_in_gap[which]]
