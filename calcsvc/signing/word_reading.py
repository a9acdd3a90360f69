"""Checks one signature part against its package.

What is reported comes only from elements whose digests were checked, each at its one proper place, so
that a signed original tucked away elsewhere cannot vouch for a forged copy.
"""

import base64
from dataclasses import dataclass, field
from datetime import UTC, datetime

from asn1crypto import cms
from cryptography import x509

from calcsvc.errors import InputError
from calcsvc.files.package import Package, is_relationships
from calcsvc.files.xml import Damaged, Element, parse_xml
from calcsvc.signing import keys, trust
from calcsvc.signing import xmldsig as x
from calcsvc.signing.status import Signature, unreadable

NO_ROLE = "signer"

_UNSIGNED = "xd:UnsignedProperties/xd:UnsignedSignatureProperties"


@dataclass(frozen=True)
class Reading:
    signature: Signature
    covered: dict[str, set[str]] = field(default_factory=dict)  # parts, with the ids of their signed relationships
    changed: tuple[str, ...] = ()  # parts that differ from what was signed, or are gone


def read_signature(package: Package, name: str, roots: trust.Roots) -> Reading:
    try:
        return _read(package, parse_xml(package.parts[name], name), roots)
    except Damaged:
        return Reading(unreadable(NO_ROLE))
    except InputError:
        raise
    except Exception:  # a signature that cannot be checked is not a good one
        return Reading(unreadable(NO_ROLE))


def _read(package: Package, root: Element, roots: trust.Roots) -> Reading:
    qualifying = _one(root, "ds:Object/xd:QualifyingProperties")
    properties, manifest = _one(qualifying, "xd:SignedProperties"), _one(root, "ds:Object/ds:Manifest")
    stated = _one(properties, "xd:SignedSignatureProperties")
    role = keys.printable(stated.findtext("xd:SignerRole/*/xd:ClaimedRole", "", x.PREFIXES))[:60] or NO_ROLE
    time = datetime.fromisoformat(_one(stated, "xd:SigningTime").text)
    offered = [
        x509.load_der_x509_certificate(_bytes(node))
        for node in _all(root, "ds:KeyInfo/ds:X509Data/ds:X509Certificate")
        + _all(qualifying, f"{_UNSIGNED}/xd:CertificateValues/xd:EncapsulatedX509Certificate")
    ]
    certificate = offered[0]
    info, value = _one(root, "ds:SignedInfo"), _one(root, "ds:SignatureValue")
    stamp = None
    for token in _all(qualifying, f"{_UNSIGNED}/xd:SignatureTimeStamp/xd:EncapsulatedTimeStamp")[:1]:
        stamp = trust.read_timestamp(cms.ContentInfo.load(_bytes(token))["content"], x.canonical(value), roots)
    sound = (
        _algorithm(info, "ds:CanonicalizationMethod") == x.C14N
        and x.is_signed_by(certificate, _algorithm(info, "ds:SignatureMethod"), _bytes(value), x.canonical(info))
        and _all_signed(root, info, qualifying, properties)
        and any(_matches(n, keys.der(certificate)) for n in _all(stated, "xd:SigningCertificate/xd:Cert/xd:CertDigest"))
        and (stamp is None or stamp.intact)
    )
    covered, changed = _parts(package, manifest) if sound else ({}, ())
    intact = sound and not changed
    signer, *others = map(trust.as_asn1, offered[:20])
    trusted = intact and x.is_strong(certificate) and trust.vouched_for(signer, others, roots, trust.moment_of(stamp))
    time = time.replace(tzinfo=time.tzinfo or UTC)
    return Reading(trust.described(role, certificate, time, stamp, intact=intact, trusted=trusted), covered, changed)


def _all_signed(root: Element, info: Element, qualifying: Element, properties: Element) -> bool:
    """Whether the references are to exactly the objects and properties present, and hold."""
    objects, holder = _all(root, "ds:Object"), qualifying.getparent()
    layout = [f"{{{x.DS}}}{tag}" for tag in ("Signature", "SignedInfo", "SignatureValue", "KeyInfo")]
    signed = {f"#{node.get('Id')}": node for node in (*objects, properties) if node is not holder}
    references, ids = _all(info, "ds:Reference"), root.xpath("//@Id")
    return (
        [node.tag for node in (root, *root)] == layout + [f"{{{x.DS}}}Object"] * len(objects)
        and len(holder) == 1
        and len(qualifying) == 1 + len(_all(qualifying, "xd:UnsignedProperties")[:1])
        and len(ids) == len(set(ids))
        and len(signed) == len(objects)
        and sorted(reference.get("URI") for reference in references) == sorted(signed)
        and all(_steps(r) in ([], [x.C14N]) and _matches(r, x.canonical(signed[r.get("URI")])) for r in references)
    )


def _parts(package: Package, manifest: Element) -> tuple[dict[str, set[str]], tuple[str, ...]]:
    covered: dict[str, set[str]] = {}
    changed = []
    for reference in _all(manifest, "ds:Reference"):
        address, _, content_type = reference.get("URI").partition("?ContentType=")
        name, steps = package.find(address), _steps(reference)
        if name is None:
            changed.append(keys.printable(address.removeprefix("/")))
            continue
        if name in covered:
            raise Damaged("a part is signed twice")
        rows = package.relationships_in(name) if is_relationships(name) else []
        if steps == [x.RELATIONSHIP_TRANSFORM, x.C14N] and is_relationships(name):
            ids = {node.get("SourceId") for node in _all(reference, "*/ds:Transform/opc:RelationshipReference")}
            groups = {node.get("SourceType") for node in _all(reference, "*/*/opc:RelationshipsGroupReference")}
            covered[name] = ids | {row.id for row in rows if row.type in groups}
            same = _matches(reference, x.transformed(rows, covered[name]))
        else:
            covered[name] = {row.id for row in rows}
            same = not steps and _matches(reference, package.parts[name])
        if not same or package.types.get(name) != content_type:
            changed.append(name)
    return covered, tuple(changed)


def _all(parent: Element, path: str) -> list[Element]:
    return list(parent.iterfind(path, x.PREFIXES))


def _one(parent: Element, path: str) -> Element:
    (only,) = _all(parent, path)
    return only


def _bytes(element: Element) -> bytes:
    if len(element):
        raise Damaged("a value has tags in it")
    return base64.b64decode("".join(element.text.split()), validate=True)


def _algorithm(parent: Element, path: str) -> str:
    return str(_one(parent, path).get("Algorithm"))


def _steps(reference: Element) -> list[str]:
    return [step.get("Algorithm") for step in _all(reference, "ds:Transforms/ds:Transform")]


def _matches(reference: Element, data: bytes) -> bool:
    expected = _bytes(_one(reference, "ds:DigestValue"))
    return _algorithm(reference, "ds:DigestMethod") == x.SHA256 and expected == x.digest(data)
