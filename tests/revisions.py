"""Writes page histories as an export, and reads back the revisions that a pass added."""

from typing import NamedTuple
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from export.exports import write


class Saved(NamedTuple):
    """One revision. Without a text, it is hidden."""

    text: str | None
    editor: str
    timestamp: str
    summary: str
    number: int


def write_histories(path, histories, protected=()):
    """`histories` has the revisions of each title, oldest first."""
    pages = []
    for title, revisions in histories.items():
        restrictions = "<restrictions>edit=sysop</restrictions>" if title in protected else ""
        pages.append(f"<page><title>{escape(title)}</title>{restrictions}{''.join(map(_xml, revisions))}</page>\n")
    return write(path, {}, raw="".join(pages))


def new_revisions(path, count_before):
    """Yields title, text and summary of each revision past a page's first `count_before(title)`."""
    for page in ElementTree.parse(path).findall("{*}page") if path.exists() else ():
        title = page.findtext("{*}title")
        for revision in page.findall("{*}revision")[count_before(title) :]:
            yield title, revision.findtext("{*}text"), revision.findtext("{*}comment")


def _xml(saved):
    text = '<text deleted="deleted"/>' if saved.text is None else f"<text>{escape(saved.text)}</text>"
    return (
        f"<revision><id>{saved.number}</id><timestamp>{saved.timestamp}</timestamp><contributor><username>"
        f"{escape(saved.editor)}</username></contributor><comment>{escape(saved.summary)}</comment>{text}</revision>"
    )
