"""MediaWiki's own words in double braces."""

import re
from functools import cache

from smw_gardener.model.site import CANONICAL_NAMESPACES, Site
from smw_gardener.model.values import CATEGORY, CONCEPT, FILE, MAIN, PROPERTY, Page
from smw_gardener.wiki.wikitext import addresses, local_words

CONSTANTS = {"!": "|", "=": "="}

SORTING = re.compile("DEFAULT(?:SORT|SORTKEY|CATEGORYSORT)")
"""Functions that print nothing, but give the page its sort key."""

VARIABLES = re.compile(
    r"(?:CURRENT|LOCAL)(?:YEAR|MONTH|DAY|DOW|TIME|HOUR|WEEK|VERSION)[A-Z12]*|REVISION[A-Z]+[12]?|NUMBEROF[A-Z]+"
    r"|(?:FULL|BASE|ROOT|SUB|TALK|SUBJECT|ARTICLE)?PAGENAMEE?|(?:NAME|TALK|SUBJECT|ARTICLE)SPACEE?|PAGEID"
    r"|SERVER(?:NAME)?|(?:SCRIPT|STYLE|ARTICLE)PATH|(?:CONTENT|PAGE|USER)LANG(?:UAGE)?|DIR(?:ECTION)?MARK"
    r"|CASCADINGSOURCES"
)
"""Words that stand for a value. Of some, an export does not tell the value."""

FUNCTIONS = re.compile(
    r"(?:local|full|canonical)urle?|filepath|anchorencode|grammar|gender|plural|bidi|int"
    r"|nse?|msgnw|special|pagesin[a-z]+|pagesize|numberingroup|protection(?:level|expiry)"
)
"""Likewise, for those that take arguments. In lower case."""

_IN_ANY_CASE = ("SERVER", "SERVERNAME", "SCRIPTPATH", "STYLEPATH", "ARTICLEPATH", "PAGEID")
_ESCAPED = re.compile(r"[\"&'=;]|^[*#:]")
_WITHOUT_SUBPAGES = (MAIN, FILE, CATEGORY, PROPERTY, CONCEPT)


def in_english(word: str, site: Site) -> str:
    """The English name of a magic word or function. Any other word stays as it is."""
    names = _english_names(site.language.partition("-")[0])
    return names.get(word) or names.get(word.lower(), word)


def may_be_local(head: str, site: Site) -> bool:
    """Whether the head of a call may be a magic word or function in a language whose names are not known."""
    code = site.language.partition("-")[0]
    if code == "en" or code in local_words.NAMES:
        return False
    word, colon, _ = head.partition(":")
    return site.namespace_number(word) is None if colon else word == word.upper()


@cache
def _english_names(code: str) -> dict[str, str]:
    names = {word.lower(): word for word in _IN_ANY_CASE}
    for entry in local_words.NAMES.get(code, "").split():
        english, _, local = entry.partition("=")
        names.update(dict.fromkeys(local.split("/"), english))
    return names


def about_site(word: str, site: Site) -> str | None:
    """The value of a word that is the same on every page."""
    match word:
        case "SITENAME":
            return site.name
        case "CONTENTLANGUAGE" | "CONTENTLANG" if "-" not in site.language:  # an export respells longer codes
            return site.language
    return addresses.about_server(word, site)


def about_page(word: str, page: Page, site: Site) -> str | None:
    """The value of PAGENAME or one of its family. As in MediaWiki, characters of markup come as entities."""
    is_for_url = word.endswith(("NAMEE", "SPACEE"))
    value = _name(word.removesuffix("E") if is_for_url else word, page.base, site)
    if value is None:
        return None
    return _ESCAPED.sub(lambda char: f"&#{ord(char[0])};", addresses.in_url(value) if is_for_url else value)


def _name(word: str, page: Page, site: Site) -> str | None:
    subject = page.namespace - page.namespace % 2
    talk = subject + 1
    has_talk = page.namespace >= 0 and site.namespace_number(site.namespace_name(talk)) == talk
    match word:
        case "PAGENAME":
            return page.name
        case "FULLPAGENAME":
            return site.title(page)
        case "BASEPAGENAME" | "ROOTPAGENAME" | "SUBPAGENAME" if steps := _steps(page):
            choices = {"BASEPAGENAME": "/".join(steps[:-1] or steps), "ROOTPAGENAME": steps[0]}
            return choices.get(word, steps[-1])
        case "SUBJECTPAGENAME" | "ARTICLEPAGENAME" if page.namespace >= 0:
            return site.title(Page(subject, page.name))
        case "TALKPAGENAME" if has_talk:
            return site.title(Page(talk, page.name))
        case "NAMESPACE":
            return site.namespace_name(page.namespace)
        case "SUBJECTSPACE" | "ARTICLESPACE" if page.namespace >= 0:
            return site.namespace_name(subject)
        case "TALKSPACE" if has_talk:
            return site.namespace_name(talk)
        case "NAMESPACENUMBER":
            return str(site.to_wiki_number(page.namespace))
    return None


def _steps(page: Page) -> list[str]:
    """The parts of a subpage's name. Empty if it is not known whether the namespace has subpages."""
    if page.namespace in _WITHOUT_SUBPAGES or "/" not in page.name:
        return [page.name]
    return page.name.split("/") if page.namespace in CANONICAL_NAMESPACES else []
