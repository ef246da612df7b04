"""Finding annotations and category links in expanded text."""

import re
from collections.abc import Iterator

from smw_gardener.model.site import Site
from smw_gardener.model.values import CATEGORY
from smw_gardener.wiki.wikitext import markers

_LINK = re.compile(r"\[\[([^\[\]|:]*):([^\[\]|]*)(?:\|(?:[^\[\]]|\](?!\])|\[(?!\[))*+)?\]\]")
_BRACKETED = re.compile(r"\[\[(?!:)([^\]]*+)(\]\])?")
_LINK_START = re.compile(r"\[\[(?!:)([^\[\]|:]*+)")
_INNERMOST_LINK = re.compile(r"\[\[[^\[\]]*+\]\]")
_SEPARATOR = re.compile(":[=:]")
_MAX_NAMED_CATEGORIES = 10


def annotations(text: str) -> Iterator[tuple[list[str], str]]:
    """The properties and the value of each `[[…::…]]`, as SMW finds them in its default, strict mode."""
    if not _SEPARATOR.search(text):
        return
    for inside, closed in _BRACKETED.findall(text):
        if not closed or ":" not in inside:
            continue
        cut = max(inside.rfind("::"), inside.rfind(":="))
        names, value = inside[:cut], inside[cut + 2 :]
        if cut < 1 or "|" in names or "[" in value:
            continue
        value = value.partition("|")[0]
        if names.endswith(":") and inside[cut + 1] == "=":
            names, value = f"{names}:={value}".split("::", 1)
        elif ":" in names:
            names, value = f"{names}::{value}".split("::", 1)
        yield _SEPARATOR.split(names), value.replace("&#x005B;", "[").replace("&#x005D;", "]").replace("&#124;", "|")


def categories(text: str, site: Site) -> Iterator[str]:
    """The target of each link that puts the page in a category, or that may do so since its prefix is unknown."""
    for prefix, name in _LINK.findall(text):
        may_be_category = site.namespace_number(prefix) == CATEGORY or markers.first_unknown(prefix)
        if may_be_category and not _SEPARATOR.search(f":{name}"):
            yield f"{prefix}:{name}"


def unknown_statements(text: str) -> dict[str, str]:
    """What the unknown parts of the text may state where they stand, each with the function that it depends on."""
    found = markers.held(text)
    if markers.FRAGMENT in found:
        for start in _LINK_START.findall(text):
            if function := markers.held(start).get(markers.FRAGMENT):
                found.setdefault(markers.ANYTHING, function)
    return found


def possible_statements(text: str, site: Site) -> set[str]:
    """What the text may state if it is shown: names of properties, and the words of `markers` for all else."""
    found = set(unknown_statements(text))
    for names, _ in annotations(text):
        if names == ["SMW"]:
            found.add(markers.SWITCH)
        elif markers.first_unknown(*names):
            found.add(markers.ANYTHING)
        else:
            found.update(name for name in names if name)
    titles = set(categories(text, site))
    if len(titles) <= _MAX_NAMED_CATEGORIES and all(title.isprintable() for title in titles):  # no stand-in is
        found.update(markers.CATEGORY_NAMED + title for title in titles)
    else:
        found.add(markers.CATEGORIES)
    rest = _INNERMOST_LINK.sub("", text)
    if rest.count("[[") > rest.count("]]"):  # the text after it may complete a statement
        found.add(markers.ANYTHING)
    prefix, colon, _ = rest.partition(":")
    if "::" in rest or "=" in rest or (colon and site.namespace_number(prefix) == CATEGORY):
        found.add(markers.FRAGMENT)
    return found
