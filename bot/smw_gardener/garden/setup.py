"""First contact with a wiki: whether the bot can work there, a config, and the bot's own pages."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from smw_gardener.garden import installed
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.planning import report_pages
from smw_gardener.garden.planning.summaries import marked
from smw_gardener.garden.reasoning.naming import context_for
from smw_gardener.garden.result import Edit, Result
from smw_gardener.garden.writing.gate import Gate
from smw_gardener.garden.writing.saving import save_all
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.wiki.live import LiveWiki
from smw_gardener.wiki.protocol import Document, Progress

_CONFIG = """\
# smw-gardener. The login comes from SMW_GARDENER_USER and SMW_GARDENER_PASSWORD in the environment.
wiki: {url}
state: .gardener   # a cache: deleting it loses nothing
rules: []          # rule files, such as [rules.yaml]
max_edits: 500     # a pass that would save more pages saves none
edit_delay: 1      # seconds between saves
"""
_STOP_PAGE = (
    "<noinclude>To stop smw-gardener, write the reason below this text. Take it out to let the bot go on.</noinclude>"
)
_LOGIN = "Make a bot password at Special:BotPasswords, and set SMW_GARDENER_USER and SMW_GARDENER_PASSWORD."


class Check(NamedTuple):
    outcome: Literal["ok", "warning", "error"]
    message: str


def checks(wiki: LiveWiki) -> Iterator[Check]:
    yield Check("ok", f'Found "{wiki.site.name}" at {wiki.api_url}, running {wiki.generator}.')
    if wiki.site.smw_version:
        yield Check("ok", f"Semantic MediaWiki {wiki.site.smw_version} is installed: facts come from its store.")
    else:
        yield Check(
            "warning", "Semantic MediaWiki is not installed: facts come from page text, and #ask will not work."
        )
    if not wiki.account:
        yield Check("warning", f"Not logged in, which is enough for a dry run. {_LOGIN}")
        return
    yield Check("ok", f'Logged in as "{wiki.account}".')
    if "edit" not in wiki.rights:
        yield Check(
            "error", 'It may not edit. Give it that right, and its bot password the grant "Edit existing pages".'
        )
    elif "bot" not in wiki.rights:
        remedy = 'Put it in the group "bot", and give its bot password the grant "High-volume (bot) access".'
        yield Check("warning", f"It may edit, but its edits will not be flagged as a bot's. {remedy}")
    else:
        yield Check("ok", "It may edit, and its edits are flagged as a bot's.")
    if wiki.read_only:
        yield Check("warning", f"The wiki is read-only at present: {wiki.read_only}")


def write_config(path: Path, url: str) -> None:
    """Never overwrites."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x", encoding="utf-8") as file:
        file.write(_CONFIG.format(url=json.dumps(url)))


def install(wiki: LiveWiki, settings: Settings, progress: Progress) -> Result:
    """Creates those of the bot's templates and property pages that are missing."""
    gate = Gate(wiki, settings)
    context = context_for(Schema(wiki.site, (), Redirects({})), settings)
    texts = installed.pages(context) | report_pages.first_texts(wiki.site, settings) | {gate.stop_page: _STOP_PAGE}
    existing = {document.page for document in wiki.documents(texts)}
    summary = marked("created a page that the bot's rules and warnings use")
    edits = [
        Edit(wiki.site.title(page), Document(page, ""), texts[page], summary) for page in texts if page not in existing
    ]
    save_all(edits, gate, progress, texts)
    return Result(edits, stats={"pages_read": len(existing), "requests": wiki.requests})
