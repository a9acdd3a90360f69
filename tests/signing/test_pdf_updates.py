"""Changes made as incremental updates, which leave the signed bytes as they were."""

import io
import subprocess

import pytest
from pyhanko.pdf_utils.generic import StreamObject, TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

import calcsvc
from calcsvc.signing.pdf import sign_pdf


def _page(writer):
    writer.add_stream_to_page(0, writer.add_object(StreamObject(stream_data=b"1 g 0 0 600 800 re f")))


def _title(writer):
    info = writer.trailer["/Info"]
    info["/Title"] = TextStringObject("Other title")
    writer.update_container(info)


def _xmp_title(writer):
    old = writer.root["/Metadata"]
    assert b"First title" in old.data
    kinds = {key: old[key] for key in ("/Type", "/Subtype")}
    writer.root["/Metadata"] = writer.add_object(StreamObject(kinds, old.data.replace(b"First title", b"Other title")))
    writer.update_root()


def _data(writer):
    files = writer.root["/AF"][0].get_object()["/EF"]
    files["/F"] = writer.add_object(StreamObject(stream_data=b"{}"))
    writer.update_container(files)


def _role(writer):
    field = next(ref for name, _, ref in fields.enumerate_sig_fields(writer) if name == "author").get_object()
    field["/T"] = TextStringObject("owner")
    writer.update_container(field)


CHANGES = pytest.mark.parametrize("change", [_page, _title, _xmp_title, _data, _role])


def updated(content, change):
    writer, out = IncrementalPdfFileWriter(io.BytesIO(content)), io.BytesIO()
    change(writer)
    writer.write(out)
    return out.getvalue()


@CHANGES
def test_an_update_between_two_signatures_is_caught(office, change):
    content = updated(office.read("1.pdf"), change)
    assert not office.verify(content).ok
    with pytest.raises(calcsvc.InputError, match="changed since it was signed"):
        calcsvc.sign(office.folder / "given", key=office.folder / "checker.p12", role="checker")
    result = office.verify(sign_pdf(content, office.keys["checker"], "checker", None))
    assert (result.ok, [s.intact for s in result.signatures]) == (False, [False, True])


@pytest.mark.parametrize("change", [_page, _title, _xmp_title, _data, _role, None])
def test_a_change_made_together_with_the_next_signature_is_caught(office, change):
    writer = IncrementalPdfFileWriter(io.BytesIO(office.read("1.pdf")))
    if change:
        change(writer)
    signer = signers.SimpleSigner.load_pkcs12(office.folder / "checker.p12")
    result = office.verify(signers.sign_pdf(writer, signers.PdfSignatureMetadata("checker"), signer).getvalue())
    assert [s.intact for s in result.signatures] == [change is None, True]


def test_a_file_cut_back_to_the_author_shows_who_has_not_signed(office):
    result = office.verify(office.read("3.pdf")[: len(office.read("1.pdf"))])
    assert (result.ok, result.unsigned_roles) == (True, ("checker", "approver"))


def test_prepended_bytes_are_caught(office):
    assert not office.verify(b"junk\n" + office.read("3.pdf")).ok


def test_pdfsig_accepts_rsa_and_ec_and_a_timestamp(office, clock, program, tmp_path):
    path, key = tmp_path / "s.pdf", office.folder / "approver.p12"
    calcsvc.sign(office.folder / "2.pdf", key=key, role="approver", timestamp=clock.url, out=path)
    report = subprocess.run([program("pdfsig"), "-nocert", path], capture_output=True, text=True).stdout
    assert (report.count("Signature is Valid"), report.count("Total document signed")) == (3, 1)
