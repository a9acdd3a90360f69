"""The data that a document carries: an attachment in a PDF, a custom XML part in a Word file."""

import base64
import hashlib
import uuid
import zlib
from typing import Literal

from calcsvc.errors import InputError
from calcsvc.files.disk import MEGABYTE
from calcsvc.files.package import OFFICE_RELATIONSHIPS, Package
from calcsvc.files.xml import parse_xml, root_tag

_ATTACHMENT = "calcsvc.json"
_NAMESPACE = "urn:calcsvc:1"
_LARGEST = 64 * MEGABYTE
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_TOO_LARGE = f"the data that it carries is over the limit of {_LARGEST // MEGABYTE} MB"


def kind_of(content: bytes) -> Literal["pdf", "docx"]:
    if b"%PDF-" in content[:1024] and not content.startswith(b"PK"):
        return "pdf"
    if b"PK\x03\x04" in content:
        return "docx"
    raise InputError("this is not a PDF or a Word file (.docx, without a password)")


def carried_by(content: bytes) -> bytes | None:
    """The JSON in a PDF or a Word file, or None if it carries none."""
    found = _in_pdf(content) if kind_of(content) == "pdf" else _in_word(Package(content))
    if len(found) > 1:
        raise InputError("it carries more than one set of results; write the report again")
    return found[0] if found else None


def with_carried(docx: bytes, payload: bytes) -> bytes:
    """The Word file carrying `payload`, in place of any that it carried before."""
    if len(payload) > _LARGEST:
        raise InputError(f"{_TOO_LARGE}; write one report for each group of members")
    package = Package(docx)
    text = base64.b64encode(zlib.compress(payload)).decode()
    item = f'{_DECLARATION}<calcsvc xmlns="{_NAMESPACE}">{text}</calcsvc>'.encode()
    earlier = _items(package)
    name = earlier[0] if earlier else package.free_name("customXml/item{}.xml")
    package.put(name, item, "application/xml")
    if not earlier:
        identity = str(uuid.UUID(bytes=hashlib.sha256(payload).digest()[:16], version=4)).upper()
        properties = (
            f'{_DECLARATION}<ds:datastoreItem ds:itemID="{{{identity}}}" '
            'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml">'
            f'<ds:schemaRefs><ds:schemaRef ds:uri="{_NAMESPACE}"/></ds:schemaRefs></ds:datastoreItem>'
        )
        beside = package.free_name("customXml/itemProps{}.xml")
        package.put(
            beside, properties.encode(), "application/vnd.openxmlformats-officedocument.customXmlProperties+xml"
        )
        package.relate(name, f"{OFFICE_RELATIONSHIPS}/customXmlProps", beside)
        package.relate(package.main_part(), f"{OFFICE_RELATIONSHIPS}/customXml", name)
    return package.to_bytes()


def _items(package: Package) -> list[str]:
    """By namespace, since an editor numbers the parts afresh when it saves."""
    xml = {name: data for name, data in package.parts.items() if package.is_xml(name)}
    return [name for name, data in xml.items() if root_tag(data, name) == f"{{{_NAMESPACE}}}calcsvc"]


def _in_word(package: Package) -> list[bytes]:
    return [_decoded(parse_xml(package.parts[name], name).text or "") for name in _items(package)[:2]]


def _decoded(text: str) -> bytes:
    inflater, damaged = zlib.decompressobj(), InputError("the data that it carries is damaged; write the report again")
    try:
        payload = inflater.decompress(base64.b64decode(text), _LARGEST + 1)
    except (ValueError, zlib.error):
        raise damaged from None
    if len(payload) > _LARGEST:
        raise InputError(f"{_TOO_LARGE}, like a zip bomb; such a file is not read")
    if not inflater.eof:
        raise damaged
    return payload


def _in_pdf(content: bytes) -> list[bytes]:
    from calcsvc.files.pdf import open_pdf, refuse_if_bomb

    try:
        root = open_pdf(content).root
        # PDF/A lists an attachment twice; an editor may keep only the list of names.
        files = list(root["/AF"]) if "/AF" in root else []
        if "/Names" in root and "/EmbeddedFiles" in root["/Names"]:
            names = root["/Names"]["/EmbeddedFiles"]
            files += list(names["/Names"])[1::2] if "/Names" in names else []
        ours = [file for each in files if _ATTACHMENT in ((file := each.get_object()).get("/UF"), file.get("/F"))]
        return list({bytes(file["/EF"]["/F"].data) for file in ours})
    except Exception as error:  # a damaged PDF can fail anywhere in the library
        refuse_if_bomb(error)
        raise InputError(f"this PDF cannot be read: {error}") from None
