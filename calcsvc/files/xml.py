"""XML from anyone: no DOCTYPE, and so no entities, and a bounded number of tags."""

from typing import Any
from xml.parsers import expat

from lxml import etree

from calcsvc.errors import InputError, quoted

Element = Any

_PROLOG = 100_000


class Damaged(InputError):
    """The file is broken, as by a changed byte or a cut, rather than built to do harm."""


class _Root(Exception):
    """Stops the parser at the first tag."""


def root_tag(content: bytes, name: str) -> str:
    """The root's "{namespace}name". Reads no further, and refuses a DOCTYPE before it takes effect."""

    def doctype(*_: object) -> None:
        raise InputError(f"{quoted(name)} has a DOCTYPE, which can declare XML entities; such a file is not read")

    def start(tag: str, _: object) -> None:
        raise _Root("{" + tag if "}" in tag else tag)

    parser = expat.ParserCreate(namespace_separator="}")
    parser.StartDoctypeDeclHandler, parser.StartElementHandler = doctype, start
    try:
        parser.Parse(content[:_PROLOG], True)
    except _Root as root:
        return str(root)
    except InputError:
        raise
    except (expat.ExpatError, ValueError, LookupError):  # the last two are for an unknown encoding
        pass
    raise Damaged(f"{quoted(name)} does not begin as XML does")


def parse_xml(content: bytes, name: str, most_tags: int = 200_000) -> Element:
    """The root, without comments: one could split a text in two and yet leave its signature good."""
    root_tag(content, name)
    # An attribute takes as much memory as a tag.
    if content.count(b"<") > most_tags or content.count(b"=") > 4 * most_tags:
        raise InputError(f"{quoted(name)} is over the limit of {most_tags} XML tags")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, huge_tree=True)
    try:
        return etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise Damaged(f"{quoted(name)} is not well-formed XML, at line {error.lineno}") from None


def serialised(root: Element) -> bytes:
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True))
