"""{{nobots}} and {{bots}}, with which people keep bots off a page."""

import mwparserfromhell

from smw_gardener.model.site import Site
from smw_gardener.model.values import TEMPLATE, Page

NOBOTS = Page(TEMPLATE, "Nobots")


def opts_out(text: str, account: str, site: Site) -> bool:
    if "bots" not in text.lower():
        return False
    mine = {"all", "smw-gardener", _plain(account)}
    for template in mwparserfromhell.parse(text).filter_templates():
        prefix, _, name = _plain(template.name.strip_code()).rpartition(":")
        if prefix and site.namespace_number(prefix) != TEMPLATE:
            continue
        lists = {_plain(p.name): {_plain(item) for item in p.value.strip_code().split(",")} for p in template.params}
        if name.strip() == "nobots":
            return True
        if name.strip() == "bots" and (mine & lists.get("deny", set()) or not mine & lists.get("allow", mine)):
            return True
    return False


def _plain(name: object) -> str:
    return " ".join(str(name).replace("_", " ").lower().split())
