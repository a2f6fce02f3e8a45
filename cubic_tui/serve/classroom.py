"""A server that gives each visitor an explorer of their own."""

import asyncio
import shlex
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from aiohttp import web
from textual_serve.app_service import AppService
from textual_serve.server import Server, to_int

MOST_COLUMNS, MOST_ROWS = 400, 120
_MOST_MESSAGE_BYTES = 2**18
_LEAVING_SECONDS = 3
# The browser then refuses anything from another host, whatever a library asks for.
_POLICY = "default-src 'self' 'unsafe-inline' data: blob:; frame-ancestors 'none'"


def _clamped(width: int, height: int) -> tuple[int, int]:
    return min(max(width, 1), MOST_COLUMNS), min(max(height, 1), MOST_ROWS)


class _Visit(AppService):
    async def set_terminal_size(self, width: int, height: int) -> None:
        await super().set_terminal_size(*_clamped(width, height))

    async def end(self) -> None:
        """Ask the explorer to quit, then see to it. Its children end with it."""
        if self._process is None:
            return
        try:
            async with asyncio.timeout(_LEAVING_SECONDS):
                await self.stop()
                await self._process.communicate()
        except (TimeoutError, ConnectionError):
            with suppress(ProcessLookupError):
                self._process.kill()
            await self._process.communicate()


class Classroom(Server):
    def __init__(
        self,
        explorer: Sequence[str],
        host: str,
        port: int,
        seats: int,
        ready: Callable[[str], None],
    ) -> None:
        """`explorer` is the command line to run for each visitor; `ready` is given the address."""
        # textual-serve runs it through a shell.
        is_windows = sys.platform == "win32"
        command = (
            subprocess.list2cmdline(explorer) if is_windows else f"exec {shlex.join(explorer)}"
        )
        super().__init__(command, host, port, "cubic-tui")
        self._seats, self._ready = seats, ready
        self._visitors: set[web.WebSocketResponse] = set()

    async def run(self, stopped: asyncio.Event) -> None:
        app = web.Application()
        app.router.add_get("/", self._page)
        app.router.add_get("/ws", self.handle_websocket)
        app.router.add_get("/download/{key}", self.handle_download)
        app.router.add_static("/static", self.statics_path)
        app.on_shutdown.append(self.on_shutdown)
        runner = web.AppRunner(app, access_log=None)
        await runner.setup()
        try:
            await web.TCPSite(runner, self.host, self.port).start()
            host = f"[{self.host}]" if ":" in self.host else self.host
            self._ready(f"http://{host}:{runner.addresses[0][1]}")
            await stopped.wait()
        finally:
            await runner.cleanup()

    async def on_shutdown(self, app: web.Application) -> None:
        await asyncio.gather(*(visitor.close() for visitor in self._visitors if visitor.prepared))

    def _refuse_if_full(self) -> None:
        if len(self._visitors) >= self._seats:
            raise web.HTTPServiceUnavailable(
                text=f"All {self._seats} seats are taken. Reload this page when one is free."
            )

    async def _page(self, request: web.Request) -> web.FileResponse:
        self._refuse_if_full()
        headers = {"Content-Security-Policy": _POLICY, "Cache-Control": "no-store"}
        return web.FileResponse(Path(__file__).with_name("page.html"), headers=headers)

    async def handle_websocket(self, request: web.Request) -> web.WebSocketResponse:
        if urlsplit(request.headers.get("Origin", f"//{request.host}")).netloc != request.host:
            raise web.HTTPForbidden(text="Another site's page may not open an explorer.")
        self._refuse_if_full()
        socket = web.WebSocketResponse(heartbeat=15, max_msg_size=_MOST_MESSAGE_BYTES)
        visit = _Visit(
            self.command,
            write_bytes=socket.send_bytes,
            write_str=socket.send_str,
            close=socket.close,  # type: ignore[arg-type]
            download_manager=self.download_manager,
        )
        self._visitors.add(socket)
        try:
            await socket.prepare(request)
            size = (to_int(request.query.get(side, ""), 0) for side in ("width", "height"))
            await visit.start(*_clamped(*size))
            # A malformed message ends this visit and no other.
            with suppress(
                ValueError, TypeError, LookupError, AssertionError, AttributeError, ConnectionError
            ):
                await self._process_messages(socket, visit)
        finally:
            await visit.end()
            self._visitors.discard(socket)
        return socket
