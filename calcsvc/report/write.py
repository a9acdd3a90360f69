"""Writes a document, or a folder with one sheet a member."""

import json
import re
from dataclasses import replace
from pathlib import Path

from calcsvc.errors import InputError, Place
from calcsvc.files.disk import write_atomically
from calcsvc.record import Results
from calcsvc.report.document import compose


def check_destination(out: Path) -> None:
    if out.suffix.lower() not in (".pdf", ".docx") and not out.is_dir() and (out.suffix or out.exists()):
        raise InputError("a report is a .pdf, a .docx, or a folder for one sheet a member", Place(str(out)))


def write_report(results: Results, out: Path) -> list[Path]:
    check_destination(out)
    if out.suffix.lower() in (".pdf", ".docx"):
        _write(results, out)
        return [out]
    paths = [out / f"{name}.pdf" for name in _file_names([record.id for record in results.members])]
    for record, path in zip(results.members, paths, strict=True):
        _write(replace(results, members=(record,)), path)
    return paths


def _write(results: Results, path: Path) -> None:
    document = compose(results)
    payload = json.dumps({**results.to_dict(), "unconfirmed": document.unconfirmed}, allow_nan=False).encode()
    if path.suffix.lower() == ".pdf":
        from calcsvc.report.pdf import to_pdf

        content = to_pdf(document, payload)
    else:
        from calcsvc.files.carried import with_carried
        from calcsvc.report.word import to_docx

        content = with_carried(to_docx(document), payload)
    write_atomically(path, content)


def _file_names(ids: list[str]) -> list[str]:
    """Safe on every system, and distinct also where case is ignored."""
    names, taken = [], set()
    for member in ids:
        stem = re.sub(r"[^\w.-]+", "_", member)[:60].strip(".-") or "member"
        if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem, re.IGNORECASE):
            stem = f"_{stem}"
        name, copy = stem, 1
        while name.casefold() in taken:
            copy += 1
            name = f"{stem}-{copy}"
        taken.add(name.casefold())
        names.append(name)
    return names
