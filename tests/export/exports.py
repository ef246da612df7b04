"""Writing small exports, and reading them as a pass would."""

from xml.sax.saxutils import escape

from smw_gardener.model.literals import show
from smw_gardener.wiki.protocol import Gone, Reading, no_progress

GERMAN = {6: "Datei", 10: "Vorlage", 12: "Hilfe", 14: "Kategorie", 102: "Attribut", 108: "Konzept"}


def revision_xml(text, number=1, timestamp="2020-01-01T00:00:00Z"):
    return (
        f"<revision><id>{number}</id><timestamp>{timestamp}</timestamp><contributor><username>Editor</username>"
        f'</contributor><text xml:space="preserve">{escape(text)}</text></revision>'
    )


def export_xml(pages, *, language="en", version="0.11", case="first-letter", raw=""):
    names = GERMAN if language == "de" else {}
    if any(title.startswith("Store:") for title in pages):
        names = {**names, 3000: "Store"}
    spaces = "".join(f'<namespace key="{key}">{name}</namespace>' for key, name in names.items())
    body = "".join(
        f"<page><title>{escape(title)}</title>{revision_xml(text)}</page>\n" for title, text in pages.items()
    )
    return (
        f'<mediawiki xmlns="http://www.mediawiki.org/xml/export-{version}/" version="{version}" '
        f'xml:lang="{language}">\n'
        f"<siteinfo><sitename>Mills</sitename><base>https://example.org/wiki/Main_Page</base><case>{case}</case>"
        f"<namespaces>{spaces}</namespaces></siteinfo>\n{body}{raw}</mediawiki>\n"
    )


def write(path, pages, **options):
    path.write_text(export_xml(pages, **options), encoding="utf-8")
    return path


class Memory:
    """As much of `Known` as an export asks for."""

    def __init__(self):
        self.cursor = ""
        self.readings = {}

    def stamps(self):
        return {page: reading.stamp for page, reading in self.readings.items()}

    def reading(self, page):
        return self.readings.get(page)

    def sync(self, wiki):
        """The updates, by title."""
        updates = {}
        for update in wiki.sync(self, full=False, may_purge=False, progress=no_progress):
            updates[wiki.site.title(update.page)] = update
            if isinstance(update, Reading):
                self.readings[update.page] = update
            elif isinstance(update, Gone):
                del self.readings[update.page]
        return updates


def said(site, facts):
    """Each as one would type it, after the name of its subobject."""

    def typed(fact):
        name = "" if fact.predicate.name == "_INST" else f"{fact.predicate.name}::"
        return f"{fact.subject.subobject and f'#{fact.subject.subobject} '}{name}{show(site, fact.value)}"

    return set(map(typed, facts))
