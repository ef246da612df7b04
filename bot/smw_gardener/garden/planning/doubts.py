"""What is in doubt about one page. The bot neither adds nor removes any of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

from smw_gardener.garden.lines import fact_of, is_worth_saying, typed
from smw_gardener.garden.planning.violations import Violations
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.garden.result import InDoubt
from smw_gardener.model.doubt import ANY, is_unknown_subobject
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import FACT, VIOLATION, Constraint, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page, Record, Text, Value
from smw_gardener.wiki import escape
from smw_gardener.wiki.content import Content, Line, Notice


@dataclass
class PageDoubts:
    """Each item is listed with the row that is in doubt, which may hold wildcards."""

    lines: dict[Line, Row] = field(default_factory=dict)
    """The bot's lines on the page that may still be true."""
    notices: dict[Notice, Row] = field(default_factory=dict)
    """The bot's warnings on the page that may still be due."""
    held_back: list[Row] = field(default_factory=list)
    """The facts and violations that are not on the page, and would be if the doubt went their way."""

    @property
    def on_page(self) -> list[Row]:
        return list(dict.fromkeys([*self.lines.values(), *self.notices.values()]))


def _gives(constraint: Constraint, notice: Notice) -> bool:
    return Notice(notice.severity, constraint.name, "").constraint == notice.constraint


class DoubtFinder:
    """Finds what is in doubt about a page, among what the bot says there and what it would say."""

    def __init__(self, closure: Closure) -> None:
        self._closure, self._context, self._violations = closure, closure.context, Violations(closure)
        self._constraints = {Text(constraint.key): constraint for constraint in closure.program.constraints}

    def on(self, page: Page, present: Content) -> PageDoubts:
        """`present` is what the bot says about the page now."""
        found = PageDoubts()
        if not self._closure.has_doubt:
            return found
        present = self._violations.reworded(page, present)
        for line in present.lines:
            if row := self._row_of_line(page, line):
                found.lines[line] = row
        for notice in present.notices - self._violations.notices(page) if present.notices else ():
            if row := self._row_of_notice(page, notice):
                found.notices[notice] = row
        shown = set(found.on_page)
        found.held_back = [row for row in self._held_back(page) if row not in shown]
        return found

    def listed(self, doubts: PageDoubts) -> list[InDoubt]:
        """Puts the items into words, each with its causes."""
        items = [self._item(row, line.value, is_on_page=True) for line, row in doubts.lines.items()]
        for notice, row in doubts.notices.items():
            title, causes = self._title(row.values[0]), self._closure.causes(row)
            items.append(InDoubt(title, "", notice.constraint, escape.read_linked_prose(notice.markup), True, causes))
        return sorted({*items, *(self._item(row, "", is_on_page=False) for row in doubts.held_back)})

    def _item(self, row: Row, value_as_written: str, *, is_on_page: bool) -> InDoubt:
        causes = self._closure.causes(row)
        if row.relation == VIOLATION:
            violation = self._violations.worded([row])[0]
            return InDoubt(violation.title, "", violation.constraint, violation.message, is_on_page, causes)
        predicate, subject, value = row.values
        fact = Fact(cast("Page", subject), cast("Page", predicate), Text(value_as_written) if value == ANY else value)
        return InDoubt(self._closure.site.title(fact.subject), typed(fact, self._context), "", "", is_on_page, causes)

    def _title(self, subject: object) -> str:
        return self._closure.site.title(cast("Page", subject).base)

    def _row_of_line(self, page: Page, line: Line) -> Row | None:
        """Gives the line's fact, if that is in doubt. A value that no longer fits its type may be any."""
        try:
            row = Row.of(fact_of(line, page, self._context))
        except BadValue:
            try:
                row = Row(FACT, (self._context.predicate(line.property), page._replace(subobject=line.subobject), ANY))
            except BadValue:
                return None
        return row if self._closure.is_in_doubt(row) else None

    def _row_of_notice(self, page: Page, notice: Notice) -> Row | None:
        """Finds a violation in doubt that the warning may be about."""
        for subject in self._closure.subjects_on(page):
            for row in sorted(self._closure.maybe_rows(VIOLATION, subject, None, None), key=repr):
                if self._may_word(row, notice):
                    return Row(VIOLATION, (subject, self._key_of(notice, row), row.values[2]))
        return None

    def _key_of(self, notice: Notice, violation: Row) -> Value:
        """Names the constraint, also for a row that stands for the violations of all."""
        if violation.values[1] != ANY:
            return violation.values[1]
        return next((key for key, constraint in self._constraints.items() if _gives(constraint, notice)), ANY)

    def _may_word(self, violation: Row, notice: Notice) -> bool:
        _, key, details = violation.values
        if key == ANY:
            return True
        constraint = self._constraints.get(cast("Text", key))
        if not constraint or not _gives(constraint, notice):
            return False
        if not isinstance(details, Record):
            return True
        unknown = [field for field in details.fields if isinstance(field, Page) and is_unknown_subobject(field)]
        if any(subobject.name in escape.read_prose(notice.markup) for subobject in unknown):
            return True
        return notice.markup in (self._violations.markup(violation), self._violations.overflow_markup(constraint.name))

    def _held_back(self, page: Page) -> Iterator[Row]:
        # What an unread page stated when it was last read would need no line.
        stated = set(map(Row.of, self._closure.asserted(page))) if page in self._closure.unread else set()
        for subject in self._closure.subjects_on(page):
            facts = self._closure.held_back(FACT, None, subject, None)
            yield from (row for row in facts if is_worth_saying(*row.values) and row not in stated)
            yield from self._closure.held_back(VIOLATION, subject, None, None)
