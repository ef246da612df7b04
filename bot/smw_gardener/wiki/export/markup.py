"""Writing the XML of an export, so that every character comes back when it is read."""

import hashlib
import re
from xml.etree.ElementTree import Element, SubElement
from xml.sax.saxutils import escape, quoteattr

from smw_gardener.wiki.protocol import Document

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def start_tag(element: Element) -> str:
    return "<" + " ".join([element.tag, *(f"{key}={quoteattr(value)}" for key, value in element.items())]) + ">"


def serialised(element: Element) -> str:
    inside = _escaped(element.text) + "".join(serialised(child) + _escaped(child.tail) for child in element)
    return f"{start_tag(element)}{inside}</{element.tag}>" if inside else start_tag(element)[:-1] + " />"


def revision(document: Document, root: Element) -> str:
    """A new revision, with the elements that the export's format has."""
    version = re.fullmatch(r"0\.([0-9]{1,3})", root.get("version", ""))
    minor = int(version[1]) if version else 11
    element = Element("revision")
    SubElement(element, "id").text = str(document.revision.id)
    SubElement(element, "timestamp").text = document.revision.timestamp
    SubElement(SubElement(element, "contributor"), "username").text = document.revision.editor
    SubElement(element, "comment").text = document.revision.summary
    if minor >= 11:
        SubElement(element, "origin").text = str(document.revision.id)
    if minor >= 8:
        SubElement(element, "model").text = document.content_model
        SubElement(element, "format").text = "text/x-wiki"
    SubElement(element, "text", {"xml:space": "preserve"}).text = document.text
    if minor >= 7:
        SubElement(element, "sha1").text = _sha1(document.text)
    return f"    {serialised(element)}\n"


def page_start(title: str, namespace: int) -> str:
    return f"  <page>\n    <title>{escape(title)}</title>\n    <ns>{namespace}</ns>\n"


def _escaped(text: str | None) -> str:
    return escape(text).replace("\r", "&#13;") if text else ""


def _sha1(text: str) -> str:
    """In base 36, as MediaWiki writes it."""
    number = int(hashlib.sha1(text.encode(), usedforsecurity=False).hexdigest(), 16)
    return "".join("0123456789abcdefghijklmnopqrstuvwxyz"[number // 36**place % 36] for place in range(30, -1, -1))
