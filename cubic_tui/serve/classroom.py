"""A server that gives each visitor an explorer of their own."""

import asyncio
import hashlib
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from aiohttp import web
from aiohttp.typedefs import Handler
from textual_serve.server import Server, to_int

from ..engine.errors import quoted
from ..page.manners import shared_files
from .addresses import Addresses
from .downloads import Downloads
from .seats import Seat, Seats
from .visit import Visit

_MOST_MESSAGE_BYTES = 2**18
_SCRIPT = Path(__file__).with_name("visit.js")
_TYPES = {".js": "text/javascript", ".css": "text/css", ".woff": "font/woff"}
_COOKIE = "cubic-tui-visitor"
# The browser then refuses anything from another host, whatever a library asks for.
_POLICY = "default-src 'self' 'unsafe-inline' data: blob:; frame-ancestors 'none'"


async def _close(socket: web.WebSocketResponse, notice: str) -> None:
    if socket.prepared:
        await socket.close(message=notice.encode())


class Classroom(Server):
    """The web server, which gives each visitor a seat and an explorer process of their own."""

    def __init__(
        self,
        explorer: Sequence[str],
        addresses: Addresses,
        port: int,
        seats: int,
        warn: Callable[[str], None],
    ) -> None:
        """`explorer` is the command line to run for each visitor; `warn` reaches the teacher."""
        super().__init__("", addresses.host, port, "cubic-tui")
        self._explorer, self._addresses, self._warn = explorer, addresses, warn
        self._seats, self._has_warned = Seats(seats), False
        self._downloads, self._own_files = Downloads(), shared_files()
        self._own_files[_SCRIPT.name] = _SCRIPT.read_bytes()
        self._progress = TemporaryDirectory(prefix="cubic-tui-", ignore_cleanup_errors=True)
        self._full = f"All {seats} seats are taken. Reload this page when one is free."

    async def run(self, ready: Callable[[str], None], stopped: asyncio.Event) -> None:
        """Serve until `stopped` is set. Once the server listens, `ready` is given its URL."""
        app = web.Application(middlewares=[self._refuse_other_sites])
        # A proxy may pass the public path on, or take it off.
        for prefix in dict.fromkeys((self._addresses.prefix, "")):
            app.router.add_get(f"{prefix}/", self._page)
            app.router.add_get(f"{prefix}/ws", self.handle_websocket)
            app.router.add_get(f"{prefix}/download/{{key}}", self._downloads.send)
            app.router.add_get(f"{prefix}/own/{{name}}", self._own_file)
            app.router.add_static(f"{prefix}/static", self.statics_path)
            if prefix:
                app.router.add_get(prefix, self._add_slash)
        app.on_shutdown.append(self.on_shutdown)
        runner = web.AppRunner(app, access_log=None)
        await runner.setup()
        try:
            await web.TCPSite(runner, self.host, self.port).start()
            host = f"[{self.host}]" if ":" in self.host else self.host
            ready(f"http://{host}:{runner.addresses[0][1]}")
            await stopped.wait()
        finally:
            await runner.cleanup()
            self._progress.cleanup()

    async def on_shutdown(self, app: web.Application) -> None:
        sockets = self._seats.sockets()
        await asyncio.gather(*(_close(socket, "The server has stopped.") for socket in sockets))

    @web.middleware
    async def _refuse_other_sites(
        self, request: web.Request, handler: Handler
    ) -> web.StreamResponse:
        origin = request.headers.get("Origin")
        if self._addresses.admit(request.host, origin):
            return await handler(request)
        refusal = (
            f"A request from {quoted(origin or request.host, 80)} was refused as another site's. "
            "If that is this server's proxy, give its address with --public-url."
        )
        if not self._has_warned:  # once, or a stranger could fill the teacher's screen
            self._has_warned = True
            self._warn(refusal)
        raise web.HTTPForbidden(text=refusal)

    def _seat_for(self, request: web.Request) -> Seat:
        if seat := self._seats.find(request.cookies.get(_COOKIE)):
            return seat
        raise web.HTTPServiceUnavailable(text=self._full)

    async def _add_slash(self, request: web.Request) -> web.Response:
        """Redirect to the same path with a final slash, which the page's relative links need."""
        raise web.HTTPFound(request.rel_url.with_path(f"{request.path}/").with_query(request.query))

    async def _page(self, request: web.Request) -> web.FileResponse:
        self._seat_for(request)
        headers = {"Content-Security-Policy": _POLICY, "Cache-Control": "no-store"}
        page = web.FileResponse(Path(__file__).with_name("page.html"), headers=headers)
        if _COOKIE not in request.cookies:
            page.set_cookie(_COOKIE, secrets.token_hex(16), httponly=True, samesite="Lax")
        return page

    async def _own_file(self, request: web.Request) -> web.Response:
        if (name := request.match_info["name"]) not in self._own_files:
            raise web.HTTPNotFound
        return web.Response(body=self._own_files[name], content_type=_TYPES[Path(name).suffix])

    async def handle_websocket(self, request: web.Request) -> web.WebSocketResponse:
        socket = web.WebSocketResponse(heartbeat=15, max_msg_size=_MOST_MESSAGE_BYTES)
        if not socket.can_prepare(request):
            raise web.HTTPBadRequest(text="This takes a websocket. A proxy must pass Upgrade on.")
        seat = self._seat_for(request)
        earlier, seat.socket, seat.visitor = seat.socket, socket, request.cookies.get(_COOKIE)
        try:
            await socket.prepare(request)
            if earlier is not None:
                await _close(earlier, "Your seat has gone to another tab of yours.")
            async with seat.turn:
                if seat.socket is socket:  # unless the page was reloaded again meanwhile
                    await self._visit(request, socket, seat)
        finally:
            seat.leave(socket, may_return=True)
        return socket

    async def _visit(self, request: web.Request, socket: web.WebSocketResponse, seat: Seat) -> None:
        """Run an explorer for the visitor on this socket, until either of the two ends."""

        async def dismiss(notice: str) -> None:
            seat.leave(socket, may_return=socket.closed)
            await _close(socket, notice)

        explorer = list(self._explorer)
        if seat.visitor:  # by its hash, so that a cookie names no path
            name = hashlib.sha256(seat.visitor.encode(errors="replace")).hexdigest()
            explorer.append(f"--progress-folder={Path(self._progress.name, name)}")
        visit = Visit(explorer, socket, dismiss, partial(self._downloads.offer, seat))
        try:
            await visit.start(
                *(to_int(request.query.get(side, ""), 0) for side in ("width", "height"))
            )
        except OSError as error:
            self._warn(f"A visitor's explorer could not start: {error}")
            await dismiss("The server could not start an explorer.")
            return
        try:
            # A malformed message ends this visit and no other.
            with suppress(
                ValueError, TypeError, LookupError, AssertionError, AttributeError, ConnectionError
            ):
                await self._process_messages(socket, visit)
        finally:
            seat.leave(socket, may_return=True)
            await visit.end()
