"""One visitor's explorer, in a process of its own.

This uses private parts of textual-serve, so pyproject.toml bounds its version.
"""

import asyncio
import json
from asyncio.subprocess import PIPE, Process
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from typing import cast

from aiohttp import web
from textual_serve._binary_encode import load as unpack
from textual_serve.app_service import AppService
from textual_serve.download_manager import DownloadManager

MOST_COLUMNS, MOST_ROWS = 400, 120
_LEAVING_SECONDS = 3


def _clamped(width: int, height: int) -> tuple[int, int]:
    return min(max(width, 1), MOST_COLUMNS), min(max(height, 1), MOST_ROWS)


class Visit(AppService):
    """One visitor's explorer process, connected to the websocket of the visitor's browser."""

    def __init__(
        self,
        explorer: Sequence[str],
        socket: web.WebSocketResponse,
        dismiss: Callable[[str], Awaitable[None]],
        offer: Callable[[str, bytes], str],
    ) -> None:
        """`dismiss` is given a notice for the visitor when the explorer is over.

        `offer` takes the name and the content of a download, and returns its key.
        """

        async def write(data: bytes | str) -> None:
            with suppress(ConnectionError):  # a visitor who has left is no fault of the explorer's
                await (socket.send_str(data) if isinstance(data, str) else socket.send_bytes(data))

        super().__init__(
            "",
            write_bytes=write,
            write_str=write,
            close=lambda: dismiss("This visit has ended."),
            download_manager=DownloadManager(),
        )
        self._explorer, self._dismiss, self._offer = explorer, dismiss, offer

    async def _open_app_process(self, width: int = 80, height: int = 24) -> Process:
        """Start the explorer without a shell, as cmd.exe would turn 10^6 into 106."""
        environment = self._build_environment(*_clamped(width, height))
        self._process = await asyncio.create_subprocess_exec(
            *self._explorer, stdin=PIPE, stdout=PIPE, stderr=PIPE, env=environment
        )
        self._stdin = self._process.stdin
        return self._process

    async def set_terminal_size(self, width: int, height: int) -> None:
        await super().set_terminal_size(*_clamped(width, height))

    async def on_packed(self, payload: bytes) -> None:
        """Take a whole file from the explorer, and tell the browser to fetch it."""
        _, name, content = cast(tuple[str, str, bytes], unpack(payload))
        await self.remote_write_str(json.dumps(["deliver_file_start", self._offer(name, content)]))

    async def run(self) -> None:
        try:
            await super().run()
        finally:
            await self._dismiss("Your explorer has stopped unexpectedly.")

    async def end(self) -> None:
        """Ask the explorer to quit, and kill it if it does not. Its children end with it."""
        if (process := self._process) is None:
            return

        async def leave() -> None:
            await self.stop()
            await process.communicate()

        leaving = asyncio.create_task(leave())
        await asyncio.wait([leaving], timeout=_LEAVING_SECONDS)  # `stop` would swallow a cancel
        if not leaving.done() or leaving.exception():
            with suppress(ProcessLookupError):
                process.kill()
            await asyncio.wait([leaving], timeout=_LEAVING_SECONDS)
