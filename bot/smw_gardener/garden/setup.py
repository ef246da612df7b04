"""First contact with a wiki: a config, and the bot's own pages."""

import json
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from smw_gardener.garden import installed
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.guards.guards import Guards
from smw_gardener.garden.installed.output_pages import look_templates, output_pages
from smw_gardener.garden.outputs import Outputs
from smw_gardener.garden.planning import report_pages
from smw_gardener.garden.planning.summaries import marked
from smw_gardener.garden.reading.revisions import peoples_text
from smw_gardener.garden.reasoning.naming import context_for
from smw_gardener.garden.result import Edit, Result
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.model.errors import Problem
from smw_gardener.model.marks import VIOLATION_PROPERTY
from smw_gardener.model.messages.library import Library
from smw_gardener.model.property_types import TYPE_NAMES
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.values import Page
from smw_gardener.syntax.context import Context
from smw_gardener.wiki.live import LiveWiki, ask, type_cache
from smw_gardener.wiki.live.api import ApiError
from smw_gardener.wiki.live.pages import Pages
from smw_gardener.wiki.protocol import SUMMARY_MARK, Document, Progress

_CONFIG = """\
# smw-gardener. The login comes from SMW_GARDENER_USER and SMW_GARDENER_PASSWORD in the environment.
wiki: {url}
state: .gardener   # a cache: deleting it loses nothing
rules: []          # rule files, such as [rules.yaml]
max_edits: 500     # a pass that would save more pages saves none
edit_delay: 1      # seconds between saves
"""


class UsedProperty(NamedTuple):
    """A property of the bot's vocabulary that has values on the wiki, but no page."""

    page: Page
    users: list[str]
    """The titles of the pages that have a value for it."""
    present_type: str
    new_type: str

    @property
    def would_be_retyped(self) -> bool:
        """Whether its page would change the type of values that people wrote."""
        return self.present_type != self.new_type and self.page.name != VIOLATION_PROPERTY


def write_config(path: Path, url: str) -> None:
    """Never overwrites."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x", encoding="utf-8") as file:
        file.write(_CONFIG.format(url=json.dumps(url)))


def used_properties(wiki: LiveWiki, settings: Settings) -> list[UsedProperty]:
    """Those to which `install` would give a type. Raises ApiError if SMW answers no queries."""
    types = installed.property_types(_context(wiki, settings)) if wiki.site.smw_version else {}
    existing = {document.page for document in wiki.documents(types)}
    found = []
    for page, new_type in types.items():
        results = [] if page in existing else ask.results(wiki.api, f"[[{page.name}::+]]", page.name)
        if results:
            key: str = results[0]["type"]
            present_type = TYPE_NAMES.get(key, key)
            found.append(UsedProperty(page, [result["fulltext"] for result in results], present_type, new_type))
    return found


def templates_by_language(wiki: LiveWiki) -> dict[Page, str | None]:
    """Tells the language of each template that the bot made, and that nobody has edited since.

    It is None if another version of the bot made the template, or one with other messages.
    """
    site = wiki.site
    sites = [site, *(replace(site, library=Library(code, site.library.files)) for code in site.library.codes)]
    texts = [(each.messages.code, installed.templates(each.messages) | look_templates(each)) for each in sites]
    found = {}
    for document in wiki.documents(texts[0][1]):
        if document.revision.summary.endswith(SUMMARY_MARK):
            text = peoples_text(document.text, site).strip()
            found[document.page] = next((code for code, known in texts if known[document.page] == text), None)
    return found


def install(wiki: LiveWiki, settings: Settings, progress: Progress, *, leave_out: Collection[Page] = ()) -> Result:
    """Creates those of the bot's templates and property pages that are missing, and the vocabulary's local names."""
    gate, context = Gate(wiki, settings, progress), _context(wiki, settings)
    texts = installed.pages(context) | output_pages(wiki.site) | report_pages.first_texts(wiki.site, settings)
    texts[gate.stop_page] = f"<noinclude>{wiki.site.messages.text('page-stop')}</noinclude>"
    local_names = {local: page for local, page in installed.local_names(context).items() if page not in leave_out}
    existing = {document.page for document in wiki.documents([*texts, *local_names])}
    taken = [local for local in local_names if local not in existing and _is_in_use(local, wiki)]
    for local, page in local_names.items():
        if local not in taken:
            texts[local] = f"#REDIRECT [[{wiki.site.title(page)}]]"
    summary = marked(wiki.site.messages.text("summary-installed"))
    edits = [
        Edit(wiki.site.title(page), Document(page, ""), text, summary)
        for page, text in texts.items()
        if page not in existing and page not in leave_out
    ]
    gate.save_all(edits, Guards(context, Outputs(wiki.site), wiki.account), are_own_pages=True)
    result = Result(edits, stats={"pages_read": len(existing), "requests": wiki.requests})
    for local in taken:
        fault = f'The wiki may use this property already, so it is not made a name for "{local_names[local].name}".'
        result.problems.append(Problem(wiki.site.title(local), fault))
    return result


def _is_in_use(name: Page, wiki: LiveWiki) -> bool:
    """A redirect would turn the wiki's own values into rules. So a name counts as used unless SMW says otherwise."""
    try:
        return not wiki.site.smw_version or ask.has_results(wiki.api, f"[[{name.name}::+]]")
    except ApiError:
        return True


def purge_stale_types(wiki: LiveWiki) -> list[Page]:
    """Clears old types out of the web server's cache, as a run would. Returns the pages that still need a purge."""
    healing = type_cache.heal(wiki.api, wiki.info, Pages(wiki.api, wiki.info), {}, may_purge=True)
    return sorted(healing.unreadable)


def _context(wiki: LiveWiki, settings: Settings) -> Context:
    return context_for(Schema(wiki.site, (), Redirects({})), settings)
