"""Everything that is counted about a growing sample, in bounded memory."""

import numpy as np

from ..arithmetic.arrays import Array, Forms, count_below, unpack
from ..description.description import Description
from ..sampling.batch import Batch, count_outcomes
from ..sampling.digits import DigitStream
from ..sampling.fast import UNDECIDED, Block
from ..sampling.sampler import Sampler
from ..sampling.tally import Tally
from .predictions import Predictions, Progress
from .report import Chart, Report

_FIRST_MILESTONE = 200
_FOREIGN, _TOO_LARGE = 253, 254  # codes beside those of the outcomes


def screened(sampler: Sampler, description: Description, forms: Forms, disc: Array) -> Array:
    """A code for each form, of the first test that it fails or of acceptance. This may factor."""
    block = Block(DigitStream(0), 1, len(disc), sampler.outcomes, len(forms))
    foreign = description.signatures_of(forms, disc) != sampler.parameters.signature
    block.outcomes[count_below([sampler.parameters.bound], disc) > 0] = _TOO_LARGE
    block.outcomes[foreign] = _FOREIGN
    block.offsets = np.flatnonzero(block.outcomes == UNDECIDED)
    block.forms = forms.take(block.offsets, 1)
    sampler.test_forms(block)
    return block.outcomes


class Survey:
    """Collects a run's attempts, or a file's rows, and reports all their statistics.

    Without predictions there are no charts, but rows that cannot be samples are still found.
    """

    def __init__(
        self, sampler: Sampler, description: Description, predictions: Predictions | None
    ) -> None:
        self.progress = Progress(Tally(sampler.outcomes))
        self._sampler, self._description = sampler, description
        self._predictions = predictions
        self._statistics = predictions.statistics() if predictions else []
        self._misfits: dict[str, tuple[int, int]] = {}  # by reason: the first row, and how many
        self._details: dict[str, str] = {}  # by reason, about the first row
        self._milestone = _FIRST_MILESTONE

    def add_attempts(self, batch: Batch) -> None:
        """Count the next attempts of a run, and their accepted forms."""
        tally = self.progress.tally
        while self._milestone <= tally.attempts + len(batch.outcomes):
            accepted = len(batch.cut(self._milestone - tally.attempts).attempts)
            self.progress.history.append((self._milestone, tally.accepted + accepted))
            self._milestone += self._milestone // 12
        tally.add(count_outcomes(batch.outcomes, self._sampler))
        if batch.forms.shape[1]:
            self._add(batch.forms, self._description.invariants_of(batch.forms)[0])

    def add_rows(
        self, forms: Forms, rows: Array, disc: Array | None = None, codes: Array | None = None
    ) -> None:
        """Count forms from these `rows` of a file, and set aside any that cannot be samples.

        `disc` may give the forms' discriminants, and `codes` what `screened` says of them.
        """
        sampler = self._sampler
        if disc is None:
            disc = self._description.invariants_of(forms)[0]
        if codes is None:
            codes = screened(sampler, self._description, forms, disc)
        self._set_aside(f"not of signature {sampler.parameters.signature}", rows[codes == _FOREIGN])
        self._set_aside("|disc| > T", rows[codes == _TOO_LARGE])
        for code, cause in enumerate(sampler.causes):
            places = np.flatnonzero(codes == code)
            if len(places) and cause.label not in self._misfits:
                (form,) = unpack(forms.take(places[:1], 1))
                self._details[cause.label] = self._description.why_not_drawn(form, cause)
            self._set_aside(cause.label, rows[places])
        if len(kept := np.flatnonzero(np.isin(codes, (len(sampler.causes), UNDECIDED)))):
            self._add(forms.take(kept, 1), disc.take(kept))

    def _set_aside(self, reason: str, rows: Array) -> None:
        if len(rows):
            first, count = self._misfits.get(reason, (int(rows[0]), 0))
            self._misfits[reason] = first, count + len(rows)

    def _add(self, forms: Forms, discriminants: Array) -> None:
        self.progress.samples += forms.shape[1]
        for statistic in self._statistics:
            statistic.add(forms, discriminants)

    def _as_far_as_known(self, chart: Chart) -> Chart:
        assert self._predictions
        reason = self._predictions.population.why_withheld(chart.topic)
        return chart.unpredicted(reason) if reason else chart

    def report(self, most_rows: int | None = None) -> Report:
        progress = self.progress
        made = (c for each in self._statistics for c in each.charts(progress, most_rows))
        charts = tuple(map(self._as_far_as_known, made))
        misfits = tuple(
            f"row {row:,}"
            + (f" and {n - 1:,} more" if n > 1 else "")
            + f": {reason}{self._details.get(reason, '')}"
            for reason, (row, n) in self._misfits.items()
        )
        return Report(progress.samples, progress.tally.attempts, charts, misfits)
