"""Findings about data pages: whether they can reach their pages, and who else can write on them."""

from collections.abc import Iterator

from smw_gardener.doctor.findings import Finding, examples
from smw_gardener.doctor.snapshot import Snapshot
from smw_gardener.garden.refusals import BrokenDataTemplate
from smw_gardener.model.data_pages import DATA_TEMPLATE, data_page
from smw_gardener.model.values import MAIN, Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki import data_text
from smw_gardener.wiki.live import LiveWiki
from smw_gardener.wiki.live.permissions import ASK_PERMISSION, denial_in

_CHECK = "data pages"
_HOW_TO_PROTECT = (
    "Give them a namespace of their own, with $wgNamespaceProtection and a right that only the bot and admins have, "
    'and name it as "prefix" under "data_pages" in the config. Protect Template:Gardener data too.'
)


def check(wiki: LiveWiki, read: Snapshot) -> Iterator[Finding]:
    """For a wiki whose config chooses data pages."""
    yield from _way_in(wiki, read)
    if wiki.account and (denial := _denial(wiki)):
        fault = f"The bot may not create pages under {wiki.site.title(wiki.site.data_prefix)}: {denial}."
        yield Finding(_CHECK, "error", fault, "Give it the right that this takes, or choose another prefix.")
    yield _protection(wiki, read)


def _way_in(wiki: LiveWiki, read: Snapshot) -> Iterator[Finding]:
    site = wiki.site
    if "ParserFunctions" not in wiki.info.extensions:
        remedy = "It comes with MediaWiki. Add wfLoadExtension( 'ParserFunctions' ); to LocalSettings.php."
        yield Finding(_CHECK, "error", "Data pages need the extension ParserFunctions.", remedy)
    if not any(data_text.is_working_template(each.text, site) for each in wiki.documents([DATA_TEMPLATE])):
        fault, _, remedy = BrokenDataTemplate.template.partition("; ")
        yield Finding(_CHECK, "error", f"{fault}.", f"{remedy.capitalize()}.")
    elif not any(read.pages.including(DATA_TEMPLATE)):
        remedy = "Put it into the wiki's templates. A dry run names the one that would cover most pages."
        yield Finding(_CHECK, "warning", "No page calls {{Gardener data}}.", remedy)


def _denial(wiki: LiveWiki) -> str:
    title = wiki.site.title(data_page(Page(MAIN, "Example"), wiki.site))
    (entry,) = wiki.api.call("query", titles=title, prop="info", **ASK_PERMISSION)["query"]["pages"]
    return denial_in(entry.get("actions", {}).get("edit", ()))


def _protection(wiki: LiveWiki, read: Snapshot) -> Finding:
    template = read.pages.reading(DATA_TEMPLATE)
    is_template_safe = DATA_TEMPLATE.namespace in wiki.protected_namespaces or bool(template and template.protected)
    if wiki.site.data_prefix.namespace not in wiki.protected_namespaces:
        fault = "Any editor may change a data page, and so put text and facts on the page that shows it."
        remedy = _HOW_TO_PROTECT
    elif not is_template_safe:
        fault, remedy = "Any editor may change Template:Gardener data, which shows on many pages.", "Protect it."
    else:
        return Finding(_CHECK, "ok", "The data pages and their template are protected.")
    callers = filter(None, map(read.pages.reading, read.pages.including(DATA_TEMPLATE)))
    protected = sorted(wiki.site.title(reading.page) for reading in callers if reading.protected)
    if protected:
        fault += f" That opens a way into {counted(len(protected), 'protected page')}."
    return Finding(_CHECK, "warning", fault, remedy, examples(protected))
