"""The extensions that change what the bot reads, or what becomes of its saves."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from smw_gardener.doctor.findings import Finding, Outcome
from smw_gardener.wiki.live import LiveWiki, approvals


class _Concern(NamedTuple):
    names: tuple[str, ...]
    """Those that the extensions give themselves, without spaces."""
    outcome: Outcome
    effect: str
    remedy: str = ""
    unless_it_has: tuple[str, ...] = ()
    """Rights of the account, each of which does away with the concern."""
    only_if_it_has: str = ""


_APPROVED_REVS = (approvals.EXTENSION,)
_FLAGGED_REVS = ("FlaggedRevs", "FlaggedRevisions")
_CONCERNS = (
    _Concern(
        _APPROVED_REVS,
        "warning",
        "on a page with an approved revision, the bot takes the facts of that revision and edits the latest. What it "
        "adds or removes there counts only once someone approves it.",
        'Have its edits approved, or set "write_to: data_pages" in the config, which needs no approval.',
    ),
    _Concern(
        _APPROVED_REVS,
        "warning",
        "the bot may approve revisions, so its save could approve a person's edit that nobody has reviewed. It "
        "therefore leaves all pages alone on which its save would be an approval.",
        f'Take the right "{approvals.RIGHT}" from its account.',
        only_if_it_has=approvals.RIGHT,
    ),
    _Concern(
        _FLAGGED_REVS,
        "warning",
        "SMW holds the facts of each page's latest revision, so the bot also infers from edits that await review. "
        "It writes what follows from them to other pages, where readers may see it before that review.",
        'If that must not happen, keep the bot off the reviewed namespaces with "scope" in the config.',
    ),
    _Concern(
        _FLAGGED_REVS,
        "warning",
        "each of the bot's saves would await review.",
        'Give it the right "autoreview". That marks its save as reviewed only if the revision before it is.',
        unless_it_has=("autoreview",),
    ),
    _Concern(
        ("Moderation",),
        "error",
        "the bot's saves would wait in the moderation queue. Each would count as failed, and be sent again in each "
        "pass until a moderator accepts it.",
        'Give it the right "skip-moderation", as the group "bot" has by default.',
        unless_it_has=("skip-moderation", "rollback"),
    ),
    _Concern(
        ("Translate",),
        "warning",
        "a save on a translatable page leaves it to be marked for translation again. Marking copies the block to "
        "all translations, which the bot may not edit, so that their blocks stay wrong.",
        'Keep the bot off translatable pages and their translations, with "except_titles" under "scope" in the config.',
    ),
    _Concern(
        (
            "Lockdown", "CategoryLockdown", "AccessControl", "SemanticACL", "IntraACL", "SimpleSecurity",
            "NSFileRepo", "PageOwnership", "PageAuthors", "BlueSpicePermissionManager",
        ),
        "warning",
        "it can hide pages. The bot notices a whole namespace that visitors are refused. From other hidden pages that "
        "it may read, it can carry facts to pages that everyone reads.",
        'Name those under "premises" in the config, or do not let the bot read them.',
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
        unless_it_has=("skipcaptcha",),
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
    if held := [right for right in concern.unless_it_has if right in wiki.rights]:
        yield Finding("extensions", "ok", f'{name} is installed, and the bot has the right "{held[0]}".')
        return
    # Without a login, the rights of the bot's account are not known.
    outcome = "warning" if concern.outcome == "error" and not wiki.account else concern.outcome
    yield Finding("extensions", outcome, f"{name} is installed: {concern.effect}", concern.remedy)


def may_store_older_revisions(wiki: LiveWiki) -> bool:
    """Whether SMW's store may rightly lack what a page says. Approved Revs can hide a page until it is approved."""
    return approvals.EXTENSION in wiki.info.extensions
