"""One run as the explorer knows it. Its memory hardly grows with the number of attempts."""

from bisect import bisect_right
from collections import Counter, deque
from dataclasses import replace

from ..engine.arithmetic.integers import Form
from ..engine.description.description import Card
from ..engine.sampling.tally import Tally
from ..engine.settings import Settings
from ..engine.statistics.report import Forecast
from ..figures.spec import FigureSpec
from ..formats.reading.reader import SavedSample
from ..jobs.sources import Run
from ..text.beside import run_names
from ..text.settings import sample_command
from ..worker.analysis import Source
from ..worker.sampling import MOST_KEPT_DRAWS, Advance, Draw
from .cursor import Cursor

# Any sample can be drawn again in about this time, from the checkpoint before it.
_CHECKPOINT_SECONDS = 0.03
# A file that starts later than this was drawn with --from-attempt, or has been cut.
_LATE_START = 10**6


class SecondRun:
    """A run that is counted in step with a session's own, to be compared with it."""

    def __init__(self, first: Settings, settings: Settings) -> None:
        self.settings, self.names = settings, run_names(first, settings)
        self.tally = Tally(settings.sampler.outcomes)
        self.forecast: Forecast = {}


class Session:
    """The state of one run in the explorer: its settings, its counts and the step on screen.

    A session keeps no samples. A child process draws them again when they are needed.
    """

    def __init__(
        self, settings: Settings, saved: SavedSample | None = None, is_seen: bool = True
    ) -> None:
        self.is_seen = is_seen  # false while it only waits behind a lesson
        self.settings = settings
        self.saved = saved  # an opened file, which supplies the samples until the run passes it
        start = saved.attempts.start if saved and saved.attempts else 1
        self.first = start if start > _LATE_START else 1
        self.sampler = settings.sampler
        self.draw_plane = settings.family.draw_plane(settings)
        self.tally = Tally(self.sampler.outcomes)
        self.precisions: Counter[int] = Counter()
        self.draws: deque[Draw] = deque(maxlen=MOST_KEPT_DRAWS)
        self.forecast: Forecast = {}
        self.second: SecondRun | None = None
        self.cursor: Cursor | None = None
        # The last accepted attempt that was shown: its number (None for a chosen draw) and card.
        self.last_accepted: tuple[int | None, Card] | None = None
        self._last_counted: tuple[int, Card] | None = None
        self._checkpoints = [(0, self.first)]  # (samples before the attempt, its number)
        self._seconds_since_checkpoint = 0.0

    @property
    def next_attempt(self) -> int:
        """The number of the first attempt that has not been counted."""
        return self.first + self.tally.attempts

    @property
    def beside(self) -> Settings | None:
        """The settings of the second run, if there is one."""
        return self.second.settings if self.second else None

    @property
    def can_run(self) -> bool:
        """Whether there are attempts to step through. A file whose seed is unknown has none."""
        return self.saved is None or self.saved.attempts is not None

    @property
    def form(self) -> Form | None:
        """The form of the last accepted attempt that was shown, or None if there is none."""
        return self.last_accepted[1].form if self.last_accepted else None

    @property
    def is_counting(self) -> bool:
        """Whether the attempt on screen has been counted, or will be when it ends."""
        cursor = self.cursor
        return not cursor or (
            not cursor.advance.chosen and self.first <= cursor.trace.attempt <= self.next_attempt
        )

    def show(self, cursor: Cursor) -> None:
        """Put the cursor on screen.

        If the cursor ends an attempt, and its attempts are the next ones of the run, they are
        counted. So no attempt is counted twice or out of order.
        """
        self.cursor, advance = cursor, cursor.advance
        if not cursor.ends_attempt:
            return
        if advance.last_accepted:
            self.last_accepted = (
                (None, advance.last_accepted[1]) if advance.chosen else advance.last_accepted
            )
        if advance.first == self.next_attempt and not advance.chosen:
            self._count(advance)

    def _count(self, advance: Advance) -> None:
        self.tally.add(advance.counts)
        self._last_counted = advance.last_accepted or self._last_counted
        self.precisions.update(advance.precisions)
        self.draws.extend(advance.draws)
        self._seconds_since_checkpoint += advance.seconds
        if self._seconds_since_checkpoint > _CHECKPOINT_SECONDS:
            self._checkpoints.append((self.tally.accepted, self.next_attempt))
            self._seconds_since_checkpoint = 0
        if self.saved and self.saved.attempts and self.next_attempt >= self.saved.attempts.stop:
            self.saved = None

    def take_review(self, draws: list[Draw], precisions: list[int]) -> None:
        """Replace the recent draws and the precisions by those that `Player.review` computed.

        `last_accepted` goes back to the last counted one, whatever moves were made since.
        """
        self.draws = deque(draws, MOST_KEPT_DRAWS)
        self.precisions, self.last_accepted = Counter(precisions), self._last_counted

    @property
    def run(self) -> Run:
        """The attempts counted so far, in the form that a child process is given."""
        return Run(self.settings, self.first, self.tally.attempts, self.tally.accepted)

    @property
    def source(self) -> Source:
        """Where the samples come from: the opened file if there is one, or else the run."""
        return self.saved or self.run

    def source_near(self, sample: int) -> tuple[Source, int]:
        """A source that holds the sample with this index, and how many samples to skip in it.

        For a run, the source starts at the last checkpoint before the sample.
        """
        if self.saved:
            return self.saved, sample
        place = bisect_right(self._checkpoints, sample, key=lambda checkpoint: checkpoint[0]) - 1
        before, attempt = self._checkpoints[place]
        rest = Run(
            self.settings, attempt, self.next_attempt - attempt, self.tally.accepted - before
        )
        return rest, sample - before

    def figure(self, name: str) -> FigureSpec:
        """The specification of the named figure, for the run so far or for the opened file."""
        moment = self.cursor.moment if self.cursor else None
        spec = FigureSpec(name, self.settings, self.tally.attempts, self.first, self.saved, moment)
        return replace(spec, beside=self.beside)

    def command(self) -> str | None:
        """The command line that gives this run's samples, or None while a file is open."""
        return (
            None if self.saved else sample_command(self.settings, self.tally.accepted, self.first)
        )
