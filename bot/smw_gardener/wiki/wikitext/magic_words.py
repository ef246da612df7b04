"""MediaWiki's own words in double braces."""

import re
from urllib.parse import quote

from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY, FILE, MAIN, Page

CONSTANTS = {"!": "|", "=": "="}

SORTING = re.compile("DISPLAYTITLE|DEFAULT(?:SORT|SORTKEY|CATEGORYSORT)")
"""Functions that print nothing, but give the page its sort key."""

VARIABLES = re.compile(
    r"(?:CURRENT|LOCAL)(?:YEAR|MONTH|DAY|DOW|TIME|HOUR|WEEK|VERSION)[A-Z12]*|REVISION[A-Z]+[12]?|NUMBEROF[A-Z]+"
    r"|(?:FULL|BASE|ROOT|SUB|TALK|SUBJECT|ARTICLE)?PAGENAMEE?|(?:NAME|TALK|SUBJECT|ARTICLE)SPACEE?|PAGEID"
    r"|SERVER(?:NAME)?|(?:SCRIPT|STYLE|ARTICLE)PATH|(?:CONTENT|PAGE|USER)LANG(?:UAGE)?|DIR(?:ECTION)?MARK"
    r"|CASCADINGSOURCES|(?:JETZIGE|LOKALE)[RS]?_[A-Z_]+|[A-Z_]+_URL"
)
"""Words whose value an export does not tell."""

FUNCTIONS = re.compile(
    r"(?:local|full|canonical)urle?|filepath|anchorencode|grammar|gender|plural|bidi|int"
    r"|nse?|msgnw|special|pagesin[a-z]+|pagesize|numberingroup|protection(?:level|expiry)"
)
"""Likewise, for those that take arguments. In lower case."""

_GERMAN = (
    "SEITENNAME=PAGENAME VOLLER_SEITENNAME=FULLPAGENAME OBERSEITE=BASEPAGENAME STAMMSEITE=ROOTPAGENAME "
    "UNTERSEITE=SUBPAGENAME NAMENSRAUM=NAMESPACE NAMENSRAUMNUMMER=NAMESPACENUMBER PROJEKTNAME=SITENAME "
    "DISKUSSIONSSEITE=TALKPAGENAME SEITENTITEL=DISPLAYTITLE SORTIERUNG=DEFAULTSORT klein=lc gross=uc "
    "initial_klein=lcfirst initial_gross=ucfirst füllenlinks=padleft füllenrechts=padright zahlenformat=formatnum "
    "urlenkodiert=urlencode nr=ns nachricht=int lokale_url=localurl vollständige_url=fullurl #erweiterung=#tag "
    "#wechsle=#switch #standard=#default #zähle=#count #ersetze=#replace #frage=#ask #zeige=#show #informiere=#info "
    "#konzept=#concept #unterobjekt=#subobject #setze=#set #setze_wiederholung=#set_recurring_event "
    "#deklariere=#declare #attributlink=#property_link"
)
_LOCAL_WORDS = {"de": dict(pair.split("=") for pair in _GERMAN.split())}
_ESCAPED = re.compile(r"[\"&'=;]|^[*#:]")
_WITHOUT_SUBPAGES = (MAIN, FILE, CATEGORY)


def in_english(word: str, site: Site) -> str:
    local = _LOCAL_WORDS.get(site.language[:2])
    return local.get(word) or local.get(word.lower(), word) if local else word


def about_page(word: str, page: Page, site: Site) -> str | None:
    """The value of PAGENAME or one of its family. As in MediaWiki, characters of markup come as entities."""
    steps = [page.name] if page.namespace in _WITHOUT_SUBPAGES else page.name.split("/")
    match word.removesuffix("E") if word.endswith("NAMEE") else word:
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
    if word.endswith("NAMEE"):
        value = quote(value.replace(" ", "_"), safe=";@$!*(),/:")
    return _ESCAPED.sub(lambda char: f"&#{ord(char[0])};", value)
