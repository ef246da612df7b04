"""Redirects as equality: every name of a thing stands for the page at the end of its chain."""

from collections.abc import Mapping

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.values import Page, Record, Value


class Redirects:
    """Resolves names to the end of their redirect chains. A redirect that leads into a loop stands for itself."""

    def __init__(self, targets: Mapping[Page, Page]) -> None:
        self.targets = targets
        self.resolved: dict[Page, Page] = {}
        self.loops: list[tuple[Page, ...]] = []
        seen: set[Page] = set()
        for start in sorted(targets):
            path: list[Page] = []
            page = start
            while page in targets and page not in seen:
                seen.add(page)
                path.append(page)
                page = targets[page]
            if page in path:
                self.loops.append(tuple(path[path.index(page) :]))
            elif page in self.resolved or page not in targets:
                self.resolved.update(dict.fromkeys(path, self.resolved.get(page, page)))

    def resolve(self, page: Page) -> Page:
        """Resolves a page, or the page of a subobject, to the end of its redirect chain."""
        if not page.subobject:
            return self.resolved.get(page, page)
        holder = self.resolved.get(page.base)
        return Page(holder.namespace, holder.name, page.subobject) if holder else page

    def term(self, page: Page) -> Page:
        """Resolves a category or property. A redirect out of its namespace does not rename it."""
        target = self.resolve(page)
        return target if target.namespace == page.namespace else page

    def value(self, value: Value) -> Value:
        if isinstance(value, Page):
            return self.resolve(value)
        if isinstance(value, Record):
            return Record(tuple(field and self.value(field) for field in value.fields))
        return value

    def fact(self, fact: Fact) -> Fact:
        if not self.resolved:
            return fact
        predicate = self.term(fact.predicate)
        if predicate in (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF) and isinstance(fact.value, Page):
            return Fact(fact.subject, predicate, self.term(fact.value))
        return Fact(fact.subject, predicate, self.value(fact.value))
