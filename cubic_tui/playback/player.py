"""The player, which steps and plays through a run.

A move is an async function that changes the session, such as `Player.step`. One background task
makes the moves in order, and a child process evaluates the attempts.
"""

import asyncio
import math
import time
from collections import deque
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from typing import Protocol, TypeVar

from ..engine.errors import InputError, WorkError
from ..engine.pictures.geometry import Moment
from ..engine.sampling.parameters import LAST_ATTEMPT
from ..engine.sampling.trace import ACCEPTED, Cause
from ..processes.child import Child
from ..text.speeds import SPEEDS, Speed
from ..worker import sampling
from ..worker.sampling import Goal
from .cursor import Cursor
from .session import Session

Move = Callable[[], Awaitable[None]]
Result = TypeVar("Result")

_FRAME_SECONDS = 1 / 10
# Past this many a second, attempts are shown in bunches. No one could read each, and every
# frame costs a served class its share of a core. Only the last few of a bunch are traced.
_MOST_SINGLE_ATTEMPTS = 10
_BUNCH_SECONDS, _BUNCH_TRACING_SECONDS = 0.4, 0.003
_TRACING_SECONDS = 0.04
_MOST_WAITING_MOVES = 200
_PATIENCE_SECONDS = 1
PLAYING = "playing"


class PlayerHost(Protocol):
    """What a player needs of the app around it."""

    def run_sampler(self, moves: Move) -> Callable[[], None]:
        """Run `moves` in the background, and return a function that cancels it.

        `moves` may start, and even end, before this method returns.
        """

    def session_changed(self) -> None: ...

    def complain(self, message: str) -> None: ...

    def announce(self, message: str) -> None: ...


@dataclass(eq=False)
class _Queue:
    """The moves that one background task has still to make, and the function that cancels it."""

    moves: deque[Move]
    cancel: Callable[[], None] = lambda: None


class Player:
    """The controls of a run: step, go back, play, and search for an outcome.

    Each public async method is a move. Pass one to `do`, which makes the moves in order.
    """

    def __init__(self, session: Session, child: Child, host: PlayerHost) -> None:
        self.session = session
        self.speed = Speed(session.settings.family.pace)
        self.deciding_only = False  # steps skip the iterations that end undecided
        self.stop_at: int | None = None  # playing pauses at this many accepted samples
        # The name of a long move under way, such as PLAYING. Any other move ends that one.
        self.activity: str | None = None
        self.short_moves = 0  # how many moves were asked for that are not long ones
        self._waiting_since: float | None = None  # when the wait for the child's answer began
        self._child = child
        self._host = host
        self._queue: _Queue | None = None  # None while no move is under way

    @property
    def is_busy(self) -> bool:
        return self._queue is not None

    @property
    def is_rushing(self) -> bool:
        """Whether a long move is going through whole attempts, and not through single steps."""
        return bool(self.activity) and not (self.activity == PLAYING and self.speed.in_steps)

    @property
    def moment(self) -> Moment | None:
        """The attempt and step that the pictures should show, or None if there is none yet.

        This is the cursor's position, or the last accepted attempt while `is_rushing`.
        """
        cursor, ring = self.session.cursor, self.session.last_accepted
        if self.is_rushing and ring and ring[0]:
            return Moment(ring[0])
        return cursor.moment if cursor else None

    @property
    def seconds_waited(self) -> float:
        """How long the present move has waited for the child process; 0 if it is not waiting."""
        return 0 if self._waiting_since is None else time.monotonic() - self._waiting_since

    @property
    def is_stuck(self) -> bool:
        """Whether the present move has waited for the child process for more than a second."""
        return self.seconds_waited > _PATIENCE_SECONDS

    def stop(self) -> None:
        """Cancel the move under way, and drop the moves that are queued."""
        if self._queue:
            self._queue.cancel()
        self._become_idle()

    def _become_idle(self) -> None:
        self._queue = self.activity = self._waiting_since = None
        self._host.session_changed()

    def switch_to(self, session: Session) -> None:
        """Stop all work on the present session, and control `session` from now on."""
        self.stop()
        self._child.interrupt()
        if self.has_first_speed:
            self.speed = Speed(session.settings.family.pace)
        self.session = session

    def do(self, move: Move, activity: str | None = None) -> None:
        """Queue a move, to be made in the background after the moves already queued.

        `activity` names a long move, such as playing. A long move cancels all earlier moves, and is
        itself cancelled by any later one.
        """
        if self.activity or activity:
            self.stop()
        self.activity = activity
        self.short_moves += activity is None
        if self._queue is None:
            # Store the queue first, as the task may empty it before `run_sampler` returns.
            queue = self._queue = _Queue(deque([move]))
            queue.cancel = self._host.run_sampler(lambda: self._work(queue))
        elif len(self._queue.moves) < _MOST_WAITING_MOVES:
            self._queue.moves.append(move)
        self._host.session_changed()

    async def _work(self, queue: _Queue) -> None:
        """Make the moves in `queue` until none is left, or the queue has been replaced."""
        try:
            while queue.moves and queue is self._queue:
                self._waiting_since = None
                await queue.moves.popleft()()
                await self.catch_up()
        except (InputError, WorkError) as error:
            self._host.complain(str(error))
        finally:
            if queue is self._queue:
                self._become_idle()

    @property
    def has_first_speed(self) -> bool:
        """Whether the speed is still the family's own, and not one that the user chose."""
        return self.speed == Speed(self.session.settings.family.pace)

    def change_speed(self, steps: int) -> None:
        self.speed = SPEEDS[min(max(SPEEDS.index(self.speed) + steps, 0), len(SPEEDS) - 1)]
        self._host.session_changed()

    def toggle_deciding_only(self) -> None:
        self.deciding_only = not self.deciding_only
        self._host.session_changed()

    def _skips_undecided(self, deciding_only: bool | None) -> bool:
        """Whether to skip undecided iterations: `deciding_only`, or the player's own if None."""
        return self.deciding_only if deciding_only is None else deciding_only

    def _show_step(self, cursor: Cursor, deciding_only: bool | None = None) -> None:
        self._show(cursor.deciding() if self._skips_undecided(deciding_only) else cursor)

    def _show(self, cursor: Cursor) -> None:
        self.session.show(cursor)
        self._host.session_changed()

    async def _wait_for(self, call: Awaitable[Result]) -> Result:
        """Await a call to the child, and keep track of how long that takes."""
        queue, self._waiting_since = self._queue, self._waiting_since or time.monotonic()
        result = await call
        if queue is not self._queue:  # stopped just as the answer came
            raise asyncio.CancelledError
        if self.activity:  # otherwise the wait lasts until the whole move is made
            self._waiting_since = None
        return result

    async def _fetch(self, attempt: int, chosen: Mapping[str, str] | None = None) -> Cursor:
        """Trace one attempt in the child, and return a cursor on its first step."""
        _check_exists(attempt)
        settings = self.session.settings
        call = self._child.call(sampling.single, settings, attempt, chosen or {})
        return Cursor(await self._wait_for(call))

    async def _advance(
        self, first: int, most: int, goal: Goal | None = None, tracing: float = 0
    ) -> Cursor:
        """Evaluate up to `most` attempts from `first`, and show the end of the last one.

        The result is the cursor that is shown. `worker.sampling.advance` explains `goal`, and
        `tracing`, which is in seconds.
        """
        _check_exists(first)
        # A block is counted whole or not at all, so it must not mix counted and new attempts.
        boundary = (
            self.session.next_attempt if first < self.session.next_attempt else LAST_ATTEMPT + 1
        )
        arguments = (self.session.settings, first, min(most, boundary - first), goal, tracing)
        cursor = Cursor(await self._wait_for(self._child.call(sampling.advance, *arguments)))
        cursor = cursor.end_of(-1)
        self._show(cursor)
        await self.catch_up()
        return cursor

    async def catch_up(self) -> None:
        """Count as many attempts of the second run, if there is one, as the session has counted."""
        session = self.session
        while (second := session.second) and (
            done := second.tally.attempts
        ) < session.tally.attempts:
            arguments = second.settings, session.first + done, session.tally.attempts - done
            second.tally.add(await self._wait_for(self._child.call(sampling.count, *arguments)))
            self._host.session_changed()

    def _following_attempt(self) -> int:
        """The number of the attempt after the one on screen, or else of the first uncounted."""
        cursor = self.session.cursor
        if cursor is None or cursor.advance.chosen:
            return self.session.next_attempt
        return cursor.trace.attempt + 1

    async def _next_step(self, attempt: int | None = None) -> Cursor:
        """A cursor on the step after the one on screen.

        At the end of an attempt, this is the first step of `attempt`, or by default of the
        following attempt.
        """
        cursor = self.session.cursor
        if cursor and not cursor.ends_attempt:
            return cursor.next()
        return await self._fetch(attempt or self._following_attempt())

    async def step(self, deciding_only: bool | None = None) -> None:
        """Go one step on. If `deciding_only` is None, the player's own setting applies."""
        self._show_step(await self._next_step(), deciding_only)

    async def iteration(self) -> None:
        """Go to the end of the precision iteration that holds the next step."""
        cursor = await self._next_step()
        self._show(cursor.end_of(cursor.iteration_index))

    async def attempt(self) -> None:
        """Go to the end of the attempt that holds the next step."""
        self._show((await self._next_step()).end_of(-1))

    async def back(self, deciding_only: bool | None = None) -> None:
        """Go one step back. If `deciding_only` is None, the player's own setting applies."""
        if cursor := self.session.cursor:
            if previous := cursor.previous(self._skips_undecided(deciding_only)):
                self._show(previous)
            elif cursor.trace.attempt > 1 and not cursor.advance.chosen:
                self._show((await self._fetch(cursor.trace.attempt - 1)).end_of(-1))

    async def until(self, cause: Cause = ACCEPTED) -> None:
        """Go on to the end of the next attempt whose outcome is `cause`."""
        cursor = self.session.cursor
        if cursor and not cursor.ends_attempt:
            await self.attempt()
            if cursor.trace.outcome == cause:
                return
        tracing = 4 * _TRACING_SECONDS  # enough to trace all the attempts up to a typical ring
        while True:
            first = self._following_attempt()
            cursor = await self._advance(first, LAST_ATTEMPT, Goal(cause), tracing)
            if cursor.trace.outcome == cause:
                return
            tracing = 0

    async def until_total(self, cause: Cause, total: int) -> None:
        """Take up the run, and stop when `total` of the counted attempts have ended in `cause`."""
        session = self.session
        while (rest := total - session.tally.counts[cause]) > 0:
            await self._advance(session.next_attempt, LAST_ATTEMPT, Goal(cause, rest))

    async def visit(self, attempt: int, chosen: Mapping[str, str] | None = None) -> None:
        """Go to the first step of an attempt. `chosen` gives the first digits of some reals."""
        self._show_step(await self._fetch(attempt, chosen))

    async def visit_step(
        self,
        attempt: int,
        chosen: Mapping[str, str] | None = None,
        precision: int | None = None,
        step: str | None = None,
    ) -> None:
        """Go to the step that `Cursor.at` finds in an attempt: by default, the very last."""
        self._show(cursor := (await self._fetch(attempt, chosen)).at(precision, step))
        if precision not in (None, cursor.iteration.precision):
            self._host.announce(
                f"{cursor.title} is decided with {cursor.iteration.precision} digits"
            )
        elif step not in (None, cursor.step.kind.name):
            self._host.announce(f"{cursor.title} does not reach the step {step} here")

    async def count_to(self, attempts: int, seconds: float = 0) -> None:
        """Run until the session has counted `attempts` attempts, taking at least `seconds`."""
        session = self.session
        most = math.ceil(attempts * _FRAME_SECONDS / seconds) if seconds else attempts
        while (rest := attempts - session.tally.attempts) > 0:
            frame_end = time.monotonic() + _FRAME_SECONDS
            tracing = _TRACING_SECONDS if seconds and most < 100 else 0
            cursor = await self._advance(session.next_attempt, min(most, rest), None, tracing)
            if seconds and sum(cursor.advance.counts) == most:
                await asyncio.sleep(frame_end - time.monotonic())

    async def review(self) -> None:
        """Recompute the session's recent draws and precisions from the attempts counted.

        The panels then look the same at whatever speed the run was played, as a lesson needs.
        """
        session, queue = self.session, self._queue
        draws: list[sampling.Draw] = []
        precisions: list[int] = []
        if count := session.tally.attempts:
            arguments = session.settings, session.first, count
            draws, precisions = await self._child.call(sampling.review, *arguments)
        if queue is not self._queue:
            raise asyncio.CancelledError
        session.take_review(draws, precisions)

    async def play(self) -> None:
        """Play from the first uncounted attempt, until cancelled or until `stop_at` is reached."""
        session = self.session
        if session.saved and session.saved.attempts:
            await self.count_to(session.saved.attempts.stop - session.first)
        total = self.stop_at if self.stop_at and session.tally.accepted < self.stop_at else None
        while True:
            started, speed = time.monotonic(), self.speed
            goal = Goal(ACCEPTED, total - session.tally.accepted) if total else None
            done = await self._play_frame(speed, goal)
            if session.tally.accepted == total:
                family = session.settings.family
                noun = family.noun if total == 1 else family.nouns
                self._host.announce(f"Paused at {total:,} accepted {noun}. Press e to export")
                return
            end = started + done / speed.rate if speed.rate else started
            # Sleep in short spells, so that a change of speed takes effect at once.
            while speed is self.speed and (rest := end - time.monotonic()) > 0:
                await asyncio.sleep(min(rest, _FRAME_SECONDS))

    async def _play_frame(self, speed: Speed, goal: Goal | None) -> int:
        """Play as far as one frame shows, and return how many steps or attempts that was."""
        first = self.session.next_attempt
        if speed.in_steps:
            self._show_step(await self._next_step(first))
            await self.catch_up()
            return 1
        most, tracing = LAST_ATTEMPT, 0.0
        if speed.rate and speed.rate <= _MOST_SINGLE_ATTEMPTS:
            most = 1
        elif speed.rate:
            most, tracing = round(speed.rate * _BUNCH_SECONDS), _BUNCH_TRACING_SECONDS
        cursor = await self._advance(first, most, goal, tracing)
        return sum(cursor.advance.counts)


def _check_exists(attempt: int) -> None:
    if attempt > LAST_ATTEMPT:
        raise InputError("the last attempt is number 10^18")
