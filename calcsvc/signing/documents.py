"""Signs and verifies files, whatever their kind."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from calcsvc.errors import InputError, Place, listing, located, unknown
from calcsvc.files.carried import carried_by, kind_of
from calcsvc.files.disk import MEGABYTE, read_bytes, write_atomically
from calcsvc.record import ROLES, Role
from calcsvc.signing.keys import Key
from calcsvc.signing.pdf import sign_pdf, verify_pdf
from calcsvc.signing.status import DAMAGED, Verification
from calcsvc.signing.timestamps import TimestampServer
from calcsvc.signing.trust import Roots
from calcsvc.signing.word import sign_word, verify_word

LARGEST = 500 * MEGABYTE


def sign_file(document: Path, key: Key, role: Role, out: Path, timestamp: str | None = None) -> None:
    if role not in ROLES:
        raise InputError(unknown("role", str(role), ROLES))
    server = None if timestamp is None else TimestampServer(timestamp)
    # On a thread of its own, because pyHanko fails inside a running event loop, as in a notebook.
    with located(Place(str(document))), ThreadPoolExecutor(1) as thread:
        signed = thread.submit(_sign, read_bytes(document, LARGEST), key, role, server).result()
    write_atomically(out, signed)


def verify_content(content: bytes, roots: Roots) -> Verification:
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(_verify, content, roots).result()


def _verify(content: bytes, roots: Roots) -> Verification:
    return (verify_pdf if kind_of(content) == "pdf" else verify_word)(content, roots)


def _sign(content: bytes, key: Key, role: Role, server: TimestampServer | None) -> bytes:
    earlier = _verify(content, ())
    if earlier is DAMAGED or (earlier.signatures and not _sound(earlier)):
        raise InputError(
            "it has been changed since it was signed, or is signed only in part, so it is not signed again; "
            "go back to the unsigned file"
        )
    if role not in earlier.unsigned_roles:
        raise InputError(f"the {role} has signed it already")
    _refuse_unconfirmed(carried_by(content))
    signed = (sign_pdf if kind_of(content) == "pdf" else sign_word)(content, key, role, server)
    if not _sound(_verify(signed, ())):
        raise InputError("the new signature or its timestamp would not verify, so nothing was signed")
    return signed


def _sound(verification: Verification) -> bool:
    return verification.covered and all(signature.intact for signature in verification.signatures)


def _refuse_unconfirmed(payload: bytes | None) -> None:
    try:
        tables = [] if payload is None else [str(table) for table in json.loads(payload).get("unconfirmed", ())]
    except (ValueError, AttributeError, TypeError, RecursionError):
        raise InputError("the data that it carries is damaged; write the report again") from None
    if tables:
        raise InputError(
            f"it rests on unconfirmed rule tables: {listing(tables)}. Compare them with the standard, "
            'list them under "confirmed" in the assessment, and write the report again'
        )
