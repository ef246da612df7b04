"""What `suggest` gives. All names and values are plain text here: whoever shows them escapes them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Literal, NamedTuple, TypeAlias

from smw_gardener.model.errors import Problem

Grade: TypeAlias = Literal["sure", "likely"]
Keys: TypeAlias = Mapping[str, str | list[str]]
"""A rule or a constraint, as the keys of a rule file."""


class Statement(NamedTuple):
    """A fact, written as a person would type it on the page."""

    title: str
    fact: str


@dataclass(frozen=True)
class Proposal:
    """A rule or a constraint that an admin can adopt."""

    name: str
    """The same from one run to the next."""
    kind: str
    text: str
    grade: Grade
    support: int
    """How many stated facts, or pages, bear it out."""
    confidence: float
    """Their share of all that could tell."""
    examples: list[Statement]
    keys: Keys
    wikitext: str
    """The same for the wiki itself, to be put on `wikitext_page`."""
    wikitext_page: str


@dataclass(frozen=True)
class SuggestedRule(Proposal):
    adds: int
    """How many facts it would add if it alone were adopted."""
    facts: list[Statement]
    """The first of those."""


@dataclass(frozen=True)
class SuggestedConstraint(Proposal):
    category: str
    breaks: list[str]
    """The pages that would get a warning, with the sure rules in force."""


@dataclass(frozen=True)
class Finding:
    """A likely slip."""

    kind: str
    text: str
    titles: list[str]
    """The pages to mend."""
    value: str
    instead: str | None
    mend: str
    name: str


Suggestion: TypeAlias = SuggestedRule | SuggestedConstraint | Finding


@dataclass(frozen=True)
class Usage:
    """How the members of a category use one property."""

    name: str
    type: str
    pages: int
    values: int
    commonest: list[str]


@dataclass(frozen=True)
class Profile:
    category: str
    members: int
    properties: list[Usage]


@dataclass
class Suggestions:
    """Each list starts with its best."""

    wiki: str
    article_url: str
    rules: list[SuggestedRule] = field(default_factory=list)
    constraints: list[SuggestedConstraint] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    profiles: list[Profile] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    stats: dict[str, int] = field(default_factory=dict)

    def best(self, most: int) -> list[Suggestion]:
        """Takes the first of each list in turn, but all that would change something before any that would not."""
        turns = zip_longest(self.findings, self.rules, self.constraints)
        mixed: list[Suggestion] = [each for turn in turns for each in turn if each]
        return sorted(mixed, key=lambda each: not has_effect(each))[:most]


def has_effect(suggestion: Suggestion) -> bool:
    """Tells whether it calls for a change to the wiki as it is now."""
    if isinstance(suggestion, SuggestedRule):
        return suggestion.adds > 0
    return isinstance(suggestion, Finding) or bool(suggestion.breaks)
