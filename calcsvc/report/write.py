"""Writes a document, or a folder with one sheet a member."""

import re
from dataclasses import replace
from pathlib import Path

from calcsvc.errors import InputError, Place, located
from calcsvc.files.disk import write_atomically
from calcsvc.record import Results
from calcsvc.report.document import compose
from calcsvc.report.payload import payload
from calcsvc.report.templates import read_template


def check_destination(out: Path) -> None:
    if out.suffix.lower() not in (".pdf", ".docx") and not out.is_dir() and (out.suffix or out.exists()):
        raise InputError("a report is a .pdf, a .docx, or a folder for one sheet a member", Place(str(out)))


def write_report(results: Results, out: Path, template: Path | None = None) -> list[Path]:
    """A folder gets PDFs, or Word files if the template is one."""
    check_destination(out)
    is_folder = out.suffix.lower() not in (".pdf", ".docx")
    for_word = bool(template and template.suffix.lower() != ".css") if is_folder else out.suffix.lower() == ".docx"
    own = read_template(template, for_word=for_word) if template else None
    if template and out.resolve() == template.resolve():
        raise InputError("the report would replace its template", Place(str(out)))
    jobs = {out: results}
    if is_folder:
        names = _file_names([record.id for record in results.members])
        jobs = {
            out / f"{n}.{'docx' if for_word else 'pdf'}": replace(results, members=(r,))
            for n, r in zip(names, results.members, strict=True)
        }
    for path, part in jobs.items():
        with located(Place(str(template or path))):
            content = render(part, for_word=for_word, template=own, as_sheet=is_folder)
        write_atomically(path, content)
    return list(jobs)


def render(results: Results, *, for_word: bool, template: bytes | None = None, as_sheet: bool = False) -> bytes:
    document = compose(results, as_sheet=as_sheet)
    carried = payload(results, document, as_sheet=as_sheet)
    if for_word:
        from calcsvc.files.carried import with_carried
        from calcsvc.report.word import to_docx

        return with_carried(to_docx(document, template), carried)
    from calcsvc.report.pdf import to_pdf

    return to_pdf(document, carried, template)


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
