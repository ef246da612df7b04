"""A place in the text of a query, and the errors that point at it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from smw_gardener.model.errors import RuleError
from smw_gardener.model.safety import place_of
from smw_gardener.model.site import BadValue
from smw_gardener.syntax.builder import Builder

MAX_LENGTH = 100_000
MAX_DEPTH = 50
MAX_CONDITIONS = 2_000

_SPACE = re.compile(r"(?:[\s\ufeff]|<!--.*?-->)*", re.S)
_IN_VALUE = re.compile(r"\[\[|\]\]|\||\)\s*::")


class Cursor:
    """Reads through a query, and keeps its length and depth within the limits."""

    def __init__(self, builder: Builder, text: str) -> None:
        self.builder, self.text = builder, text
        self.position = self._depth = self._conditions = 0
        if len(text) > MAX_LENGTH:
            raise RuleError(
                builder.origin, builder.name, f"the query is longer than {MAX_LENGTH:,} characters.", "Shorten it."
            )

    def error(self, fault: str, remedy: str, position: int | None = None) -> RuleError:
        column = self.position if position is None else position
        place = place_of(self.builder.origin, self.text, column)
        return RuleError(place, self.builder.name, fault, remedy, self.text, column)

    @contextmanager
    def naming(self, position: int) -> Iterator[None]:
        """Turns a BadValue into a RuleError that points at the position."""
        try:
            yield
        except BadValue as error:
            raise self.error(f"{str(error).rstrip('.')}.", "Correct the name or value.", position) from None

    @contextmanager
    def nested(self, levels: int = 1) -> Iterator[None]:
        self._depth += levels
        if self._depth > MAX_DEPTH:
            raise self.error(f"the query is nested more than {MAX_DEPTH} deep.", "Move a part of it into a concept.")
        yield
        self._depth -= levels

    def count_condition(self) -> None:
        self._conditions += 1
        if self._conditions > MAX_CONDITIONS:
            remedy = "List alternative values in one condition, as in [[Located in::Bern||Graz]]."
            raise self.error(f"the query has more than {MAX_CONDITIONS:,} conditions and comparisons.", remedy)

    def skip_space(self) -> int:
        space = _SPACE.match(self.text, self.position)
        self.position = space.end() if space else self.position
        return self.position

    def sees(self, pattern: str) -> re.Match[str] | None:
        """Matches the pattern against what comes next, after any space, without moving on."""
        start = self.position
        found = re.compile(pattern, re.S).match(self.text, self.skip_space())
        self.position = start
        return found

    def take(self, pattern: str) -> re.Match[str] | None:
        """Matches the pattern against what comes next, and moves past it."""
        found = self.sees(pattern)
        self.position = found.end() if found else self.position
        return found

    def take_value(self, *, in_aggregation: bool = False) -> str:
        """Reads up to the next `|` or `]]`. As in SMW, the value may hold links of its own."""
        start, open_links = self.skip_space(), 0
        for mark in _IN_VALUE.finditer(self.text, start):
            if mark[0] == "[[":
                open_links += 1
            elif open_links:
                if mark[0] == "]]":
                    open_links -= 1
            elif in_aggregation or mark[0][0] != ")":
                self.position = mark.start()
                return self.text[start : self.position].strip()
        raise self.error("this condition is not closed.", "End it with ]].", start)
