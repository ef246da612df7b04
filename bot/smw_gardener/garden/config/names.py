"""From the namespaces and titles that the config names to those of the wiki. `key` is where they stand in it."""

from fnmatch import translate

from smw_gardener.model.errors import InputError
from smw_gardener.model.site import BadValue, Site
from smw_gardener.model.wording import suggestion


def namespace_number(name: str, site: Site, key: str) -> int:
    number = site.find_namespace(name)
    if number is None:
        known = ["Main", *(space.name for space in site.namespaces)]
        hint = suggestion(name, known) or " Give its name or number."
        raise InputError(f'In the config, {key}: the wiki has no namespace "{name}".{hint}')
    return number


def title_regex(pattern: str, site: Site, key: str) -> str:
    """Translates a title with * and ?, after spelling it as the wiki spells titles."""
    try:
        title = site.title(site.page(pattern))
    except BadValue as error:
        raise InputError(f"In the config, {key}: {error}. Give a title, with * for any text.") from None
    return translate(title.replace("[", "[[]"))
