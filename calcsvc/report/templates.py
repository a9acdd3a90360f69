"""The default templates, and an office's own."""

import io
import zipfile
from pathlib import Path

from calcsvc.errors import InputError, Place
from calcsvc.files.disk import MEGABYTE, bundled, read_bytes

# The Word template is kept unzipped, so that a change to it can be read. These parts have other names there.
_PACKAGE_NAMES = {"content-types.xml": "[Content_Types].xml", "_rels/package.rels": "_rels/.rels"}


def default_stylesheet() -> str:
    return (bundled("templates") / "sheet.css").read_text(encoding="utf-8")


def default_word_template() -> bytes:
    root, buffer = bundled("templates") / "word", io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as package:
        for path in sorted(path for path in root.rglob("*") if path.suffix in (".xml", ".rels")):
            name = path.relative_to(root).as_posix()
            package.writestr(_PACKAGE_NAMES.get(name, name), path.read_bytes())
    return buffer.getvalue()


def default_template(like: Path) -> bytes:
    if like.suffix.lower() not in (".docx", ".css"):
        raise InputError("a template is a .docx for Word, or a .css for PDF", Place(str(like)))
    return default_stylesheet().encode() if like.suffix.lower() == ".css" else default_word_template()


def read_template(path: Path, *, for_word: bool) -> bytes:
    if path.suffix.lower() not in ((".docx", ".dotx") if for_word else (".css",)):
        raise InputError("a Word report takes a .docx or .dotx as its template, and a PDF a .css", Place(str(path)))
    return read_bytes(path, 50 * MEGABYTE)
