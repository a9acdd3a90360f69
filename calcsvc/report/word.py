"""A document as a Word file, from the template."""

import io
import zipfile

from docx.shared import Inches, Twips
from docxtpl import DocxTemplate
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from calcsvc.files.disk import bundled
from calcsvc.record import Chart
from calcsvc.report import charts
from calcsvc.report.document import Document
from calcsvc.report.omml import xml_text
from calcsvc.report.word_body import Body

# The template is kept unzipped, so that a change to it can be read. These parts have other names there.
_PACKAGE_NAMES = {"content-types.xml": "[Content_Types].xml", "_rels/package.rels": "_rels/.rels"}


def default_template() -> bytes:
    root, buffer = bundled("templates") / "word", io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as package:
        for path in sorted(path for path in root.rglob("*") if path.suffix in (".xml", ".rels")):
            name = path.relative_to(root).as_posix()
            package.writestr(_PACKAGE_NAMES.get(name, name), path.read_bytes())
    return buffer.getvalue()


def to_docx(document: Document) -> bytes:
    template = DocxTemplate(io.BytesIO(default_template()))
    word = template.get_docx()
    page = word.sections[-1]

    def picture(chart: Chart) -> str:
        drawn = charts.draw(chart, "png")
        inline = word.part.new_pic_inline(io.BytesIO(drawn.content), Inches(drawn.width), Inches(drawn.height))
        inline.docPr.set("descr", chart.caption)
        return str(inline.xml)

    body = Body((page.page_width - page.left_margin - page.right_margin) // Twips(1), picture)
    context = {
        "kind": document.kind,
        "title": Markup(xml_text(document.title)),
        "title_block": Markup(body.title_block(document.facts)),
        "body": Markup(body.xml(document.parts)),
    }
    template.render(context, SandboxedEnvironment(autoescape=True), autoescape=True)
    # Only now: docxtpl evaluates properties that are set before rendering as templates.
    template.docx.core_properties.title = document.title[:255]
    buffer = io.BytesIO()
    template.save(buffer)
    return buffer.getvalue()
