"""The limited places on the server. A cookie tells one visitor's browser from another's."""

import asyncio
from dataclasses import dataclass, field
from time import monotonic

from aiohttp import web

KEPT_SECONDS = 10  # a reload looks like leaving, until the page is back


@dataclass(eq=False)
class Seat:
    """A place for one explorer on the server, with the visitor who holds it or last held it."""

    visitor: str | None = None
    socket: web.WebSocketResponse | None = None
    kept_until: float = 0.0
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)  # one explorer at a time

    def leave(self, socket: web.WebSocketResponse, may_return: bool) -> None:
        """Free the seat if `socket` still holds it. With `may_return`, reserve it for a while."""
        if self.socket is socket:
            self.socket = None
            self.kept_until = monotonic() + KEPT_SECONDS if may_return and self.visitor else 0.0


class Seats:
    """All the seats of a server. They are made as they are needed, up to `most`."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._seats: list[Seat] = []

    def sockets(self) -> list[web.WebSocketResponse]:
        return [seat.socket for seat in self._seats if seat.socket is not None]

    def find(self, visitor: str | None) -> Seat | None:
        """A seat for the visitor with this cookie, or None if the server is full.

        The first choice is a seat that the visitor has left, then a free or new one, and last a
        seat that the visitor still holds in another tab.
        """
        own = [seat for seat in self._seats if visitor and seat.visitor == visitor]
        free = [seat for seat in self._seats if seat.kept_until <= monotonic()]
        for seat in own + free:
            if seat.socket is None:
                return seat
        if len(self._seats) < self._most:
            self._seats.append(Seat())
            return self._seats[-1]
        return own[-1] if own else None
