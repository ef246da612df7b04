"""Finds what a page's annotations may take from SMW's store through `#ask` and `#show`, whatever their format is."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, CONCEPT, Page
from smw_gardener.wiki.protocol import Lookup
from smw_gardener.wiki.queries.request import read_request
from smw_gardener.wiki.wikitext import markers, read_page
from smw_gardener.wiki.wikitext.expander import Frame
from smw_gardener.wiki.wikitext.functions import unanswered
from smw_gardener.wiki.wikitext.invocation import Invocation

_SOME_ANSWER = "7310582964"
"""Stands for any answer: it is a title, a number and a true condition, and no page is likely to hold it."""
_MAX_ROUNDS = 10
_CONDITION = re.compile(r"\[\[(?!:)([^\[\]:|]+):([:=]|[^\[\]]*)")
_ONE_PAGE = re.compile(r"\s*\[\[((?:(?!::)[^\[\]|+~!<>*])+)\]\]\s*")


class _Query(NamedTuple):
    function: str
    arguments: tuple[str, ...]
    through: tuple[Page, ...]


def lookups(page: Page, text: str, schema: Schema, source: Callable[[Page], str | None]) -> tuple[Lookup, ...]:
    """A gap names only one query that it depends on. So those that are found get answers, which shows the next."""
    tracer = _Tracer()
    for _ in range(_MAX_ROUNDS):
        answers = (_SOME_ANSWER, "") if tracer.feeding else ("",)
        readings = [read_page(page, text, schema, source, asker=partial(tracer.ask, answer)) for answer in answers]
        if not tracer.follow([cause for found in readings for cause in found.unevaluated]):
            break
    return tuple(dict.fromkeys(lookup for query in tracer.feeding for lookup in _lookups_of(query, schema)))


def terms_in(conditions: str, schema: Schema) -> Iterator[Page]:
    """The properties, categories and concepts that conditions name. A name that is none is passed over."""
    for name, rest in _CONDITION.findall(conditions):
        namespace = schema.site.namespace_number(name)
        if rest in (":", "="):
            yield from _properties(name, schema)
        elif namespace == CATEGORY and _SOME_ANSWER in rest:
            yield IN_CATEGORY
        elif namespace in (CATEGORY, CONCEPT):
            for each in rest.split("||"):
                with suppress(BadValue):
                    yield schema.site.page_in(namespace, each.partition("|")[0])


class _Tracer:
    """Gives each query a name of its own, and notes which ones stand in the arguments or the branches of others."""

    def __init__(self) -> None:
        self.feeding: dict[_Query, None] = {}
        self._numbers: dict[_Query, int] = {}
        self._by_label: dict[str, _Query] = {}
        self._needs: dict[str, set[str]] = defaultdict(set)

    def ask(self, answer: str, call: Invocation, arguments: list[str]) -> str:
        """Gives `answer` to the queries that are known to feed annotations, and none to the others."""
        known = tuple(markers.with_unknown_as(_SOME_ANSWER, argument) for argument in arguments)
        query = _Query(call.name, known, _templates_to(call.frame))
        if query in self.feeding:
            return answer
        call = replace(call, name=f"{call.name} {self._numbers.setdefault(query, len(self._numbers))}")
        self._by_label[call.label] = query
        self._needs[call.label].update(markers.all_unknown(*arguments))
        if guard := call.expander.guard:
            self._needs[call.label].add(guard)
            if call.expander.is_in_value:
                self._needs[guard].add(call.label)
        return unanswered(call, arguments)

    def follow(self, causes: list[str]) -> bool:
        """Takes in the calls that gaps depend on, and returns whether they lead to further queries."""
        before, labels = len(self.feeding), list(causes)
        for label in labels:
            labels += sorted(self._needs.pop(label, ()))
            if label in self._by_label:
                self.feeding[self._by_label[label]] = None
        return len(self.feeding) > before


def _templates_to(frame: Frame) -> tuple[Page, ...]:
    return (*_templates_to(frame.caller), frame.page) if frame.caller else ()


def _lookups_of(query: _Query, schema: Schema) -> Iterator[Lookup]:
    request = read_request(query.function, query.arguments)
    for term in terms_in(" ".join([request.conditions, *request.unread]), schema):
        yield Lookup(term, None, query.through)
    only_page = _only_page(request.conditions, schema)
    for path in (*(printout.name for printout in request.printouts), *request.listed("sort")):
        is_own = "." not in path and not path.startswith("-")
        for term in _printed_terms(path, schema):
            yield Lookup(term, only_page if is_own else None, query.through)


def _only_page(conditions: str, schema: Schema) -> Page | None:
    if (named := _ONE_PAGE.fullmatch(conditions)) and _SOME_ANSWER not in conditions:
        with suppress(BadValue):
            page = schema.site.page(named[1]).base
            return None if page.namespace in (CATEGORY, CONCEPT) and not named[1].startswith(":") else page
    return None


def _printed_terms(path: str, schema: Schema) -> Iterator[Page]:
    if path.lower() == "categories" or (path and schema.site.namespace_number(path) == CATEGORY):
        return iter([IN_CATEGORY])
    return terms_in(f"[[{path}]]", schema) if ":" in path else _properties(path, schema)


def _properties(path: str, schema: Schema) -> Iterator[Page]:
    for name in path.split(".") if path else ():
        with suppress(BadValue):
            if _SOME_ANSWER not in name:
                yield schema.annotated_property(name.strip().removeprefix("-"))
