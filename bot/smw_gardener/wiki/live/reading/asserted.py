"""What a page asserts: SMW's store without the block, checked against what the wikitext says.

The store keeps a fact once, so only the wikitext shows that a person also asserts what the block holds. The local
evaluator of wikitext does not know everything, so it never adds a fact that the store lacks.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from smw_gardener.model.facts import (
    HAS_SUBOBJECT,
    IN_CATEGORY,
    SUBCATEGORY_OF,
    SUBPROPERTY_OF,
    Fact,
    in_category,
    prop,
)
from smw_gardener.model.marks import VIOLATION_PROPERTY, marks
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Page, Value
from smw_gardener.wiki.block import Block, Line
from smw_gardener.wiki.live.api import ApiError
from smw_gardener.wiki.live.reading.context import Context
from smw_gardener.wiki.live.reading.drafts import Draft
from smw_gardener.wiki.live.store.facts import Stated, fits
from smw_gardener.wiki.protocol import Rejected
from smw_gardener.wiki.wikitext import Extracted

Slot: TypeAlias = tuple[Page, Page]
"""A subject and a predicate."""

_STRUCTURE = (IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF)
_EXPANSIONS = 10


@dataclass
class Asserted:
    facts: list[Fact]
    rejected: list[Rejected]
    doubtful: list[Fact] = field(default_factory=list)
    unstored: list[str] = field(default_factory=list)
    gap: str = ""
    differs: bool = False
    """Whether the store is not what the wikitext leads to expect."""


def written(page: Page, line: Line, schema: Schema) -> tuple[Slot, Fact | None] | None:
    """Tells where a line of a page's block stores a value, and the fact if the value fits the property's type."""
    subject = Page(page.namespace, page.name, line.subobject)
    try:
        if not line.property:
            fact = schema.redirects.fact(in_category(subject, schema.site.page_in(CATEGORY, line.value)))
            return (subject, fact.predicate), fact
        predicate = schema.redirects.term(schema.annotated_property(line.property))
    except BadValue:
        return None
    try:
        value = schema.parse(predicate, line.value, check_allowed=False, page=page)
    except BadValue:
        return (subject, predicate), None
    return (subject, predicate), schema.redirects.fact(Fact(subject, predicate, value))


def is_warning(fact: Fact, schema: Schema) -> bool:
    """Whether it is one of the facts by which a block marks a page that breaks a constraint."""
    term = schema.redirects.term
    if fact.subject.subobject:
        return False
    if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF):
        return any(fact.value == term(mark) for mark in marks(schema.site) if mark.namespace == CATEGORY)
    return fact.predicate == term(prop(VIOLATION_PROPERTY))


class Comparison:
    """One page's store beside its block and its evaluated text, with redirects followed in all three."""

    def __init__(
        self, page: Page, stated: Stated, block: Block, local: Extracted, schema: Schema, *, latest: Block
    ) -> None:
        """`latest` differs from `block` while it waits for approval. The store may hold its lines all the same."""
        self._of_extensions = {prop(each.name) for each in schema.site.predefined if each.type}
        self._page, self._stated, self._block, self._local, self._schema = page, stated, block, local, schema
        self._follow = schema.redirects.fact
        self._stored = {self._follow(fact): fact for fact in stated.facts}
        self._typed = {self._follow(fact) for fact in local.facts if fact.predicate != SORT_KEY}
        self._lines = {line: where for line in sorted(block.lines) if (where := written(page, line, schema))}
        for line in sorted(latest.lines - block.lines):
            if (where := written(page, line, schema)) and where[1] in self._stored:
                self._lines[line] = where
        self._has_block = bool(block or latest)
        self._refused = {self._slot(rejected) for rejected in stated.rejected}

    def has_lost(self, earlier: Iterable[Fact], is_retyped: Callable[[Page], bool]) -> bool:
        """Whether the store lacks what the page still says. It does so for a while after a change of type."""
        stored, typed = _unnamed(self._stored), _unnamed(self._typed)
        answered = {fact[:2] for fact in stored} | {(_nameless(s), p) for s, p in self._refused}
        said = {fact[:2] for fact in typed} | {(_nameless(s), p) for s, p in map(self._slot, self._local.rejected)}
        for fact in _unnamed(map(self._follow, earlier)) - stored:
            if fact in typed and (fact.subject, fact.predicate) not in self._refused:
                return True
            was_retyped = self._local.gap and not fits(fact.value, self._schema.type_of(fact.predicate))
            if fact[:2] not in answered and (fact[:2] in said or was_retyped):
                return True
        said |= {slot for slot, _ in self._lines.values()}
        return any(is_retyped(predicate) for _, predicate in said - answered)

    def asserted(self, earlier: Iterable[Fact], *, is_blind: bool) -> Asserted:
        """`is_blind` tells that the evaluator has missed something."""
        own = {fact for _, fact in self._lines.values() if fact}
        lost = {line: where for line, where in self._lines.items() if where[1] not in self._stored}
        rest = [fact for fact in self._stored if fact in self._typed or not (fact in own or self._is_warning(fact))]
        # A line that the store has in another form, under an old redirect for instance, must not become a premise.
        astray = [(slot, fact) for slot, fact in lost.values() if slot not in self._refused]
        vouched = self._typed | set(map(self._follow, earlier if self._local.gap else ()))
        suspect = {fact for fact in rest if fact not in vouched and _resembles(fact, astray)} if astray else set()
        kept = self._without_empty_subobjects([fact for fact in rest if fact not in suspect])
        ours, theirs = self._comparable(self._typed), self._comparable(kept)
        is_unsure = is_blind or bool(self._local.gap or theirs - ours)
        untyped = [fact for fact in self._stored if fact in own and fact not in self._typed]
        doubtful = [fact for fact in untyped if is_unsure or fact.predicate in self._of_extensions]
        rejected = self._rejected(lost)
        return Asserted(
            [*(self._stored[fact] for fact in kept), *self._error_facts(rejected)],
            rejected,
            [self._stored[fact] for fact in doubtful],
            [str(line) for line in sorted(self._block.lines) if line in lost or line not in self._lines],
            "SMW has stored a line of its block in another form" if suspect and self._local.gap else "",
            bool(astray or ours - theirs or (theirs - ours and not self._local.gap)),
        )

    def by_text(self, found: Asserted) -> Asserted:
        """Goes by the wikitext, for a store that holds another revision. What SMW sets by itself is kept."""
        stated = {fact.predicate for fact in self._local.facts} | {HAS_SUBOBJECT}
        automatic = [
            fact
            for fact in found.facts
            if fact.subject == self._page and fact.predicate not in stated and not self._comparable([fact])
        ]
        facts = [fact for fact in self._local.facts if fact.predicate != SORT_KEY]
        return Asserted([*facts, *automatic], list(self._local.rejected))

    def _is_warning(self, fact: Fact) -> bool:
        return self._has_block and is_warning(fact, self._schema)

    def _without_empty_subobjects(self, facts: list[Fact]) -> list[Fact]:
        """A subobject that only the block fills is not the page's."""
        empty = {subject for (subject, _), _ in self._lines.values()} - {fact.subject for fact in facts}
        return [f for f in facts if f.predicate != HAS_SUBOBJECT or f.value not in empty or f in self._typed]

    def _rejected(self, lost: dict[Line, tuple[Slot, Fact | None]]) -> list[Rejected]:
        typed = {self._slot(rejected) for rejected in self._local.rejected}
        typed |= {fact[:2] for fact in self._typed if fact not in self._stored}
        slots, texts = {slot for slot, _ in lost.values()}, {(slot, line.value) for line, (slot, _) in lost.items()}
        if self._has_block:
            slots.add((self._page, prop(VIOLATION_PROPERTY)))
        texts -= {(self._slot(rejected), rejected.text) for rejected in self._local.rejected}

        def is_own(rejected: Rejected) -> bool:
            slot = self._slot(rejected)
            return (slot, rejected.text) in texts or (slot in slots and slot not in typed and not self._local.gap)

        return [rejected for rejected in self._stated.rejected if not is_own(rejected)]

    def _error_facts(self, rejected: list[Rejected]) -> list[Fact]:
        """SMW's notes on faulty annotations, without those that a line of the block may have caused."""
        slots = {slot for slot, _ in self._lines.values()}
        facts = []
        for error in self._stated.errors:
            if error.rejected:
                is_own = not set(error.rejected) <= set(rejected)
            elif error.predicates:
                is_own = any((error.subject, self._schema.redirects.term(each)) in slots for each in error.predicates)
            else:
                is_own = not self._block.lines <= self._lines.keys()  # a line names no valid property
            if not is_own:
                facts += error.facts
        return facts

    def _slot(self, rejected: Rejected) -> Slot:
        return rejected.subject, self._schema.redirects.term(rejected.predicate)

    def _comparable(self, facts: Iterable[Fact]) -> set[Fact]:
        """SMW and its extensions set many of their properties with no annotation in the wikitext."""
        return _unnamed(fact for fact in facts if fact.predicate in _STRUCTURE or self._is_ordinary(fact.predicate))

    def _is_ordinary(self, predicate: Page) -> bool:
        is_nameless = predicate.name.startswith("_")
        return not (is_nameless or self._schema.is_special(predicate) or predicate in self._of_extensions)


class Doubts:
    """Finds out whether a page also asserts a fact of its block where the evaluator cannot tell, as with Lua.

    It serves one batch of pages. A doubt that stays costs a save only if it comes to matter, so few get a request.
    """

    def __init__(self, context: Context) -> None:
        self._context, self._expansions = context, _EXPANSIONS

    def settle(self, draft: Draft, doubtful: list[Fact]) -> tuple[list[Fact], list[Fact]]:
        """Those facts that the page does assert, and those still in doubt."""
        if not doubtful:
            return [], []
        follow, old = self._context.schema.redirects.fact, draft.old
        if old and old.stamp == draft.reading.stamp and not draft.is_checked:
            # Only the block has changed, so the page asserts what it did before.
            asserted, open_before = set(map(follow, old.facts)), set(map(follow, old.doubtful))
            doubtful = [fact for fact in doubtful if follow(fact) in asserted or follow(fact) in open_before]
        elif (expanded := self._expanded(draft)) is not None:
            # Expansion shows inline annotations and all of a page's categories, but nothing of #set.
            asserted = set(map(follow, expanded))
            doubtful = [fact for fact in doubtful if follow(fact) in asserted or not _is_link(fact)]
        else:
            return [], doubtful
        confirmed = [fact for fact in doubtful if follow(fact) in asserted and not fact.subject.subobject]
        return confirmed, [fact for fact in doubtful if fact not in confirmed]

    def _expanded(self, draft: Draft) -> tuple[Fact, ...] | None:
        if not self._expansions:
            return None
        self._expansions -= 1
        try:
            return self._context.expand(draft).facts
        except ApiError:
            return None


def _is_link(fact: Fact) -> bool:
    return fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF) and not fact.subject.subobject


def _resembles(fact: Fact, lines: list[tuple[Slot, Fact | None]]) -> bool:
    return any(
        fact.subject == subject and (fact.predicate == predicate or (line is not None and fact.value == line.value))
        for (subject, predicate), line in lines
    )


def _unnamed(facts: Iterable[Fact]) -> set[Fact]:
    """The names of anonymous subobjects are hashes, which differ between versions of SMW."""
    return {Fact(_nameless(subject), predicate, _value(value)) for subject, predicate, value in facts}


def _value(value: Value) -> Value:
    return _nameless(value) if isinstance(value, Page) else value


def _nameless(page: Page) -> Page:
    return Page(page.namespace, page.name, "_") if page.is_anonymous else page
