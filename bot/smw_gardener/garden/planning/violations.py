"""Violations in words, for reports and as warnings on pages."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import cast, get_args

from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import Violation
from smw_gardener.model.literals import show
from smw_gardener.model.rules import VIOLATION, Constraint, Row, Severity
from smw_gardener.model.site import Site
from smw_gardener.model.values import Page, Record, Text, Value
from smw_gardener.model.wording import fill, label, translated
from smw_gardener.wiki import escape
from smw_gardener.wiki.content import Content, Notice

MAX_PER_CONSTRAINT = 5
"""How many warnings of one constraint a page shows."""


class Violations:
    """Puts the closure's violations into words.

    Markup is in that `language`, or else in the configured one. A `Violation` is for the admin, and always English.
    """

    def __init__(self, closure: Closure, language: str | None = None) -> None:
        self._closure, self._site = closure, closure.site
        self._messages = closure.site.messages_in(language)
        self._constraints = {constraint.key: constraint for constraint in closure.program.constraints}

    def all(self) -> list[Violation]:
        return self.worded(self._rows(None))

    def on(self, *pages: Page) -> list[Violation]:
        subjects = [subject for page in pages for subject in self._closure.subjects_on(page)]
        return self.worded(row for subject in subjects for row in self._rows(subject))

    def notices(self, page: Page) -> frozenset[Notice]:
        by_constraint: dict[tuple[str, str], list[str]] = {}
        for violation in self.on(page):
            by_constraint.setdefault((violation.severity, violation.constraint), []).append(self.markup(violation.row))
        for (_, name), markups in by_constraint.items():
            if len(markups) > MAX_PER_CONSTRAINT:
                markups[MAX_PER_CONSTRAINT:] = [self.overflow_markup(name)]
        return frozenset(Notice(*key, markup) for key, markups in by_constraint.items() for markup in markups)

    def reworded(self, page: Page, content: Content) -> Content:
        """Puts into this language the warnings of content that is in another, so that the two can be compared."""
        if not content.notices or content.style.language == self._messages.code:
            return content
        other, closure = Violations(self._closure, content.style.language), self._closure
        names = {notice.constraint for notice in content.notices}
        markups = {other.overflow_markup(name): self.overflow_markup(name) for name in names}
        for subject in closure.subjects_on(page):
            for row in (*self._rows(subject), *closure.maybe_rows(VIOLATION, subject, None, None)):
                if isinstance(row.values[1], Text) and isinstance(row.values[2], Record):
                    markups[other.markup(row)] = self.markup(row)
        notices = frozenset(replace(each, markup=markups.get(each.markup, each.markup)) for each in content.notices)
        return replace(content, notices=notices, style=content.style._replace(language=self._messages.code))

    def markup(self, violation: Row) -> str:
        constraint, values = self._parts(violation)
        return wikitext(translated(constraint.message, values, self._messages), values, self._site)

    def overflow_markup(self, constraint: str) -> str:
        """Makes the warning that stands for those which a page has no room for."""
        return escape.prose(self._messages.text("warning-overflow", constraint=constraint))

    def _rows(self, subject: Page | None) -> Iterator[Row]:
        """Leaves out the withheld pages, which cannot be judged without what they state."""
        for held in self._closure.rows(VIOLATION, subject, None, None):
            if held.values[0] not in self._closure.pages.withheld:
                yield Row(VIOLATION, held.values)

    def _parts(self, row: Row) -> tuple[Constraint, dict[str, Value]]:
        constraint = self._constraints[cast("Text", row.values[1]).text]
        fields = zip(constraint.variables, cast("Record", row.values[2]).fields, strict=True)
        return constraint, {name: value for name, value in fields if value}

    def worded(self, rows: Iterable[Row]) -> list[Violation]:
        found: dict[tuple[str, int, str, str], Violation] = {}
        for row in rows:
            constraint, values = self._parts(row)
            subject, message = row.values[0], " ".join(fill(constraint.message, values, self._site).split())
            title = show(self._site, subject.base if isinstance(subject, Page) else subject)
            key = (title, get_args(Severity).index(constraint.severity), constraint.name, message)
            if key not in found or repr(row) < repr(found[key].row):
                found[key] = Violation(title, constraint.name, constraint.severity, message, row)
        return [found[key] for key in sorted(found)]


def wikitext(template: str, values: dict[str, Value], site: Site) -> str:
    """Fills in a message, in which pages are links, and all else is text."""
    return fill(template, values, site, escape.prose, lambda page: escape.link(site.title(page), label(site, page)))
