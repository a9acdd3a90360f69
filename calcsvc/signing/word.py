"""Package signatures of Word files (ECMA-376, part 2). Each covers every part, earlier signatures included."""

from dataclasses import replace

from calcsvc.errors import InputError, listing, quoted
from calcsvc.files.package import RELATIONSHIPS, Package, is_relationships, relationships_part
from calcsvc.files.xml import Damaged
from calcsvc.record import ROLES, Role
from calcsvc.signing.keys import Key
from calcsvc.signing.status import DAMAGED, Verification, judged
from calcsvc.signing.timestamps import TimestampServer
from calcsvc.signing.trust import Roots
from calcsvc.signing.word_reading import read_signature
from calcsvc.signing.word_writing import signature_part

_TO_ORIGIN = f"{RELATIONSHIPS}/digital-signature/origin"
_TO_SIGNATURE = f"{RELATIONSHIPS}/digital-signature/signature"
_ORIGIN_TYPE = "application/vnd.openxmlformats-package.digital-signature-origin"
_SIGNATURE_TYPE = "application/vnd.openxmlformats-package.digital-signature-xmlsignature+xml"
_MOST_SIGNATURES = 20


def sign_word(content: bytes, key: Key, role: Role, server: TimestampServer | None) -> bytes:
    package = Package(content)
    if untyped := [quoted(name) for name in package.parts if name not in package.types]:
        raise InputError(f"no content type is given for {listing(untyped, most=5)}; save the file again from Word")
    if not (origin := _origin(package)):
        origin = "_xmlsignatures/origin.sigs"
        package.put(origin, b"", _ORIGIN_TYPE)
        package.relate("", _TO_ORIGIN, origin)
    name = package.free_name("_xmlsignatures/sig{}.xml")
    package.put(name, signature_part(package, _to_cover(package, origin), key, role, server), _SIGNATURE_TYPE)
    package.relate(origin, _TO_SIGNATURE, name)
    return package.to_bytes()


def verify_word(content: bytes, roots: Roots) -> Verification:
    try:
        return _verify(Package(content), roots)
    except Damaged:
        if b"_xmlsignatures/" in content:
            return DAMAGED
        raise


def _verify(package: Package, roots: Roots) -> Verification:
    package.main_part()
    origin = _origin(package)
    names = package.related(origin, _TO_SIGNATURE) if origin else []
    if not origin or not names:
        return DAMAGED if _SIGNATURE_TYPE in package.types.values() else judged([], covered=False, any_trust=False)
    if len(names) > _MOST_SIGNATURES:
        raise InputError(f"it has more than {_MOST_SIGNATURES} signatures; such a file is not read")
    needed = _to_cover(package, origin)
    readings = [(name, read_signature(package, name, roots)) for name in names]
    readings.sort(key=lambda pair: len(pair[1].covered.keys() & names))
    signatures, changed, added = [], set[str](), set[str]()
    for turn, (_, reading) in enumerate(readings):
        not_yet = {name for name, _ in readings[turn:]}
        missed = {
            name
            for name, ids in needed.items()
            if reading.covered
            and name not in not_yet
            and not (name in reading.covered and ids <= reading.covered[name])
        }
        # calcsvc leaves nothing out, so what its signature misses came later. Other programs sign only some parts.
        spoiled = missed and reading.signature.role in ROLES
        signatures.append(replace(reading.signature, intact=False, trusted=False) if spoiled else reading.signature)
        changed.update(reading.changed)
        added.update(missed)
    details = [
        f"{what}: {listing(map(quoted, sorted(parts)), most=5)}"
        for what, parts in (("changed or removed", changed), ("not signed, or added to", added))
        if parts
    ]
    covered = package.tight and _plain_origin(package, origin, names) and not added and bool(readings[-1][1].covered)
    return judged(signatures, covered=covered, any_trust=bool(roots), details=details)


def _origin(package: Package) -> str | None:
    """The empty part from which the signatures hang."""
    return next(iter(package.related("", _TO_ORIGIN)), None)


def _to_cover(package: Package, origin: str) -> dict[str, set[str]]:
    """All parts and relationships but the origin's, which each new signature adds to."""
    needed = {
        name: {row.id for row in package.relationships_in(name)} if is_relationships(name) else set()
        for name in package.parts
        if name not in (origin, package.find(relationships_part(origin)))
    }
    top = relationships_part("")
    needed[package.find(top) or top] -= {row.id for row in package.relationships_in(top) if row.type == _TO_ORIGIN}
    return needed


def _plain_origin(package: Package, origin: str, names: list[str]) -> bool:
    """No signature covers the origin, so it must hold nothing but the way to the signatures."""
    own = relationships_part(origin)
    return (
        (package.parts[origin], package.types.get(origin)) == (b"", _ORIGIN_TYPE)
        and sum(row.type == _TO_ORIGIN for row in package.relationships_in(relationships_part(""))) == 1
        and package.types.get(package.find(own) or own) == package.types.get(relationships_part(""))
        and len(package.relationships_in(own)) == len(set(names))
        and all(package.types.get(name) == _SIGNATURE_TYPE for name in names)
    )
