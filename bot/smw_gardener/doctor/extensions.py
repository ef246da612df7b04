"""The extensions that change what the bot reads, or what becomes of its saves."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from smw_gardener.doctor.findings import Finding, Outcome
from smw_gardener.wiki.live import LiveWiki


class _Concern(NamedTuple):
    names: tuple[str, ...]
    """Those that the extensions give themselves, without spaces."""
    outcome: Outcome
    effect: str
    remedy: str = ""
    unless_it_has: str = ""
    """A right of the account that does away with the concern."""
    only_if_it_has: str = ""


_APPROVED_REVS = ("ApprovedRevs",)
_FLAGGED_REVS = ("FlaggedRevs", "FlaggedRevisions")
_CONCERNS = (
    _Concern(
        _APPROVED_REVS,
        "warning",
        "SMW may hold the facts of a page's approved revision, while the bot edits the latest. What the bot writes "
        "there counts only once someone approves it.",
        'Keep the bot off pages that need approval, with "scope" in the config.',
    ),
    _Concern(
        _APPROVED_REVS,
        "warning",
        "the bot may approve revisions, so its save can approve a person's edit that nobody has reviewed.",
        'Take the right "approverevisions" from its account.',
        only_if_it_has="approverevisions",
    ),
    _Concern(
        _FLAGGED_REVS,
        "warning",
        "SMW holds the facts of each page's latest revision, so the bot also infers from edits that await review.",
        'Give the bot the right "autoreview", or its saves will await review too.',
    ),
    _Concern(
        ("Moderation",),
        "error",
        "the bot's saves would wait in the moderation queue, and it would send them again in each pass.",
        'Give it the right "skip-moderation".',
        unless_it_has="skip-moderation",
    ),
    _Concern(
        ("Translate",),
        "warning",
        "the translations of a page refuse direct edits, and a block on a translatable page changes its source text.",
        'Keep the bot off those pages, with "except_titles" under "scope" in the config.',
    ),
    _Concern(
        (
            "Lockdown", "CategoryLockdown", "AccessControl", "SemanticACL", "IntraACL", "SimpleSecurity",
            "NSFileRepo", "PageOwnership", "PageAuthors", "BlueSpicePermissionManager",
        ),
        "warning",
        "it can hide pages. Those that the bot may not read count as missing. From those that it may read, it can "
        "carry facts to pages that everyone reads.",
        "Let the bot read exactly the pages whose facts all readers may know.",
    ),
    _Concern(
        ("AbuseFilter",),
        "warning",
        "a filter can refuse the bot's saves. Each refusal is reported, and costs only that page.",
        'If Special:AbuseLog shows the bot, add !("bot" in user_groups) to that filter.',
    ),
    _Concern(
        ("ConfirmEdit",),
        "warning",
        "a save can meet a captcha, which the bot cannot solve.",
        'Give it the right "skipcaptcha".',
        unless_it_has="skipcaptcha",
    ),
    _Concern(
        ("Scribunto",),
        "ok",
        "what Lua modules state is read from SMW's store. In an export, or without SMW, the bot cannot run them.",
    ),
    _Concern(
        ("PageForms", "SemanticForms"),
        "ok",
        "a form shows the bot's block in its free text, and saves it back unchanged.",
    ),
)  # fmt: skip


def check(installed: Iterable[str], wiki: LiveWiki) -> Iterator[Finding]:
    for name in sorted(installed):
        for concern in _CONCERNS:
            if name.replace(" ", "") in concern.names:
                yield from _finding(name, concern, wiki)


def _finding(name: str, concern: _Concern, wiki: LiveWiki) -> Iterator[Finding]:
    if concern.only_if_it_has and concern.only_if_it_has not in wiki.rights:
        return
    if concern.unless_it_has in wiki.rights:
        yield Finding("extensions", "ok", f'{name} is installed, and the bot has the right "{concern.unless_it_has}".')
        return
    # Without a login, the rights of the bot's account are not known.
    outcome = "warning" if concern.outcome == "error" and not wiki.account else concern.outcome
    yield Finding("extensions", outcome, f"{name} is installed: {concern.effect}", concern.remedy)


def may_store_older_revisions(wiki: LiveWiki) -> bool:
    """Whether SMW's store may rightly differ from the latest text of a page."""
    installed = wiki.api.call("query", meta="siteinfo", siprop="extensions")["query"]["extensions"]
    return any(entry.get("name", "").replace(" ", "") in _APPROVED_REVS for entry in installed)
