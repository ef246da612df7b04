"""Reads one page with answers to those of its queries on which its annotations depend."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from smw_gardener.model.facts import Fact
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Gap, Rejected
from smw_gardener.wiki.queries.facts import EVERY_PAGE, Facts
from smw_gardener.wiki.queries.printing import Printed, printed
from smw_gardener.wiki.queries.request import Request, read_request
from smw_gardener.wiki.queries.unsure import Faulty, Unsure
from smw_gardener.wiki.queries.variants import Variant
from smw_gardener.wiki.wikitext import Extracted, markers
from smw_gardener.wiki.wikitext.expander import Frame
from smw_gardener.wiki.wikitext.functions import Asker, is_query
from smw_gardener.wiki.wikitext.invocation import Invocation
from smw_gardener.wiki.wikitext.tree import parse_braces

Read: TypeAlias = Callable[[Asker], Extracted]
"""Reads the page, and hands each of its queries to the asker."""

UNKNOWN_ORDER = "its annotations depend on the order or the link texts of a query's results, which only the wiki knows"
UNKNOWN_MARKUP = "its annotations depend on whether format=list prints markup, which is a setting of the wiki"
_NOT_IMPORTED = "it lacks import-annotation=true, and SMW then keeps the #set calls of its template only on some pages"
_COST_OF_QUERY = 1_000
"""In characters of the expander's budget for a page."""


@dataclass
class Answered:
    found: Extracted
    reasons: dict[str, str] = field(default_factory=dict)
    """For each call that got no answer, as `Extracted.unevaluated` names it: why."""
    waits_for: set[Page] = field(default_factory=set)
    """The pages whose gaps kept a query from an answer."""
    needs_plain_lists: set[Page] = field(default_factory=set)
    """The pages with a `format=list` that was read without markup, since the annotations work only that way."""


class Answers:
    """Remembers the text of each query, since many pages may ask the same. A sure answer never changes."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._known: dict[object, tuple[Printed, Variant, set[Page]]] = {}

    def text(self, request: Request, variant: Variant) -> Printed:
        key = (repr(request), variant.order, variant.wraps_lists)
        if key not in self._known:
            self._known[key] = self._find(request, Variant(variant.order, variant.wraps_lists))
        text, used, consulted = self._known[key]
        variant.has_guessed |= used.has_guessed
        variant.has_list |= used.has_list
        self._facts.consulted |= consulted
        return text

    def _find(self, request: Request, variant: Variant) -> tuple[Printed, Variant, set[Page]]:
        facts = self._facts
        of_page, facts.consulted = facts.consulted, set()
        try:
            return printed(request, facts, variant), variant, self._consulted()
        finally:
            of_page |= self._consulted()
            facts.consulted = of_page

    def _consulted(self) -> set[Page]:
        return {EVERY_PAGE} if EVERY_PAGE in self._facts.consulted else self._facts.consulted


def answered(first: Extracted, read: Read, answers: Answers) -> Answered:
    """`first` is what the page states with no answers."""
    wanted = set(filter(is_query, first.unevaluated))
    plain = _Reading(read, answers, wanted, Variant())
    readings = plain.with_other_orders()
    result = Answered(_agreed([each.found for each in readings], UNKNOWN_ORDER))
    if plain.variant.has_list:
        wrapped = _Reading(read, answers, wanted, Variant(wraps_lists=True))
        if wrapped.faults <= plain.faults:
            others = wrapped.with_other_orders()
            readings += others
            with_markup = _agreed([each.found for each in others], UNKNOWN_ORDER)
            result.found = _agreed([result.found, with_markup], UNKNOWN_MARKUP)
        elif plain.found.facts != wrapped.found.facts:
            result.needs_plain_lists = plain.with_lists
    for reading in readings:
        result.reasons = reading.reasons | result.reasons
        result.waits_for |= reading.waits_for
    if any(reading.found.directives != first.directives for reading in readings):
        # A rule is trusted for the page that it stands on, so no other page may have a say in its text.
        result.found = first
        result.reasons = dict.fromkeys(wanted, "a rule or a concept depends on it")
    return result


class _Reading:
    """The page in one variant. A query that only displays costs nothing, since only the `wanted` ones are answered."""

    def __init__(self, read: Read, answers: Answers, wanted: set[str], variant: Variant) -> None:
        self._read, self._answers, self._wanted, self.variant = read, answers, set(wanted), variant
        self._is_in_template = False
        while True:  # an answer may show that further queries matter
            self.reasons: dict[str, str] = {}
            self.waits_for: set[Page] = set()
            self.with_lists: set[Page] = set()
            self._unimported: set[str] = set()
            self.faults = 0
            before = len(self._wanted)
            self.found = read(self._answer)
            self._wanted.update(filter(is_query, self.found.unevaluated))
            if len(self._wanted) == before:
                break
        self.reasons = dict.fromkeys(self._unimported, _NOT_IMPORTED) | self.reasons
        self.faults += len(self.found.rejected) + len(self.found.refused_names)

    def with_other_orders(self) -> list["_Reading"]:
        if not self.variant.has_guessed:
            return [self]
        variants = (replace(self.variant, order="reversed"), replace(self.variant, order="rotated"))
        return [self, *(_Reading(self._read, self._answers, self._wanted, variant) for variant in variants)]

    def _answer(self, call: Invocation, arguments: list[str]) -> str | None:
        if call.label not in self._wanted:
            return None
        if function := markers.first_unknown(*arguments):
            if is_query(function):
                self._wanted.add(function)
            self.reasons.setdefault(call.label, f"its arguments depend on {function}")
            return None
        call.expander.spend(_COST_OF_QUERY)
        try:
            return self._text(call, arguments)
        except Unsure as doubt:
            self.reasons.setdefault(call.label, str(doubt))
            self.waits_for |= doubt.pages
            self.faults += isinstance(doubt, Faulty)
            return None

    def _text(self, call: Invocation, arguments: list[str]) -> str:
        if any(markers.MISSING in argument or markers.QUOTE in argument for argument in arguments):
            raise Unsure("it holds a tag such as <nowiki>, or a template that is missing")
        request = read_request(call.name, arguments)
        text, calls_templates = self._answers.text(request, self.variant)
        if request.format == "list":
            self.with_lists.add(call.frame.page)
        if not calls_templates:
            return text
        if self._is_in_template:
            raise Unsure("it calls a template from within the template of another query")
        imports = request.is_on("import-annotation")
        self._is_in_template = True
        try:
            with call.expander.guarded_by("" if imports else call.label):
                text = call.expander.expand(parse_braces(text), Frame(call.expander.page))
        finally:
            self._is_in_template = False
        if imports:
            return text
        self._unimported.add(call.label)
        return f"[[SMW::off]]{text}[[SMW::on]]"


def _agreed(variants: Sequence[Extracted], cause: str) -> Extracted:
    """What the page states in every variant, with a gap for each property in which they differ."""
    first = variants[0]
    said: list[set[Fact | Rejected]] = [{*each.facts, *each.rejected} for each in variants]
    shared = set.intersection(*said)
    differing = sorted({statement.predicate for statement in set.union(*said) - shared})
    gaps = [*(gap for each in variants for gap in each.gaps), *(Gap(cause, predicate) for predicate in differing)]
    return replace(
        first,
        facts=tuple(fact for fact in first.facts if fact in shared),
        rejected=tuple(each for each in first.rejected if each in shared),
        templates=tuple(sorted({page for each in variants for page in each.templates})),
        consulted=tuple(sorted({page for each in variants for page in each.consulted})),
        unevaluated=tuple(dict.fromkeys(function for each in variants for function in each.unevaluated)),
        possible_categories=first.possible_categories if len(variants) == 1 else None,
        gap="",
        gaps=tuple(dict.fromkeys(gaps)),
    )
