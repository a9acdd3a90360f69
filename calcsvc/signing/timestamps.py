"""Asks a server that the user names for an RFC 3161 timestamp."""

import asyncio
import hashlib
import http.client
import urllib.error
import urllib.request
import warnings
from typing import Any, ClassVar
from urllib.parse import urlsplit

from asn1crypto import cms, core, tsp

with warnings.catch_warnings(action="ignore"):  # pyHanko imports algorithms that cryptography has deprecated
    from pyhanko.sign.timestamps import TimeStamper

from calcsvc.errors import InputError, quoted
from calcsvc.files.disk import MEGABYTE

_PATIENCE = 20  # seconds
_HEADERS = {"Content-Type": "application/timestamp-query", "Accept": "application/timestamp-reply"}


class _Reply(core.Sequence):  # type: ignore[misc]
    """asn1crypto's own wants a token even in a refusal, which has none."""

    _fields: ClassVar = [("status", tsp.PKIStatusInfo), ("time_stamp_token", cms.ContentInfo, {"optional": True})]


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_: Any, **__: Any) -> None:
        """Only the server named is asked."""


class TimestampServer(TimeStamper):
    def __init__(self, url: str) -> None:
        try:
            address = urlsplit(url)
            good = address.scheme in ("http", "https") and address.hostname and address.port != 0
        except ValueError:
            good = False
        if not good or "@" in address.netloc:
            raise InputError("a timestamp server is named as http://HOST/PATH or https://HOST/PATH, with no password")
        TimeStamper.__init__(self)
        self._url = url

    def stamp(self, data: bytes) -> bytes:
        """The token for `data`, as DER."""
        return bytes(asyncio.run(self.async_timestamp(hashlib.sha256(data).digest(), "sha256")).dump())

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        nonce, request = TimeStamper.request_cms(self, message_digest, md_algorithm)
        answer = self._post(request.dump())
        try:
            reply = _Reply.load(answer)
            status, token = reply["status"].native, reply["time_stamp_token"]
            granted = status["status"] in ("granted", "granted_with_mods")
            info = token["content"]["encap_content_info"]["content"].parsed.native if granted else {}
            ours = granted and (info["nonce"], info["message_imprint"]["hashed_message"]) == (nonce, message_digest)
        except (ValueError, TypeError, KeyError, AttributeError):
            raise self._failure("did not answer with a timestamp") from None
        if not granted:
            reasons = [*(status["status_string"] or ()), *sorted(map(str, status["fail_info"] or ()))]
            raise self._failure(f"refused: {quoted('; '.join(reasons) or 'no reason given', 200)}")
        if not ours:
            raise self._failure("answered with a timestamp for something else")
        return token

    def _post(self, query: bytes) -> bytes:
        try:
            request = urllib.request.Request(self._url, query, _HEADERS)
            with urllib.request.build_opener(_NoRedirects).open(request, timeout=_PATIENCE) as response:
                return bytes(response.read(MEGABYTE))
        except urllib.error.HTTPError as error:
            error.close()
            raise self._failure(f"refused, with HTTP status {error.code}") from None
        except (OSError, ValueError, http.client.HTTPException) as error:
            raise self._failure(f"cannot be reached: {quoted(str(getattr(error, 'reason', error)), 200)}") from None

    def _failure(self, what: str) -> InputError:
        return InputError(
            f"the timestamp server {quoted(self._url, 200)} {what}. Nothing was signed; "
            "name another server, or sign without a timestamp"
        )
