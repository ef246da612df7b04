"""What a wiki says about itself and about the bot's account, in one request."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import urljoin, urlsplit

from smw_gardener.model.languages import Formats
from smw_gardener.model.site import CANONICAL_NAMESPACES, DEFAULT_SEMANTIC_NAMESPACES, BadValue, Namespace, Site
from smw_gardener.model.values import CATEGORY, CONCEPT, PROPERTY, Page
from smw_gardener.wiki.live.api import Api, Json
from smw_gardener.wiki.live.authority import LiveAuthority
from smw_gardener.wiki.live.rate_limits import strictest

# The messages that name the categories in which MediaWiki and its bundled extensions track faulty markup.
_TRACKING = (
    "broken-file-category|duplicate-args-category|expansion-depth-exceeded-category|expensive-parserfunction-category|"
    "hidden-category-category|index-category|noindex-category|node-count-exceeded-category|nonnumeric-formatnum|"
    "post-expand-template-argument-category|post-expand-template-inclusion-category|restricted-displaytitle-ignored|"
    "template-equals-category|template-loop-category|unstrip-depth-category|unstrip-size-category|double-px-category|"
    "bad-language-code-category|bad-double-underscore-category|magiclink-tracking-isbn|magiclink-tracking-pmid|"
    "magiclink-tracking-rfc|cite-tracking-category-cite-error|math-tracking-category-error|"
    "math-tracking-category-render-error|scribunto-common-error-category|scribunto-module-with-errors-category|"
    "syntaxhighlight-error-category|syntaxhighlight-enclose-category|syntaxhighlight-source-category"
)
_FORMATS = ("smw_decseparator", "smw_kiloseparator", "smw_true_words", "smw_false_words")


@dataclass(frozen=True)
class SiteInfo:
    site: Site
    account: str
    rights: frozenset[str]
    generator: str
    read_only: str
    script_url: str
    """index.php, on the host by which the API was reached."""
    extensions: Mapping[str, str]
    """The version of each, by its name without spaces."""
    tracking_categories: frozenset[Page]
    subst_words: tuple[str, ...]
    nonincludable: frozenset[int] = frozenset()
    """The namespaces whose pages the wiki does not transclude."""


def read_siteinfo(api: Api) -> SiteInfo:
    """Also tells `api` what the account may do."""
    info = api.call(
        "query",
        meta="siteinfo|userinfo|tokens|allmessages",
        siprop="general|namespaces|namespacealiases|extensions|interwikimap|magicwords",
        uiprop="rights|ratelimits",
        ammessages=[*_TRACKING.split("|"), *_FORMATS],
        uselang="content",
    )["query"]
    general, user = info["general"], info["userinfo"]
    site = _site(info, api)
    api.has_account = not (user.get("anon") or user.get("temp"))
    api.batch_size = 500 if "apihighlimits" in user["rights"] else 50
    api.purges.limit = strictest(dict(user.get("ratelimits", ())), "purge", "linkpurge")
    api.keep_token(info["tokens"]["csrftoken"])
    tracking = set()
    for message in info["allmessages"]:
        if message["name"] not in _FORMATS:
            with suppress(BadValue):
                tracking.add(site.page_in(CATEGORY, message.get("content", "")))
    substs = [word["aliases"] for word in info["magicwords"] if word["name"] in ("subst", "safesubst")]
    return SiteInfo(
        site,
        user["name"] if api.has_account else "",
        frozenset(user["rights"]),
        general["generator"],
        (general.get("readonlyreason") or "no reason is given") if general.get("readonly") else "",
        urljoin(api.url, "index.php"),
        {entry.get("name", "").replace(" ", ""): entry.get("version", "") for entry in info["extensions"]},
        frozenset(tracking),
        tuple(alias for aliases in substs for alias in aliases),
        frozenset(
            site.from_wiki_number(each["id"]) for each in info["namespaces"].values() if each.get("nonincludable")
        ),
    )


def _renumbered(info: Json) -> dict[int, int]:
    """Gives SMW's namespaces their usual numbers. A namespace that has one of those takes a number that is freed."""
    actual = {space.get("canonical"): space["id"] for space in info["namespaces"].values()}
    usual = (PROPERTY, PROPERTY + 1, CONCEPT, CONCEPT + 1)
    numbers = {actual[CANONICAL_NAMESPACES[n]]: n for n in usual if CANONICAL_NAMESPACES[n] in actual}
    displaced, freed = set(numbers.values()) - set(numbers), set(numbers) - set(numbers.values())
    numbers.update(zip(sorted(displaced), sorted(freed), strict=True))
    return {on_wiki: here for on_wiki, here in numbers.items() if on_wiki != here}


def _formats(info: Json) -> Formats | None:
    """Reads the messages by which SMW parses numbers and truth values. A wiki without SMW has none."""
    texts = {message["name"]: message["content"] for message in info["allmessages"] if "content" in message}
    if not all(name in texts for name in _FORMATS):
        return None
    decimal, thousands, yes, no = (texts[name] for name in _FORMATS)
    return Formats(decimal, thousands, tuple(yes.split(",")), tuple(no.split(",")))


def _site(info: Json, api: Api) -> Site:
    general, renumbered = info["general"], _renumbered(info)
    namespaces = []
    for space in info["namespaces"].values():
        aliases = [alias["alias"] for alias in info["namespacealiases"] if alias["id"] == space["id"]]
        aliases += [space["canonical"]] if "canonical" in space else []
        number = renumbered.get(space["id"], space["id"])
        namespaces.append(Namespace(number, space["name"], tuple(aliases), space["case"] == "first-letter"))
    server = urljoin(general["base"], general["server"])
    host = re.sub(r"^(?:127\.0\.0\.1|\[::1\])(?=:|$)", "localhost", urlsplit(server).netloc.lower())
    smw = [entry for entry in info["extensions"] if entry.get("name", "").replace(" ", "") == "SemanticMediaWiki"]
    return Site(
        name=general["sitename"],
        identity=f"{general['wikiid']} at {host}{general['scriptpath']}",
        article_url=server + general["articlepath"],
        language=general["lang"],
        namespaces=tuple(namespaces),
        semantic_namespaces=DEFAULT_SEMANTIC_NAMESPACES,
        interwiki=frozenset(entry["prefix"] for entry in info.get("interwikimap", ())),
        database=general.get("dbtype", ""),
        smw_version=smw[0].get("version", "unknown") if smw else None,
        renumbered=tuple(sorted(renumbered.items())),
        local_interwiki=frozenset(
            each["prefix"] for each in info.get("interwikimap", ()) if each.get("localinterwiki")
        ),
        capital_links=general["case"] == "first-letter",
        formats=_formats(info),
        max_page_bytes=general.get("maxarticlesize"),
        authority=LiveAuthority(api),
    )
