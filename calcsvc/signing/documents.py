"""Signs and verifies files, whatever their kind."""

from collections.abc import Iterable
from pathlib import Path

from calcsvc.errors import InputError, Place, located, unknown
from calcsvc.files.disk import MEGABYTE, read_bytes, write_atomically
from calcsvc.record import ROLES, Role
from calcsvc.signing.keys import Key, read_certificates
from calcsvc.signing.pdf import sign_pdf, verify_pdf
from calcsvc.signing.status import Verification

_LARGEST = 500 * MEGABYTE


def sign_file(document: Path, key: Key, role: Role, out: Path) -> None:
    if role not in ROLES:
        raise InputError(unknown("role", str(role), ROLES))
    with located(Place(str(document))):
        signed = sign_pdf(_read_pdf(document), key, role)
    write_atomically(out, signed)


def verify_file(document: Path, trust: Iterable[Path]) -> Verification:
    roots = [certificate for path in trust for certificate in read_certificates(path)]
    with located(Place(str(document))):
        return verify_pdf(_read_pdf(document), roots)


def _read_pdf(path: Path) -> bytes:
    content = read_bytes(path, _LARGEST)
    if b"%PDF-" not in content[:1024]:
        raise InputError("this is not a PDF, and only a PDF can be signed or verified")
    return content
