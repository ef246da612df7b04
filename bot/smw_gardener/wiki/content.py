"""What the bot says about a page, wherever that is written: annotations and warnings."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from smw_gardener.wiki import escape


@dataclass(frozen=True, order=True)
class Line:
    """One annotation, as the wiki's editors would type it. With no `property`, `value` is a category's title."""

    subobject: str
    property: str
    value: str

    def __str__(self) -> str:
        fact = f"{self.property}::{self.value}" if self.property else self.value
        return f"#{self.subobject}: {fact}" if self.subobject else fact


@dataclass(frozen=True, order=True)
class Notice:
    """A warning. `markup` is wikitext on one line, in which users' text is already escaped."""

    severity: str
    constraint: str
    markup: str

    def __post_init__(self) -> None:
        """The name is kept as it comes back from the page, so that a block equals the one that it was written from."""
        object.__setattr__(self, "constraint", escape.read_prose(escape.prose(self.constraint)))


class Style(NamedTuple):
    """How something was written. A difference in this alone is no cause for an edit."""

    format: int = 1
    language: str = "en"
    has_calls: bool = False
    """Whether it calls the bot's templates."""


@dataclass(frozen=True)
class Content:
    """All that the bot says about one page. Two are equal when there is no cause to replace one by the other."""

    lines: frozenset[Line] = frozenset()
    notices: frozenset[Notice] = frozenset()
    shows_reasons: bool = False
    untidy: bool = False
    """Whether someone duplicated or changed it, so that it needs writing again whatever it says."""
    cited: frozenset[str] = field(default=frozenset(), compare=False)
    """The titles that its reasons link to, if it was read from a page."""
    style: Style = field(default=Style(), compare=False)

    def __bool__(self) -> bool:
        return bool(self.lines or self.notices or self.untidy)

    def __or__(self, other: "Content") -> "Content":
        """Gives the lines and warnings of both."""
        return replace(self, lines=self.lines | other.lines, notices=self.notices | other.notices) if other else self


def ordered(lines: Iterable[Line]) -> list[Line]:
    """Sorts lines as a block lists them: the page's own first, and properties before categories."""
    return sorted(lines, key=lambda line: (line.subobject, not line.property, line.property, line.value))
