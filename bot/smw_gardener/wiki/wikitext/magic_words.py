"""MediaWiki's own words in double braces."""

import re
from collections.abc import Callable
from urllib.parse import quote_plus

from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, FILE, MAIN, Page

CONSTANTS = {"!": "|", "=": "="}

STRING_FUNCTIONS: dict[str, Callable[[str], str]] = {
    "lc": str.lower,
    "uc": str.upper,
    "lcfirst": lambda text: text[:1].lower() + text[1:],
    "ucfirst": lambda text: text[:1].upper() + text[1:],
    "urlencode": lambda text: quote_plus(text).replace("~", "%7E"),
    "#len": lambda text: str(len(text)),
}

SILENT = re.compile("DISPLAYTITLE|DEFAULT(?:SORT|SORTKEY|CATEGORYSORT)|SEITENTITEL|SORTIERUNG")
"""Functions that print nothing."""

VARIABLES = re.compile(
    r"(?:CURRENT|LOCAL)(?:YEAR|MONTH|DAY|DOW|TIME|HOUR|WEEK|VERSION)[A-Z12]*|REVISION[A-Z]+[12]?|NUMBEROF[A-Z]+"
    r"|(?:FULL|BASE|ROOT|SUB|TALK|SUBJECT|ARTICLE)?PAGENAMEE?|(?:NAME|TALK|SUBJECT|ARTICLE)SPACEE?|PAGEID"
    r"|SERVER(?:NAME)?|(?:SCRIPT|STYLE|ARTICLE)PATH|(?:CONTENT|PAGE|USER)LANG(?:UAGE)?|DIR(?:ECTION)?MARK"
    r"|CASCADINGSOURCES|(?:JETZIGE|LOKALE)[RS]?_[A-Z_]+"
)
"""Words whose value an export does not tell."""

FUNCTIONS = re.compile(
    r"(?:local|full|canonical)urle?|filepath|anchorencode|formatnum|grammar|gender|plural|bidi|pad(?:left|right)|int"
    r"|nse?|msgnw|special|pagesin[a-z]+|pagesize|numberingroup|protection(?:level|expiry)|urlencode"
)
"""Likewise, for those that take arguments. In lower case."""

_GERMAN = {"SEITENNAME": "PAGENAME", "VOLLER_SEITENNAME": "FULLPAGENAME", "NAMENSRAUM": "NAMESPACE"}
_ESCAPED = re.compile(r"[\"&'=;]|^[*#:]")
_WITHOUT_SUBPAGES = (MAIN, FILE, CATEGORY)


def about_page(word: str, page: Page, site: Site) -> str | None:
    """The value of PAGENAME or one of its family. As in MediaWiki, characters of markup come as entities."""
    steps = [page.name] if page.namespace in _WITHOUT_SUBPAGES else page.name.split("/")
    match _GERMAN.get(word, word):
        case "PAGENAME":
            value = page.name
        case "FULLPAGENAME":
            value = site.title(page.base)
        case "BASEPAGENAME":
            value = "/".join(steps[:-1] or steps)
        case "ROOTPAGENAME":
            value = steps[0]
        case "SUBPAGENAME":
            value = steps[-1]
        case "NAMESPACE":
            return site.namespace_name(page.namespace)
        case "NAMESPACENUMBER":
            return str(page.namespace)
        case "SITENAME":
            return site.name
        case _:
            return None
    return _ESCAPED.sub(lambda char: f"&#{ord(char[0])};", value)
