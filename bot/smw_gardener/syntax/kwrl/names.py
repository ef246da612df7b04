"""What the constants of a KWRL rule stand for on a wiki. A bad one raises BadValue."""

import math
import re
from contextlib import suppress

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.literals import parse_date, rounded
from smw_gardener.model.rdf_names import CORE, PREFIXES
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, MAIN, PROPERTY, USER, Date, Number, Page, Value
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.kwrl.tree import Word

DEFAULT_PREFIXES = {"kiwi": "", "kiwici": "Main", "kiwiusr": "User"}
_DAY_FIRST = re.compile(r"(\d\d?)-(\d\d?)-(\d{4})")


class Names:
    """Resolves constants to pages, categories, properties, users and values."""

    def __init__(self, context: Context) -> None:
        self.context, self._site = context, context.site
        self._prefixes = {"": "", **DEFAULT_PREFIXES, **context.prefixes}

    def page(self, text: str) -> Page:
        found = self._resolved(text)
        page = found if isinstance(found, Page) else self._site.page(found)
        if page.namespace == PROPERTY and not page.subobject and page != IN_CATEGORY:
            return self.context.predicate(page.name)
        return self.context.schema.redirects.resolve(page)

    def category(self, text: str) -> Page:
        found = self._resolved(text)
        return self.context.category(found.name if isinstance(found, Page) else found)

    def predicate(self, text: str) -> Page:
        found = self._resolved(text)
        if found == IN_CATEGORY:
            return IN_CATEGORY
        return self.context.predicate(found.name if isinstance(found, Page) else found)

    def user(self, text: str) -> Page:
        """Resolves a user. No redirect is followed, since anyone can point their user page at another's."""
        found = self._resolved(text)
        return self._site.page_in(USER, found.name if isinstance(found, Page) else found)

    def user_or_page(self, text: str) -> Page:
        found = self._resolved(text)
        page = found if isinstance(found, Page) else self._site.page(found)
        return page if page.namespace == USER else self.page(text)

    def date(self, text: str) -> Date:
        day_first = _DAY_FIRST.fullmatch(text.strip())
        iso = f"{day_first[3]}-{day_first[2]:0>2}-{day_first[1]:0>2}" if day_first else text
        return parse_date(iso, self._site.language)

    def value(self, predicate: Page, word: Word) -> Value:
        """Reads the constant as a value of that property."""
        context, text = self.context, word.text
        if predicate in (IN_CATEGORY, SUBCATEGORY_OF):
            return self.category(text)
        if predicate == SUBPROPERTY_OF:
            return self.predicate(text)
        kind = context.schema.type_of(predicate).name
        if kind == "Number" and word.kind == "number":
            return number(text)
        with context.blaming(predicate):
            if kind == "Date":
                return self.date(text)
            page = self.page(text) if kind == "Page" and word.kind != "text" else None
        if page:
            return context.value(predicate, page)
        return context.parsed(predicate, text.removeprefix(":") if word.kind == "name" else text)

    def has_prefix(self, text: str) -> bool:
        """Whether the text starts with a prefix such as `kiwici:`, and so surely names a page."""
        prefix, colon, _ = text.partition(":")
        return bool(prefix and colon) and prefix in self._prefixes

    def prefixes_of(self, namespace: int) -> list[str]:
        """Lists the prefixes with which a page of that namespace can be written."""
        found = []
        for prefix, target in self._prefixes.items():
            with suppress(BadValue):
                own = (self._namespace(prefix),) if target else (MAIN, CATEGORY, PROPERTY)
                if prefix and namespace in own:
                    found.append(prefix)
        return found

    def _resolved(self, text: str) -> Page | str:
        """Expands a prefix. Returns the page, or else a name whose namespace depends on where it stands."""
        prefix, colon, local = text.strip().partition(":")
        if not colon or (prefix not in self._prefixes and self._site.namespace_number(prefix) is not None):
            return text
        if prefix in self._prefixes and not _is_address(self._prefixes[prefix]):
            namespace = self._namespace(prefix)
            return self._site.page_in(namespace, local) if namespace else local
        if core := CORE.get(PREFIXES.get(prefix, "") + local):
            return core
        if (rdf := self.context.rdf) and prefix.islower():
            iri = text.strip() if local.startswith("//") else rdf.prefixes.get(prefix, "") + local
            if ":" in iri and isinstance(page := rdf.resource(iri), Page):
                return page
        return text

    def _namespace(self, prefix: str) -> int:
        name = self._prefixes[prefix].strip().removesuffix(":")
        found = self._site.find_namespace(name)
        if found is None:
            raise BadValue(f'the config maps the prefix "{prefix}" to "{name}", which is no namespace of the wiki')
        return found


def number(text: str) -> Number:
    with suppress(ValueError):
        if math.isfinite(amount := float(text)):
            return Number(rounded(amount))
    raise BadValue(f'"{text}" is not a number')


def agreement(text: str) -> Number:
    value = number(text.strip().replace("−", "-"))
    if not -1 <= value.value <= 1:
        raise BadValue(f"an agreement is a number from -1 to 1, and {text} is not")
    return value


def _is_address(target: str) -> bool:
    return ":" in target.rstrip(":")
