"""Tell the requests that this server's own page makes from those that another site makes."""

import ipaddress
import re
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import urlsplit

from ..engine.errors import InputError, quoted

_USUAL_PORTS = {"http": 80, "https": 443}
Origin = tuple[str, str, int]


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host.lower() == "localhost"


def _origin(url: str) -> Origin | None:
    """The scheme, host and port of an HTTP or HTTPS URL, or None for any other text."""
    with suppress(ValueError, KeyError):
        parts = urlsplit(url)
        usual = _USUAL_PORTS[parts.scheme]
        if parts.hostname:
            return parts.scheme, parts.hostname.encode("idna").decode(), parts.port or usual
    return None


@dataclass(frozen=True)
class Addresses:
    """The host on which the server listens, and the URL under which a proxy offers it."""

    host: str
    public_url: str | None = None  # None if there is no proxy

    def __post_init__(self) -> None:
        url = self.public_url
        if url is not None and not (
            _origin(url) and re.fullmatch(r"\w+://[^/?#@\s]+(/[-.~a-zA-Z0-9_]+)*/?", url)
        ):
            raise InputError(
                f"--public-url must be like https://example.org/rings/, not {quoted(url)}"
            )

    @property
    def prefix(self) -> str:
        """The path of the public URL without its last slash, such as "/rings"; or ""."""
        return urlsplit(self.public_url or "").path.rstrip("/")

    def admit(self, host: str, origin: str | None) -> bool:
        """Whether a request with these Host and Origin headers comes from this server's page."""
        public, asked = _origin(self.public_url or ""), _origin(f"http://{host}")
        if asked is None:
            return False
        # Another site can point its own name at 127.0.0.1, and then both headers agree.
        is_ours = is_loopback(asked[1]) or (public is not None and asked[1] == public[1])
        if is_loopback(self.host) and not is_ours:
            return False
        if origin is None or origin.partition("://")[2] == host:
            return True
        return public is not None and _origin(origin) == public
