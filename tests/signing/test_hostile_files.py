import base64
import io
import random
import struct
import tracemalloc
import zipfile
import zlib

import pytest
from pyhanko.pdf_utils.generic import NameObject, StreamObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

import calcsvc
from calcsvc.files.carried import carried_by

ENTITIES = '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;&b;">]><a>&c;</a>'


def zeros(megabytes, bits):
    """A deflate stream, built from one block so that the test need not hold what it inflates to."""
    packer = zlib.compressobj(wbits=bits)
    first, block = (packer.compress(bytes(1_000_000)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    return first + block * (megabytes - 1) + packer.flush()


def with_parts(content, parts):
    source, out = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in ({name: source.read(name) for name in source.namelist()} | parts).items():
            archive.writestr(name, data)
    return out.getvalue()


def bomb(content, declared):
    content = bytearray(with_parts(content, {"word/bomb.bin": zeros(1000, -15)}))
    for header, method in ((content.rindex(b"PK\x03\x04"), 8), (content.rindex(b"PK\x01\x02"), 10)):
        struct.pack_into("<H", content, header + method, zipfile.ZIP_DEFLATED)
        struct.pack_into("<I", content, header + method + 14, declared)
    return bytes(content)


def adding(name, data):
    return lambda content: with_parts(content, {name: data})


HOSTILE = {
    "bomb": (lambda c: bomb(c, 10**9), "would unpack to 1000 MB"),
    "lying bomb": (lambda c: bomb(c, 100), "more than it declares"),
    "many parts": (lambda c: c[:-22] + b"PK\x01\x02" * 30_000 + c[-22:], "more than 20000 parts"),
    "entities in the text": (adding("word/document.xml", ENTITIES), "DOCTYPE"),
    "entities in UTF-16": (adding("word/document.xml", ENTITIES.encode("utf-16")), "DOCTYPE"),
    "entities in the types": (adding("[Content_Types].xml", ENTITIES), "DOCTYPE"),
    "entities in a signature": (adding("_xmlsignatures/sig1.xml", ENTITIES), "DOCTYPE"),
    "many tags": (adding("_rels/.rels", "<a>" + "<b/>" * 300_000 + "</a>"), "XML tags"),
    "twin": (adding("Word/Document.xml", "<a/>"), "two parts named"),
    "escaped twin": (adding("word/%64ocument.xml", "<a/>"), "two parts named"),
    **{name: (adding(name, "<a/>"), "name that Word") for name in ("../a.xml", "/a.xml", "a\\b.xml", "a\n.xml")},
}


@pytest.mark.parametrize("given", ["0.docx", "1.docx"])
@pytest.mark.parametrize("name", HOSTILE)
def test_a_hostile_word_file_is_refused_in_little_memory(office, name, given):
    build, message = HOSTILE[name]
    content = build(office.read(given))
    with pytest.raises(calcsvc.InputError, match=message):
        office.verify(content)
    with pytest.raises(calcsvc.InputError, match=message):
        calcsvc.sign(office.folder / "given", key=office.folder / "checker.p12", role="checker")
    tracemalloc.start()
    try:
        with pytest.raises(calcsvc.InputError):
            calcsvc.signing.word.verify_word(content, ())
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("packed", "message"), [(zeros(1000, 15), "over the limit"), (b"junk", "damaged")], ids=["bomb", "junk"]
)
def test_carried_data_is_bounded(office, packed, message):
    item = b'<calcsvc xmlns="urn:calcsvc:1">%s</calcsvc>' % base64.b64encode(packed)
    with pytest.raises(calcsvc.InputError, match=message):
        carried_by(with_parts(office.read("0.docx"), {"customXml/item1.xml": item}))


def _pdf_with(office, stream, place):
    writer, out = IncrementalPdfFileWriter(io.BytesIO(office.read("0.pdf"))), io.BytesIO()
    holder, key = place(writer.root)
    holder[key] = writer.add_object(stream)
    writer.update_container(holder)
    writer._update_meta = lambda: None  # or the writer itself would read the stream
    writer.write(out)
    return out.getvalue()


def test_a_pdf_that_inflates_hugely_or_has_entities_is_refused(office):
    huge = StreamObject({NameObject("/Filter"): NameObject("/FlateDecode")}, encoded_data=zeros(1000, 15))
    with pytest.raises(calcsvc.InputError, match="inflates too far"):
        carried_by(_pdf_with(office, huge, lambda root: (root["/AF"][0].get_object()["/EF"], "/F")))
    for stream, message in ((huge, "inflates too far"), (StreamObject(stream_data=ENTITIES.encode()), "DOCTYPE")):
        with pytest.raises(calcsvc.InputError, match=message):
            office.verify(_pdf_with(office, stream, lambda root: (root, "/Metadata")))


def test_a_changed_byte_never_crashes_and_never_passes_with_other_content(office):
    def parts(content):
        archive = zipfile.ZipFile(io.BytesIO(content))
        return {name: archive.read(name) for name in archive.namelist()}

    original, chance = office.read("1.docx"), random.Random(0)
    for at in (*chance.sample(range(len(original)), 60), *chance.sample(range(len(original))[-1200:], 60)):
        content = original[:at] + bytes([original[at] ^ 1 << chance.randrange(8)]) + original[at + 1 :]
        try:
            ok = office.verify(content).ok
        except calcsvc.InputError:
            continue
        assert not ok or parts(content) == parts(original)
