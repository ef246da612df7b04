"""Pages on the wiki that list the violations and the problems. `init --install` makes them; a pass never does."""

from collections.abc import Sequence

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.planning import report_text
from smw_gardener.garden.planning.report_lists import ReportLists
from smw_gardener.garden.planning.summaries import marked
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import Edit, InDoubt
from smw_gardener.garden.state.tables import Tables
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.marks import VIOLATION_PROPERTY
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import digest
from smw_gardener.wiki import escape
from smw_gardener.wiki.protocol import Document, Wiki

_NOTE = "report pages"
_INDEX = """\
{about}

* [[:{violations}|{violations_label}]]: {of_violations}
* [[:{problems}|{problems_label}]]: {of_problems}

{query}
<pre>{{{{#ask: [[{flag}::+]] |?{flag} }}}}</pre>"""
_INDEX_WORDS = {
    "about": "index-about",
    "violations_label": "index-violations",
    "of_violations": "index-violations-about",
    "problems_label": "index-problems",
    "of_problems": "index-problems-about",
    "query": "index-query",
}


def titles(site: Site, settings: Settings) -> list[Page]:
    """Names the index, and the pages of violations and of problems; or none if `report_page` is empty."""
    if not settings.report_page.strip():
        return []
    try:
        index = site.editable_page(settings.report_page)
        return [index, *(site.page(f"{site.title(index)}/{name}") for name in ("Violations", "Problems"))]
    except BadValue as error:
        raise InputError(f'In the config, report_page: {error}. Give a title, or "" for no report.') from None


def first_texts(site: Site, settings: Settings) -> dict[Page, str]:
    """Gives the texts with which `init --install` creates the pages."""
    if not (pages := titles(site, settings)):
        return {}
    index, violations, problems = pages
    links = {"violations": site.title(violations), "problems": site.title(problems)}
    words = {key: escape.prose(site.messages.text(name)) for key, name in _INDEX_WORDS.items()}
    waiting = report_text.section([escape.prose(site.messages.text("report-waiting"))])
    return {index: _INDEX.format(flag=VIOLATION_PROPERTY, **links, **words), violations: waiting, problems: waiting}


class ReportPages:
    """Plans the edits of the report pages. The state notes which revision held which lists, to spare the fetching."""

    def __init__(self, wiki: Wiki, tables: Tables, settings: Settings) -> None:
        self._wiki, self._site, self._rule_files = wiki, wiki.site, settings.rules
        self._state, self._pages, self._remarks = tables.state, tables.pages, tables.remarks
        self._reports = titles(wiki.site, settings)[1:]
        self._digests: dict[Page, str] = {}
        self.problems: list[Problem] = []
        """Why a page could not be kept up to date, the last time."""

    def edits(self, closure: Closure, guards: Guards, in_doubt: Sequence[InDoubt]) -> list[Edit]:
        """Plans the edits that bring the pages up to date. The wiki must have been read in full."""
        due = self._due(ReportLists(closure, self._remarks, in_doubt, self._rule_files), guards)
        edits = []
        for document in self._wiki.documents(due) if due else ():
            if edit := self._edit(document, due[document.page], guards):
                edits.append(edit)
        waiting = {edit.page for edit in edits}
        self.problems = [
            Problem(self._site.title(page), f"This report is out of date, but {why}.")
            for page in self._reports
            if page not in waiting and self._pages.reading(page)
            for why in self._note(page)[2:]
        ]
        return edits

    @property
    def exist(self) -> bool:
        return any(map(self._pages.reading, self._reports))

    def settle(self, page: Page, guards: Guards, why_stale: str = "") -> None:
        """Notes that the page, as it was last read, is as right as the bot can make it."""
        note = self._version(page, guards)
        if why_stale:
            note.append(why_stale)
        with self._state.transaction():
            self._state.set_note(f"{_NOTE} {self._site.title(page)}", note)

    def _due(self, lists: ReportLists, guards: Guards) -> dict[Page, list[str]]:
        """Gives the lines of each page that exists and is not known to hold them."""
        due = {}
        for page, make_lines in zip(self._reports, (lists.violations, lists.problems), strict=False):
            if self._pages.reading(page):
                lines = list(make_lines())
                self._digests[page] = digest(lines)
                if self._note(page)[:2] != self._version(page, guards):
                    due[page] = lines
        return due

    def _edit(self, document: Document, lines: list[str], guards: Guards) -> Edit | None:
        """Makes the page's edit, or else settles the page."""
        try:
            text = report_text.with_section(document.text, lines)
        except BadValue as error:
            self.settle(document.page, guards, str(error))
            return None
        if text == document.text:
            self.settle(document.page, guards)
            return None
        if refusal := guards.refusal_for_document(document):
            self.settle(document.page, guards, str(refusal))
            return None
        summary = marked(self._site.messages.text("summary-report", totals=escape.read_prose(lines[0])))
        return Edit(self._site.title(document.page), document, text, summary)

    def _note(self, page: Page) -> list[str]:
        """Gives the page's version when it was settled, followed by why it is stale, if it is."""
        note: list[str] = self._state.note(f"{_NOTE} {self._site.title(page)}", [])
        return note

    def _version(self, page: Page, guards: Guards) -> list[str]:
        reading = self._pages.reading(page)
        standing = reading and (reading.revision, reading.protected, str(guards.refusal_for_title(page) or ""))
        return [self._digests[page], digest(standing)]
