"""PAdES signatures."""

import io
import json
import logging
import warnings
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from typing import Any

from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

with warnings.catch_warnings(action="ignore"):  # pyHanko imports algorithms that cryptography has deprecated
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import fields, signers
    from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext
    from pyhanko_certvalidator.registry import SimpleCertificateStore

from calcsvc.errors import InputError, listing
from calcsvc.record import ATTACHMENT, ROLES, Role
from calcsvc.signing import keys
from calcsvc.signing.stamp import stamp_style
from calcsvc.signing.status import Signature, Verification, judged

# pyHanko logs a traceback for each signature that it does not accept; `verify` says so in words.
# fontTools names each table of the stamp's font that it leaves out.
for _library in ("pyhanko", "pyhanko_certvalidator", "fontTools.subset"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


def sign_pdf(content: bytes, key: keys.Key, role: Role) -> bytes:
    # On a thread of its own, because pyHanko fails inside a running event loop, as in a notebook.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(_sign, content, key, role).result()


def verify_pdf(content: bytes, trust: Sequence[x509.Certificate]) -> Verification:
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(_verify, content, trust).result()


def _certificate(certificate: x509.Certificate) -> Any:
    return asn1_x509.Certificate.load(keys.der(certificate))


def _sign(content: bytes, key: keys.Key, role: Role) -> bytes:
    earlier = _verify(content, ())
    if b"/ByteRange" in content and not (earlier.covered and all(signature.intact for signature in earlier.signatures)):
        raise InputError("it has been changed since it was signed, so it is not signed again")
    if role not in earlier.unsigned_roles:
        raise InputError(f"the {role} has signed it already")
    private = asn1_keys.PrivateKeyInfo.load(
        key.private.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    )
    chain = SimpleCertificateStore.from_certs([_certificate(certificate) for certificate in key.chain])
    signer = signers.SimpleSigner(_certificate(key.certificate), private, chain)
    metadata = signers.PdfSignatureMetadata(
        role, "sha256", reason=f"Signed as {role}", subfilter=fields.SigSeedSubFilter.PADES
    )
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(content))
        _refuse_unconfirmed(writer.prev)
        present = {name for name, _, _ in fields.enumerate_sig_fields(writer)}
        # A PDF from elsewhere gets unseen fields, all at once: one added later would spoil this signature.
        for missing in (each for each in ROLES if each not in present and not earlier.signatures):
            fields.append_signature_field(writer, fields.SigFieldSpec(missing))
        style, text = stamp_style(key.certificate, datetime.now(UTC))
        signed = signers.PdfSigner(metadata, signer, stamp_style=style).sign_pdf(writer, appearance_text_params=text)
    except InputError:
        raise
    except Exception as error:  # a damaged PDF can fail anywhere in the library
        raise InputError(f"it cannot be signed: {error}") from None
    return bytes(signed.getvalue())


def _refuse_unconfirmed(reader: PdfFileReader) -> None:
    for attached in reader.root.get("/AF", ()):
        file = attached.get_object()
        if file.get("/UF") == ATTACHMENT and (tables := json.loads(file["/EF"]["/F"].data).get("unconfirmed")):
            raise InputError(
                f"it rests on unconfirmed rule tables: {listing(tables)}. Compare them with the standard, "
                'list them under "confirmed" in the assessment, and write the report again'
            )


def _verify(content: bytes, trust: Sequence[x509.Certificate]) -> Verification:
    try:
        embedded = PdfFileReader(io.BytesIO(content)).embedded_regular_signatures
    except Exception as error:  # a damaged PDF can fail anywhere in the library
        if b"/ByteRange" in content:
            return Verification((), False, ("the file has been signed, but is damaged or has been added to since",))
        raise InputError(f"this PDF cannot be read: {error}") from None
    checked = [_signature(signature, trust) for signature in embedded]
    return judged(
        [signature for signature, _ in checked], covered=bool(checked) and checked[-1][1], any_trust=bool(trust)
    )


def _signature(embedded: Any, trust: Sequence[x509.Certificate]) -> tuple[Signature, bool]:
    """The signature's state, and whether it covers the whole file."""
    role = str(embedded.field_name)
    try:
        # An explicit list of roots, even an empty one, keeps the system's own from being trusted.
        context = ValidationContext(trust_roots=[_certificate(root) for root in trust], allow_fetching=False)
        usage = KeyUsageConstraints(key_usage={"non_repudiation", "digital_signature"})
        status = validate_pdf_signature(embedded, context, context, key_usage_settings=usage)
        certificate = x509.load_der_x509_certificate(embedded.signer_cert.dump())
        name, trial = keys.holder(certificate), keys.is_trial(certificate)
    except Exception:  # a signature that cannot be checked is not a good one
        return Signature(role, "an unreadable certificate", None, intact=False, trusted=False, trial_key=False), False
    whole_revision = status.coverage is not None and status.coverage >= SignatureCoverageLevel.ENTIRE_REVISION
    intact = bool(status.intact and status.valid and status.docmdp_ok and whole_revision)
    time = status.signer_reported_dt.astimezone(UTC).isoformat() if status.signer_reported_dt else None
    signature = Signature(role, name, time, intact, bool(status.bottom_line), trial)
    return signature, status.coverage == SignatureCoverageLevel.ENTIRE_FILE
