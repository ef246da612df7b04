"""What the head of an export tells about its wiki."""

import re
from xml.etree.ElementTree import Element

from smw_gardener.model.languages import language
from smw_gardener.model.site import Namespace, Site
from smw_gardener.model.values import CONCEPT, PROPERTY


def read_site(root: Element, siteinfo: Element) -> Site:
    code = root.get("xml:lang", "en").lower()
    name, base = (siteinfo.findtext(tag, "").strip() for tag in ("sitename", "base"))
    case = siteinfo.findtext("case", "first-letter").strip()
    spaces = {
        int(key): Namespace(int(key), (space.text or "").strip(), (), space.get("case", case) == "first-letter")
        for space in siteinfo.iterfind("namespaces/namespace")
        if re.fullmatch(r"-?[0-9]{1,9}", key := space.get("key", ""))
    }
    spaces.setdefault(0, Namespace(0, "", (), case == "first-letter"))
    words = language(code)
    for number, names in ((PROPERTY, words.property_namespaces), (CONCEPT, words.concept_namespaces)):
        own = spaces.get(number, Namespace(number, names[0], (), spaces[0].first_letter))
        spaces[number] = Namespace(number, own.name, names, own.first_letter)
    article_url = re.sub(r"(?<=title=)[^&]*$|(?<=/)[^/?]*$", "$1", base, count=1) if base.count("/") > 2 else ""
    return Site(
        name=name or "Wiki",
        identity=siteinfo.findtext("dbname", "").strip() or article_url or name,
        article_url=article_url if "$1" in article_url else "",
        language=code,
        namespaces=tuple(spaces.values()),
    )
