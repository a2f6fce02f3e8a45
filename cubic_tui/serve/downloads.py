"""The files that visitors have exported, held whole until their browsers have had time to ask."""

import asyncio
import secrets

from aiohttp import web

_KEPT_SECONDS = 300
_MOST_KEPT = 2  # for each visitor


class Downloads:
    """Files by their secret keys. A file outlasts its visit, so that a reload does not cut it."""

    def __init__(self) -> None:
        self._files: dict[str, tuple[object, str, bytes]] = {}

    def offer(self, owner: object, name: str, content: bytes) -> str:
        """Hold a file in place of the owner's oldest, and return its key."""
        key = secrets.token_hex(16)
        self._files[key] = owner, name, content
        for old in [key for key, file in self._files.items() if file[0] is owner][:-_MOST_KEPT]:
            del self._files[old]
        asyncio.get_running_loop().call_later(_KEPT_SECONDS, self._files.pop, key, None)
        return key

    async def send(self, request: web.Request) -> web.Response:
        """The file with its length, so that a browser reports a broken transfer as failed."""
        if (file := self._files.get(request.match_info["key"])) is None:
            raise web.HTTPNotFound(text="This download has expired. Export it again.")
        _, name, content = file
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return web.Response(body=content, headers=headers, content_type="application/octet-stream")
