import asyncio
import io
import subprocess

import pytest
from pyhanko.pdf_utils.generic import DictionaryObject, NameObject, TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

import calcsvc
from calcsvc.signing.keys import trial_key, write_key


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("signing")
    (folder / "a.yaml").write_text("calcsvc: 1\nmembers: [{id: M, steps: [y = 1 + 1]}]")
    calcsvc.report(folder / "a.yaml", folder / "a.pdf")
    for role, name in (("author", "Trial Ł 100%"), ("checker", "Second trial")):
        write_key(trial_key(name), folder / f"{role}.p12", "secret")
    calcsvc.sign(folder / "a.pdf", key=folder / "author.p12", role="author", password="secret", out=folder / "one.pdf")
    calcsvc.sign(
        folder / "one.pdf", key=folder / "checker.p12", role="checker", password="secret", out=folder / "two.pdf"
    )
    return folder


def verified(folder, path):
    return calcsvc.verify(path, trust=[folder / "author.pem", folder / "checker.pem"])


def test_two_roles_sign_in_turn(folder):
    result = verified(folder, folder / "two.pdf")
    assert (result.ok, result.unsigned_roles) == (True, ("approver",))
    assert [(s.role, s.signer, s.trial_key) for s in result.signatures] == [
        ("author", "Trial Ł 100%", True),
        ("checker", "Second trial", True),
    ]


def test_pdfsig_accepts_the_signatures_and_the_stamp_names_the_trial_key(folder, program):
    report = subprocess.run([program("pdfsig"), folder / "two.pdf"], capture_output=True, text=True).stdout
    assert report.count("Signature is Valid") == report.count("ETSI.CAdES.detached") == 2
    text = subprocess.run([program("pdftotext"), folder / "two.pdf", "-"], capture_output=True, text=True).stdout
    assert "Trial Ł 100%" in text
    assert text.count("TRIAL KEY") == 2


@pytest.mark.parametrize("trust", [[], ["author.pem"]])
def test_nothing_is_trusted_that_was_not_named(folder, trust):
    result = calcsvc.verify(folder / "two.pdf", trust=[folder / name for name in trust])
    assert (result.ok, result.signatures[1].intact, result.signatures[1].trusted) == (False, True, False)


def _one_byte_changed(content):
    at = content.index(b"stream") + 30
    return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]


@pytest.mark.parametrize(
    "tamper", [_one_byte_changed, lambda c: c + b"\n% junk", lambda c: c + b"junk" * 999, lambda c: c[:-40]]
)
def test_tampering_is_caught_and_stops_the_next_signature(folder, tmp_path, tamper):
    path = tmp_path / "t.pdf"
    path.write_bytes(tamper((folder / "two.pdf").read_bytes()))
    assert not verified(folder, path).ok
    with pytest.raises(calcsvc.InputError):
        calcsvc.sign(path, key=folder / "author.p12", role="approver", password="secret")


def test_a_title_changed_by_an_update_is_caught(folder, tmp_path):
    writer, path = IncrementalPdfFileWriter(io.BytesIO((folder / "two.pdf").read_bytes())), tmp_path / "t.pdf"
    writer.set_info(DictionaryObject({NameObject("/Title"): TextStringObject("Another title")}))
    with path.open("wb") as out:
        writer.write(out)
    assert not verified(folder, path).ok


def test_an_unsigned_document_is_not_verified(folder):
    assert verified(folder, folder / "a.pdf").problems == ("the document is not signed",)


@pytest.mark.parametrize(
    ("document", "key", "role", "password", "message"),
    [
        ("a.pdf", "author.p12", "author", "wrong", "password is wrong"),
        ("a.pdf", "author.pem", "author", "secret", "not a PKCS#12"),
        ("a.pdf", "author.p12", "owner", "secret", "unknown role"),
        ("one.pdf", "author.p12", "author", "secret", "signed it already"),
        ("a.yaml", "author.p12", "author", "secret", "not a PDF"),
    ],
)
def test_a_refused_signature_leaves_the_document_alone(folder, document, key, role, password, message):
    before = (folder / document).read_bytes()
    with pytest.raises(calcsvc.InputError, match=message):
        calcsvc.sign(folder / document, key=folder / key, role=role, password=password)
    assert (folder / document).read_bytes() == before


def test_signing_works_inside_a_running_event_loop(folder, tmp_path):
    async def in_a_notebook():
        signed = calcsvc.sign(
            folder / "a.pdf", key=folder / "author.p12", role="author", password="secret", out=tmp_path / "s.pdf"
        )
        return verified(folder, signed).ok

    assert asyncio.run(in_a_notebook())
