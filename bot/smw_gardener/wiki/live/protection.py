"""Which pages and namespaces only some accounts may edit."""

from smw_gardener.model.site import Site
from smw_gardener.wiki.live.api import Json, seconds

OPEN_LEVELS = frozenset({"autoconfirmed", "editsemiprotected"})
"""Those of semi-protection. By default, every new account is autoconfirmed."""

SITE_PROPERTIES = ("namespaces", "usergroups")
"""The parts of the site information that `protected_namespaces` reads."""

_GROUPS_OF_ANY_ACCOUNT = ("*", "user", "autoconfirmed")


def in_force(entry: Json, now: float) -> list[Json]:
    """Lists a page's protections. The API also gives those that have expired, until something clears them away."""
    return [rule for rule in entry.get("protection", ()) if not end_of(rule) or end_of(rule) > now]


def end_of(rule: Json) -> int:
    """Tells when a protection ends, or 0 for never."""
    expiry = rule["expiry"]
    return seconds(expiry) if expiry[0].isdigit() else 0


def protected_namespaces(info: Json, site: Site) -> frozenset[int]:
    """Finds the namespaces for which $wgNamespaceProtection asks for a right that not every account gets."""
    common = set(OPEN_LEVELS)
    for group in info.get("usergroups", ()):
        if group["name"] in _GROUPS_OF_ANY_ACCOUNT:
            common.update(group["rights"])
    protected = set()
    for space in info.get("namespaces", {}).values():
        if "namespaceprotection" in space and not common.issuperset(space["namespaceprotection"].split("|")):
            protected.add(site.from_wiki_number(space["id"]))
    return frozenset(protected)
