"""Decides who may ask, before any route is looked at, and sets the headers that confine the page."""

import ipaddress
import re
import secrets
import socket

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from calcsvc.errors import quoted
from calcsvc.service.exchange import response
from calcsvc.service.replies import Reply, refusal
from calcsvc.service.settings import Settings, is_loopback

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}
# A browser cannot send a token for the page itself, and these are the same in every copy of calcsvc.
_OPEN = re.compile(r"/|/health|/page/static/.*")


class Guard:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app, self._settings = app, settings
        self._is_public = not is_loopback(settings.host)
        own = (settings.host, socket.gethostname()) if self._is_public else ()
        self._hosts = {_without_port(name.lower()) for name in (*settings.names, *own)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                headers.setdefault("Cache-Control", "no-cache" if scope["method"] == "GET" else "no-store")
            await send(message)

        refused = self._refusal(scope["path"], Headers(scope=scope))
        await (response(refused) if refused else self._app)(scope, receive, with_headers)

    def _refusal(self, path: str, headers: Headers) -> Reply | None:
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        if not self._is_own(_without_port(host)):
            return refusal(403, f"the host {quoted(host)} is not this service's; it is added with --allow-host")
        own_origins = [f"{scheme}://{name}" for scheme in ("http", "https") for name in (host, *self._settings.names)]
        if origin is not None and origin.lower() not in own_origins:
            return refusal(403, f"a page from {quoted(origin)} may not use this service")
        scheme, _, token = headers.get("authorization", "").partition(" ")
        has_token = scheme.lower() == "bearer" and secrets.compare_digest(token.encode(), self._settings.token.encode())
        if self._settings.token and not has_token and not _OPEN.fullmatch(path):
            cause = 'the token is missing or wrong; send it as "Authorization: Bearer TOKEN"'
            return refusal(401, cause, {"WWW-Authenticate": "Bearer"})
        return None

    def _is_own(self, host: str) -> bool:
        """Another site can point its own name at this machine, but cannot pose as a bare address."""
        if is_loopback(host) or host in self._hosts:
            return True
        try:
            ipaddress.ip_address(host)
        except ValueError:
            return False
        return self._is_public


def _without_port(host: str) -> str:
    return re.sub(r":\d+$", "", host).removeprefix("[").removesuffix("]")
