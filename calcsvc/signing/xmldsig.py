"""The names, digests and signature values of XML signatures, as a package signature uses them."""

import base64
import hashlib
from collections.abc import Collection

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa, utils
from lxml import etree

from calcsvc.files.package import Relationship, relationships_xml
from calcsvc.files.xml import Element
from calcsvc.signing.keys import Key

DS = "http://www.w3.org/2000/09/xmldsig#"
OPC = "http://schemas.openxmlformats.org/package/2006/digital-signature"
XADES = "http://uri.etsi.org/01903/v1.3.2#"
PREFIXES = {"ds": DS, "opc": OPC, "xd": XADES}

C14N = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315"
RELATIONSHIP_TRANSFORM = "http://schemas.openxmlformats.org/package/2006/RelationshipTransform"
SHA256 = "http://www.w3.org/2001/04/xmlenc#sha256"
RSA_SHA256 = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"
ECDSA_SHA256 = "http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256"


def canonical(element: Element) -> bytes:
    # Through a copy that stands alone: in place, lxml writes a stray xmlns="" on deep descendants.
    alone = etree.fromstring(etree.tostring(element, with_tail=False))
    return bytes(etree.tostring(alone, method="c14n", with_comments=False))


def encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def transformed(rows: list[Relationship], ids: Collection[str]) -> bytes:
    """The relationship transform of ECMA-376, part 2: those chosen, in order of id, each with its mode."""
    return canonical(relationships_xml(sorted((row for row in rows if row.id in ids), key=lambda row: row.id)))


def method_of(key: Key) -> str:
    return RSA_SHA256 if isinstance(key.private, rsa.RSAPrivateKey) else ECDSA_SHA256


def signature_value(key: Key, data: bytes) -> bytes:
    if isinstance(key.private, rsa.RSAPrivateKey):
        return key.private.sign(data, padding.PKCS1v15(), hashes.SHA256())
    # XML signatures write r and s side by side, not as DER.
    pair = utils.decode_dss_signature(key.private.sign(data, ec.ECDSA(hashes.SHA256())))
    return b"".join(number.to_bytes((key.private.curve.key_size + 7) // 8) for number in pair)


def is_signed_by(certificate: x509.Certificate, method: str, value: bytes, data: bytes) -> bool:
    public = certificate.public_key()
    try:
        if method == RSA_SHA256 and isinstance(public, rsa.RSAPublicKey):
            public.verify(value, data, padding.PKCS1v15(), hashes.SHA256())
        elif method == ECDSA_SHA256 and isinstance(public, ec.EllipticCurvePublicKey):
            half = (public.curve.key_size + 7) // 8
            pair = utils.encode_dss_signature(int.from_bytes(value[:half]), int.from_bytes(value[half:]))
            public.verify(pair, data, ec.ECDSA(hashes.SHA256()))
        else:
            return False
    except InvalidSignature:
        return False
    return True


def is_strong(certificate: x509.Certificate) -> bool:
    public = certificate.public_key()
    if isinstance(public, rsa.RSAPublicKey):
        return public.key_size >= 2048
    return isinstance(public, ec.EllipticCurvePublicKey) and public.key_size >= 224
