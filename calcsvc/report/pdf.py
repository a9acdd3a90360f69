"""A document as PDF/A-3b, with an empty signature field for each role."""

import contextlib
import io
from functools import cache
from typing import Any

from calcsvc.errors import InputError
from calcsvc.files.disk import font_file
from calcsvc.record import ATTACHMENT, ROLES
from calcsvc.report.html import to_html
from calcsvc.report.parts import Document
from calcsvc.report.templates import default_stylesheet

_POINTS_PER_PIXEL = 0.75
_FONTS = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "STIXGeneral.ttf", "STIXGeneralItalic.ttf")


@cache
def _weasyprint() -> Any:
    try:
        # Without Pango, the import prints a banner on standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        raise InputError(
            'PDF output needs the Pango library. Debian and Ubuntu: "apt install libpango-1.0-0 libpangoft2-1.0-0 '
            'libharfbuzz-subset0"; macOS: "brew install pango"; other systems: see the README. '
            "Word output works without it."
        ) from None
    return weasyprint


def _fetcher() -> Any:
    """Serves data: addresses and the bundled fonts. Nothing else is ever read or fetched."""
    urls = _weasyprint().urls

    class Fetcher(urls.URLFetcher):  # type: ignore[misc, name-defined]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("font:") and (name := url.removeprefix("font:")) in _FONTS:
                return urls.URLFetcherResponse(url, font_file(name).read_bytes())
            return super().fetch(url, headers)

    return Fetcher(allowed_protocols={"data"})


def to_pdf(document: Document, attachment: bytes, own_stylesheet: bytes | None) -> bytes:
    weasyprint, fetcher = _weasyprint(), _fetcher()
    fonts = weasyprint.text.fonts.FontConfiguration()
    sheets = [default_stylesheet(), (own_stylesheet or b"").decode("utf-8-sig", "replace")]
    if document.paper == "Letter":
        sheets.append("@page { size: Letter }")
    pdf: bytes = weasyprint.HTML(string=to_html(document), url_fetcher=fetcher).write_pdf(
        stylesheets=[weasyprint.CSS(string=css, font_config=fonts, url_fetcher=fetcher) for css in sheets if css],
        font_config=fonts,
        pdf_variant="pdf/a-3b",
        attachments=[weasyprint.Attachment(string=attachment, name=ATTACHMENT, relationship="Data")],
        finisher=_add_signature_fields,
    )
    return pdf


def _add_signature_fields(rendered: Any, pdf: Any) -> None:
    """They must all exist before the first signature, which forbids adding more."""
    import pydyf

    fields = pydyf.Array()
    for page, reference in zip(rendered.pages, pdf.page_references, strict=True):
        for role in (role for role in ROLES if f"signature-{role}" in page.anchors):
            left, top, right, bottom = page.anchors[f"signature-{role}"]
            box = [_POINTS_PER_PIXEL * x for x in (left, page.height - bottom, right, page.height - top)]
            blank = pydyf.Stream(extra={"Type": "/XObject", "Subtype": "/Form", "BBox": pydyf.Array([0, 0, 1, 1])})
            pdf.add_object(blank)
            field = pydyf.Dictionary({"Type": "/Annot", "Subtype": "/Widget", "FT": "/Sig", "F": 4, "P": reference})
            field.update(T=pydyf.String(role), Rect=pydyf.Array(box), AP=pydyf.Dictionary({"N": blank.reference}))
            pdf.add_object(field)
            fields.append(field.reference)
            pdf.objects[int(reference.split()[0])].setdefault("Annots", pydyf.Array()).append(field.reference)
    form = pydyf.Dictionary({"Fields": fields})
    pdf.add_object(form)
    pdf.catalog["AcroForm"] = form.reference
