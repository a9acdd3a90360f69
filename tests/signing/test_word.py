import copy
import io
import json
import os
import re
import subprocess
import zipfile
from pathlib import Path

import docx
import pytest
from lxml import etree
from openxml_audit import OpenXmlValidator

import calcsvc
from calcsvc.files.carried import carried_by, with_carried
from calcsvc.signing.keys import write_certificate
from calcsvc.signing.word import sign_word

BODY, TYPES, RELS = "word/document.xml", "[Content_Types].xml", "word/_rels/document.xml.rels"
FIRST, ORIGIN = "_xmlsignatures/sig1.xml", "_xmlsignatures/_rels/origin.sigs.rels"
LINK = b'<Relationship Id="x" Type="urn:x" Target="styles.xml"/></Relationships>'


def edited(name, change):
    """Rewrites one part, which may be new; None removes it."""

    def tamper(content):
        source, out = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
        parts = {each: source.read(each) for each in source.namelist()}
        changed = change(parts.get(name))
        assert changed != parts.get(name)
        with zipfile.ZipFile(out, "w") as archive:
            for each, data in {**parts, name: changed}.items():
                if data is not None:
                    archive.writestr(each, data)
        return out.getvalue()

    return tamper


def swapped(name, old, new):
    return edited(name, lambda data: re.sub(old, new, data, count=1))


def wrapped(hide):
    """The signed properties are kept elsewhere, and a copy with another role takes their place."""

    def change(data):
        root = etree.fromstring(data)
        real = root.find(".//{*}SignedProperties")
        forged = copy.deepcopy(real)
        forged.find(".//{*}ClaimedRole").text = "approver"
        real.addprevious(forged)
        hide(root, real, forged)
        return etree.tostring(root)

    return edited(FIRST, change)


def _in_key_info_under_its_own_id(root, real, forged):
    root.find("{*}KeyInfo").append(real)
    forged.set("Id", "other")


def _with_a_comment(content):
    out = io.BytesIO(content)
    with zipfile.ZipFile(out, "a") as archive:
        archive.comment = b"remark"
    return out.getvalue()


def _with_a_gap(content):
    at = int.from_bytes(content[-6:-2], "little")
    return content[:at] + b"junk" + content[at:-6] + (at + 4).to_bytes(4, "little") + b"\0\0"


TAMPERINGS = {
    "text": swapped(BODY, b"First title", b"Other title"),
    "title": swapped("docProps/core.xml", b"First title", b"Other title"),
    "carried data": lambda content: with_carried(content, b"{}"),
    "added part": edited("word/extra.xml", lambda _: b"<a/>"),
    "added part without a type": edited("extra.bin", lambda _: b"x"),
    "added part among the signatures": edited("_xmlsignatures/extra.xml", lambda _: b"<a/>"),
    "added list of relationships": edited(
        "word/_rels/styles.xml.rels",
        lambda _: b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' + LINK,
    ),
    "removed part": edited("word/styles.xml", lambda _: None),
    "added relationship": swapped(RELS, b"</Relationships>", LINK),
    "added package relationship": swapped("_rels/.rels", b"</Relationships>", LINK),
    "added origin relationship": swapped(ORIGIN, b"</Relationships>", LINK),
    "repeated relationship id": swapped(RELS, b"</Relationships>", LINK.replace(b'"x"', b'"rId1"')),
    "removed relationship": swapped(RELS, b"<Relationship [^>]*>", b""),
    "redirected relationship": swapped(RELS, b"styles.xml", b"settings.xml"),
    "changed content type": swapped(TYPES, b"styles\\+xml", b"settings+xml"),
    "added content type": swapped(TYPES, b"<Default", b'<Default Extension="bin" ContentType="a/b"/><Default'),
    "signature's content type": swapped(TYPES, b"xmlsignature\\+xml", b"other+xml"),
    "filled origin": edited("_xmlsignatures/origin.sigs", lambda _: b"x"),
    "role": swapped(FIRST, b">author<", b">approver<"),
    "time": swapped(FIRST, b"SigningTime>2", b"SigningTime>1"),
    "office's remark": swapped(FIRST, b"Signed as author", b"Signed as approver"),
    "added object": swapped(FIRST, b"</Signature>", b"<Object>x</Object></Signature>"),
    "wrapped in place": wrapped(lambda *_: None),
    "wrapped in an object": wrapped(lambda root, real, _: etree.SubElement(root, root[-1].tag).append(real)),
    "wrapped in the key": wrapped(_in_key_info_under_its_own_id),
    "appended": lambda content: content + b"junk",
    "appended at length": lambda content: content + b"junk" * 20_000,
    "prepended": lambda content: b"junk" + content,
    "doubled": lambda content: content + content,
    "zip comment": _with_a_comment,
    "gap": _with_a_gap,
    "cut": lambda content: content[:-40],
}


@pytest.mark.parametrize("name", TAMPERINGS)
def test_tampering_is_caught_and_stops_the_next_signature(office, name):
    for signed in ("3.docx", "1.docx"):
        assert not office.verify(TAMPERINGS[name](office.read(signed))).ok
    with pytest.raises(calcsvc.InputError, match="changed since it was signed"):
        calcsvc.sign(office.folder / "given", key=office.folder / "approver.p12", role="approver")


def test_packing_again_is_no_change_and_a_comment_cannot_shorten_a_role(office):
    result = office.verify(swapped(FIRST, b">author<", b">auth<!-- -->or<")(office.read("1.docx")))
    assert (result.ok, result.signatures[0].role) == (True, "author")


def test_the_changed_part_is_named(office):
    problems = office.verify(TAMPERINGS["title"](office.read("1.docx"))).problems
    assert 'changed or removed: "docProps/core.xml"' in problems


@pytest.mark.parametrize("name", ["text", "added part", "added relationship"])
def test_a_later_signature_does_not_hide_a_change(office, name):
    result = office.verify(sign_word(TAMPERINGS[name](office.read("1.docx")), office.keys["checker"], "checker", None))
    assert [(s.role, s.intact) for s in result.signatures] == [("author", False), ("checker", True)]


def test_an_earlier_signature_cannot_be_taken_out(office):
    content = edited(FIRST, lambda _: None)(office.read("2.docx"))
    content = swapped(ORIGIN, b'<Relationship [^>]*"sig1.xml"/>', b"")(content)
    result = office.verify(swapped(TYPES, b"<Override [^>]*sig1.xml[^>]*>", b"")(content))
    assert [(s.role, s.intact) for s in result.signatures] == [("checker", False)]


def test_a_timestamp_from_another_signature_is_caught(office, clock, tmp_path):
    paths, token = [tmp_path / "a.docx", tmp_path / "b.docx"], b"(?<=<xd:EncapsulatedTimeStamp>)[^<]*"
    for path in paths:
        key = office.folder / "checker.p12"
        calcsvc.sign(office.folder / "0.docx", key=key, role="author", timestamp=clock.url, out=path)
    other = re.search(token, zipfile.ZipFile(paths[1]).read(FIRST))[0]
    assert not office.verify(swapped(FIRST, token, other)(paths[0].read_bytes())).signatures[0].intact


def test_the_signed_file_is_valid_by_the_schema(office):
    assert [error.description for error in OpenXmlValidator().validate(office.folder / "3.docx").errors] == []


def test_the_data_survives_an_edit_and_the_edited_file_can_be_signed(office, tmp_path):
    document, path = docx.Document(office.folder / "0.docx"), tmp_path / "edited.docx"
    document.add_paragraph("Added prose.")
    document.save(path)
    assert carried_by(path.read_bytes()) == carried_by(office.read("0.pdf"))
    assert calcsvc.verify(calcsvc.sign(path, key=office.folder / "checker.p12", role="author"), trust=office.root).ok


def test_data_is_added_beside_other_custom_xml_and_replaces_earlier_data():
    docx.Document().save(blank := io.BytesIO())
    assert carried_by(blank.getvalue()) is None
    twice = with_carried(with_carried(blank.getvalue(), b"[1]"), b"[2]")
    theirs = [zipfile.ZipFile(file).read("customXml/item1.xml") for file in (blank, io.BytesIO(twice))]
    assert (carried_by(twice), theirs[0]) == (b"[2]", theirs[1])


def test_libreoffice_accepts_the_signatures_and_keeps_the_data(office, clock, program, tmp_path):
    soffice, python, certutil = program("soffice"), program("/usr/bin/python3"), program("certutil")
    store, stamped, changed = f"sql:{tmp_path}", tmp_path / "stamped.docx", tmp_path / "changed.docx"
    subprocess.run([certutil, "-N", "-d", store, "--empty-password"], check=True)
    write_certificate(office.authority, issuer := tmp_path / "issuer.pem")
    subprocess.run([certutil, "-A", "-d", store, "-n", "issuer", "-t", "C,C,C", "-i", issuer], check=True)
    key = office.folder / "author.p12"
    calcsvc.sign(office.folder / "0.docx", key=key, role="author", timestamp=clock.url, out=stamped)
    changed.write_bytes(TAMPERINGS["title"](office.read("3.docx")))
    # LibreOffice 7.4 fails whichever signature it reads third, so the approver's is also shown to it first.
    turn = swapped(ORIGIN, b"(<Relationship .*)(<Relationship [^>]*>)", rb"\2\1")
    (turned := tmp_path / "turned.docx").write_bytes(turn(office.read("3.docx")))
    files = [office.folder / "0.docx", office.folder / "3.docx", turned, stamped, changed]
    run = subprocess.run(
        [python, "-I", Path(__file__).with_name("libreoffice.py"), soffice, tmp_path, *files],
        env={**os.environ, "MOZILLA_CERTIFICATE_FOLDER": store},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    good, found = {"valid": True, "trusted": True}, json.loads(run.stdout)
    assert [file[:2] for file in found[:4]] == [[], [good, good], [good, good], [good]]
    assert [each["valid"] for each in found[4]] == [False] * 3
    saved = tmp_path / "saved.docx"
    assert carried_by(saved.read_bytes()) == carried_by(office.read("0.docx"))
    assert calcsvc.verify(calcsvc.sign(saved, key=key, role="author"), trust=office.root).ok
