"""Findings about the pages that `init --install` creates."""

from collections.abc import Iterator

from smw_gardener.doctor.findings import Finding, examples
from smw_gardener.garden import setup
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page
from smw_gardener.model.wording import counted
from smw_gardener.wiki.live import LiveWiki


def outdated_templates(wiki: LiveWiki) -> Iterator[Finding]:
    languages, wanted = setup.templates_by_language(wiki), wiki.site.messages.code
    if foreign := [page for page, code in languages.items() if code not in (None, wanted)]:
        fault = f'The bot writes "{wanted}" here, but made {counted(len(foreign), "template")} in another language.'
        remedy = 'To translate such a template, delete it and run "smw-gardener init --install".'
        yield Finding("templates", "warning", fault, remedy, examples(map(wiki.site.title, foreign)))
    if outdated := [page for page, code in languages.items() if code is None]:
        fault = f"Another version of the bot made {counted(len(outdated), 'template')}, which may not show every key."
        remedy = 'Rules work all the same. To renew such a template, delete it and run "smw-gardener init --install".'
        yield Finding("templates", "warning", fault, remedy, examples(map(wiki.site.title, outdated)))


def of_purging(left: list[Page], site: Site) -> Finding:
    """What came of purging the properties with a stale type. `left` are the pages that still need a purge."""
    if not left:
        return Finding("caches", "ok", "Purged the pages whose data was stale.")
    fault = f"{counted(len(left), 'page')} with stale data could not be purged: {', '.join(map(site.title, left))}."
    return Finding("caches", "warning", fault, "Purge them by hand, with ?action=purge.")


def of_used_property(used: setup.UsedProperty, site: Site, *, is_left_out: bool) -> Finding:
    """What `init --install` is about to do with a property that is in use."""
    in_use = f"{site.title(used.page)} is in use on {counted(len(used.users), 'page')}, as type {used.present_type}."
    if is_left_out:
        fault = f"{in_use} Its page is not created, since that would give those values the type {used.new_type}."
        remedy = (
            "If they are meant for the bot, run init again with --retype. If not, give the bot's property another name "
            'under "vocabulary" in the config.'
        )
        return Finding("install", "warning", fault, remedy, examples(used.users))
    change = "keeps that type" if used.new_type == used.present_type else f"gives it the type {used.new_type}"
    return Finding("install", "warning", f"{in_use} Its new page {change}.", examples=examples(used.users))
