"""A document's parts as the PDF sets them, in a tree from which the page builds elements without parsing HTML."""

from collections.abc import Iterable, Iterator
from typing import Any

import lxml.html

from calcsvc.record import Results
from calcsvc.report.document import compose
from calcsvc.report.html import to_html
from calcsvc.report.parts import Document, Part, SignOff


def paper(parts: Iterable[Part]) -> list[Any]:
    """Each node is a text, or a list of a tag, its attributes and its children."""
    document = Document("", "", (), "", "A4", False, tuple(p for p in parts if not isinstance(p, SignOff)), (), ())
    body = lxml.html.document_fromstring(to_html(document), lxml.html.HTMLParser(huge_tree=True)).body
    return [_node(element) for element in body if element.tag != "header"]


def sheet(results: Results) -> list[Any]:
    return paper(compose(results, as_sheet=True).parts)


def _node(element: Any) -> list[Any]:
    def children() -> Iterator[Any]:
        yield element.text
        for child in element:
            yield from (_node(child), child.tail)

    return [element.tag, dict(element.attrib), *filter(None, children())]
