"""The checks that take only a few requests: versions, the login, rights, rate limits, the job queue and caches."""

from collections.abc import Iterator

from smw_gardener.doctor import extensions, own_pages
from smw_gardener.doctor.findings import ALLOW_QUERIES, Finding, examples
from smw_gardener.model.wording import counted
from smw_gardener.wiki.live import LiveWiki, ask, type_cache, versions
from smw_gardener.wiki.live.api import ApiError, Json
from smw_gardener.wiki.live.rate_limits import strictest
from smw_gardener.wiki.live.saving import UNLOCK

_LONG_QUEUE = 100
_RUN_JOBS = "Run MediaWiki's runJobs.php, and have cron run it every few minutes."
_HIGH_VOLUME = 'Put it in the group "bot", and give its bot password the grant "High-volume (bot) access".'


def check(wiki: LiveWiki, edit_delay: float) -> Iterator[Finding]:
    reply = wiki.api.call(
        "query", meta="siteinfo|userinfo", siprop="statistics|extensions", uiprop="ratelimits|blockinfo"
    )["query"]
    yield from _versions(wiki)
    yield from _account(wiki, reply["userinfo"])
    if wiki.account:
        yield from _rate_limits(dict(reply["userinfo"]["ratelimits"]), edit_delay)
    yield _job_queue(reply["statistics"]["jobs"])
    if wiki.site.smw_version:
        yield from _types(wiki, reply["statistics"]["jobs"])
        yield _bulk_export(wiki)
    yield from extensions.check([entry.get("name", "") for entry in reply["extensions"]], wiki)
    yield from own_pages.outdated_templates(wiki)


def _versions(wiki: LiveWiki) -> Iterator[Finding]:
    """A version that is unsafe never gets here: connecting refuses it."""
    smw = wiki.site.smw_version
    yield Finding("versions", "ok", f'Found "{wiki.site.name}" at {wiki.api_url}, running {wiki.generator}.')
    if smw:
        yield Finding("versions", "ok", f"Semantic MediaWiki {smw} is installed: facts come from its store.")
    else:
        fault = "Semantic MediaWiki is not installed: facts come from page text, and #ask will not work."
        yield Finding("versions", "warning", fault, "Install it, if the wiki is to query what the bot infers.")
    installed = {versions.MEDIAWIKI: versions.mediawiki_version(wiki.generator), versions.SMW: smw or ""}
    for needed, version in installed.items():
        if versions.is_older(version, needed.oldest_tested):
            fault = f"The bot is not tested on {needed.product} {version}, only from {needed.oldest_tested} on."
            yield Finding("versions", "warning", fault, "Upgrade, or read a dry run closely before the bot saves.")


def _account(wiki: LiveWiki, user: Json) -> Iterator[Finding]:
    if wiki.read_only:
        fault = f"The wiki is read-only at present: {wiki.read_only}"
        yield Finding("rights", "warning", fault, "The bot can save once $wgReadOnly is unset.")
    if not wiki.account:
        remedy = "Make a bot password at Special:BotPasswords, and set SMW_GARDENER_USER and SMW_GARDENER_PASSWORD."
        yield Finding("login", "warning", "Not logged in, which is enough for a dry run.", remedy)
        return
    yield Finding("login", "ok", f'Logged in as "{wiki.account}".')
    if "blockid" in user:
        remedy = "Ask the admin who blocked it, or lift the block at Special:Unblock."
        if not user.get("blockpartial"):
            yield Finding("rights", "error", "Its account is blocked.", remedy)
            return
        yield Finding("rights", "warning", "Its account is blocked from some pages.", remedy)
    yield from _rights(wiki)


def _rights(wiki: LiveWiki) -> Iterator[Finding]:
    if "edit" not in wiki.rights:
        remedy = 'Give it that right, and its bot password the grant "Edit existing pages".'
        yield Finding("rights", "error", "It may not edit.", remedy)
    elif "bot" not in wiki.rights:
        yield Finding("rights", "warning", "It may edit, but its edits will not be flagged as a bot's.", _HIGH_VOLUME)
    else:
        yield Finding("rights", "ok", "It may edit, and its edits are flagged as a bot's.")
        if "apihighlimits" not in wiki.rights:
            yield Finding("rights", "warning", "It may read only 50 pages a request, not 500.", _HIGH_VOLUME)
    # Later versions have dropped these two rights.
    if versions.is_older(versions.mediawiki_version(wiki.generator), "1.40"):
        if "writeapi" not in wiki.rights:
            yield Finding("rights", "error", "It may not save through the API.", 'Give it the right "writeapi".')
        if "purge" not in wiki.rights:
            fault = "It may not purge, so it cannot renew data that SMW has let go stale."
            yield Finding("rights", "warning", fault, 'Give it the right "purge".')


def _rate_limits(limits: Json, edit_delay: float) -> Iterator[Finding]:
    lift = 'give its group the right "noratelimit"'
    edits = strictest(limits, "edit")
    if not edits:
        yield Finding("rate limits", "ok", "Its edits have no rate limit.")
    else:
        allowed = f"It may make {counted(edits.hits, 'edit')} in {counted(edits.seconds, 'second')}"
        if edits.rate * edit_delay >= 1:
            yield Finding("rate limits", "ok", f"{allowed}, and edit_delay keeps it within that.")
        else:
            pause = edits.seconds / max(edits.hits, 1)
            remedy = f"Set edit_delay to {pause:.3g} or more, or {lift}."
            yield Finding("rate limits", "warning", f"{allowed}, so a long pass will be held up.", remedy)
    if purges := strictest(limits, "purge", "linkpurge"):
        allowed = f"It may purge {counted(purges.hits, 'page')} in {counted(purges.seconds, 'second')}"
        message = f"{allowed}. If more pages have stale data, renewing them takes several passes."
        yield Finding("rate limits", "ok", message, f"To speed that up, {lift}.")


def _job_queue(jobs: int) -> Finding:
    waiting = f"The job queue holds {counted(jobs, 'job')}."
    if jobs < _LONG_QUEUE:
        return Finding("job queue", "ok", waiting)
    fault = f"{waiting} Until they have run, SMW's store lags behind changes to templates and properties."
    return Finding("job queue", "warning", fault, _RUN_JOBS)


def _types(wiki: LiveWiki, jobs: int) -> Iterator[Finding]:
    try:
        postponed = type_cache.postponed(wiki.api, wiki.info)
        stale = type_cache.stale_properties(wiki.api, wiki.info)
    except (ApiError, ask.TooManyResults) as error:
        yield Finding("caches", "warning", f"Stale caches cannot be found here. {error}", ALLOW_QUERIES)
        return
    if postponed and not jobs:
        fault = f"SMW's lock on {counted(len(postponed), 'page')} is stale, as the job queue is empty."
        yield Finding("job queue", "warning", fault, UNLOCK, examples(map(wiki.site.title, postponed)))
    elif postponed:
        fault = f"SMW holds back a change to {counted(len(postponed), 'page')} until its jobs have run."
        yield Finding("job queue", "warning", fault, _RUN_JOBS, examples(map(wiki.site.title, postponed)))
    if stale:
        fault = (
            f"The web server's cache has the old type of {counted(len(stale), 'property page')}. "
            "That hides values from the bot and from the wiki's own queries."
        )
        remedy = (
            'Purge those pages, or let "smw-gardener run" or "smw-gardener init URL --install" do it. To prevent it, '
            "give SMW a cache that jobs can reach: $smwgMainCacheType = CACHE_DB; in LocalSettings.php."
        )
        yield Finding("caches", "mismatch", fault, remedy, examples(map(wiki.site.title, stale)))
    else:
        yield Finding("caches", "ok", "The web server's cache has the present type of each property.")


def _bulk_export(wiki: LiveWiki) -> Finding:
    if wiki.uri_base():
        return Finding("bulk export", "ok", "Special:ExportRDF answers, so the store can be read in bulk.")
    return Finding(
        "bulk export",
        "warning",
        "Special:ExportRDF does not answer the bot, so a full read takes a request for each page.",
        "Let it reach that page. On a private wiki, that takes the account's own password, not a bot password.",
    )
