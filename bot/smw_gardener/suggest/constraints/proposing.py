"""From the evidence to the constraints that are offered."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Page
from smw_gardener.suggest import notation, pairs
from smw_gardener.suggest.constraints import amounts, counts, patterns, values
from smw_gardener.suggest.constraints.forms import Field
from smw_gardener.suggest.constraints.groups import Check, Group
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.graph import Graph
from smw_gardener.suggest.odds import beats_chance, lower_bound
from smw_gardener.suggest.pairs import Mask
from smw_gardener.suggest.present import PresentRules
from smw_gardener.suggest.suggestions import Grade, Keys, Statement, SuggestedConstraint
from smw_gardener.wiki.protocol import Progress

_MIN_PAGES = 10
_LIKELY_SHARE = 0.9
_LIKELY_SHARE_IN_A_FORM = 0.5
_SURE_SHARE = 0.97
_SURE_BOUND = 0.9
_EXAMPLES = 3
_TASK = "Looking for constraints"
_CHECKS: dict[str, Callable[[Group], Check | None]] = {
    "required": counts.required,
    "value category": values.value_category,
    "pattern": patterns.pattern,
    "closed list": values.closed_list,
    "unique": counts.unique,
    "value namespace": values.value_namespace,
    "single": counts.single,
    "range": amounts.value_range,
}
_KINDS = ("order", *_CHECKS)
"""The most useful first."""
_MAKES_NEEDLESS = {"value category": ("closed list", "value namespace"), "closed list": ("pattern",)}


class _Offer(NamedTuple):
    group: Group
    check: Check
    grade: Grade
    is_declared: bool = False


def suggested_constraints(
    evidence: Evidence,
    graph: Graph,
    fields: Mapping[tuple[Page, Page], Field],
    present: PresentRules,
    settled: Set[str],
    progress: Progress,
) -> list[SuggestedConstraint]:
    """`graph` has the facts with the sure rules in force. `settled` are the names not to offer."""
    offers: list[_Offer] = []
    for done, predicate in enumerate(evidence.properties):
        progress(_TASK, done, len(evidence.properties))
        offers += _Finder(evidence, graph, fields, predicate).offers()
    progress(_TASK, len(evidence.properties), len(evidence.properties))
    offers.sort(key=_rank)
    are_checked = present.check([offer.check.probe for offer in offers])
    found = (_suggestion(offer) for offer, is_checked in zip(offers, are_checked, strict=True) if not is_checked)
    return [each for each in found if each and each.name not in settled]


class _Finder:
    """Goes through the categories that use one property, the widest first."""

    def __init__(
        self, evidence: Evidence, graph: Graph, fields: Mapping[tuple[Page, Page], Field], predicate: int
    ) -> None:
        self._evidence, self._graph, self._fields, self._predicate = evidence, graph, fields, predicate
        self._said: dict[str, Mask] = defaultdict(lambda: np.zeros(len(evidence.terms), bool))
        self._shares: dict[tuple[int, str], float] = {}

    def offers(self) -> Iterator[_Offer]:
        """What holds in one category is not said again of a part of it."""
        groups = list(self._groups())
        tried = len(_KINDS) * max(len(groups), len(self._evidence.properties))
        for group in groups:
            for offer in chain(self._from_form(group), self._from_facts(group, tried)):
                if not self._is_said(group, topic := _topic(offer.check)):
                    for each in (topic, *_MAKES_NEEDLESS.get(topic, ())):
                        self._said[each][group.members] = True
                    yield offer

    def _is_said(self, group: Group, topic: str) -> bool:
        pages = group.members if topic == "required" else group.holders
        return topic in self._said and bool(self._said[topic][pages].mean() >= _LIKELY_SHARE)

    def _groups(self) -> Iterator[Group]:
        evidence, in_category, predicate = self._evidence, self._evidence.in_category, self._predicate
        memberships = pairs.of_subjects(evidence.stated.of(in_category), evidence.stated.having(predicate))
        categories, holders = pairs.counted(pairs.values(memberships))
        sizes = pairs.rows(evidence.stated.of(in_category, True), categories)[1]
        # Of two categories with the same members, the one that people name is the better.
        named = pairs.rows(evidence.typed.of(in_category, True), categories)[1]
        for place in np.lexsort((-named, sizes, -holders)):
            category = int(categories[place])
            if holders[place] >= _MIN_PAGES or (evidence.page(category), evidence.page(predicate)) in self._fields:
                yield Group(evidence, self._graph, category, predicate, self._graph.having(in_category, category))

    def _from_form(self, group: Group) -> Iterator[_Offer]:
        if field := self._fields.get((self._evidence.page(group.category), self._evidence.page(group.predicate))):
            for check in filter(None, _declared(group, field.options)):
                if _share(check) >= _LIKELY_SHARE_IN_A_FORM:
                    grade: Grade = "sure" if _share(check) >= _SURE_SHARE else "likely"
                    yield _Offer(group, replace(check, text=f"{check.text} {field.form} asks for it."), grade, True)

    def _from_facts(self, group: Group, tried: int) -> Iterator[_Offer]:
        checks = [make(group) for kind, make in _CHECKS.items() if not self._is_said(group, kind)]
        above = pairs.values(pairs.of_subjects(self._evidence.supercategories, np.array([group.category]))).tolist()
        for check in filter(None, [*checks, *amounts.date_orders(group)]):
            hits, trials, share = len(check.meeting), len(check.meeting) + len(check.breaking), _share(check)
            # Where most pages of a category meet a check, nearly all do in one of its many subcategories, by luck.
            chance = max([check.chance, *(self._shares.get((wider, check.name), 0) for wider in above)])
            self._shares[group.category, check.name] = share
            if share >= _LIKELY_SHARE and beats_chance(hits, trials, chance, tried):
                is_sure = check.can_be_sure and share >= _SURE_SHARE and lower_bound(hits, trials) >= _SURE_BOUND
                yield _Offer(group, check, "sure" if is_sure else "likely")


def _topic(check: Check) -> str:
    return check.name if check.kind == "order" else check.kind


def _declared(group: Group, options: Mapping[str, str]) -> Iterator[Check | None]:
    evidence = group.evidence
    if "mandatory" in options:
        yield counts.required(group)
    if "unique" in options:
        yield counts.unique(group)
    with suppress(BadValue):
        if choices := [text.strip() for text in options.get("values", "").split(",") if text.strip()]:
            yield values.closed_list(group, choices)
    with suppress(BadValue):
        name = options.get("values from category")
        if name and (category := evidence.number(evidence.context.category(name))) is not None:
            yield values.value_category(group, category)
    name = options.get("values from namespace")
    if name and (namespace := evidence.site.find_namespace(name)) is not None:
        yield values.value_namespace(group, namespace)


def _share(check: Check) -> float:
    return len(check.meeting) / max(1, len(check.meeting) + len(check.breaking))


def _rank(offer: _Offer) -> tuple[bool, bool, bool, int, int]:
    check = offer.check
    kind = _KINDS.index(check.kind)
    return not len(check.breaking), not offer.is_declared, offer.grade != "sure", kind, -len(check.meeting)


def _suggestion(offer: _Offer) -> SuggestedConstraint | None:
    group, check, evidence = offer.group, offer.check, offer.group.evidence
    category, predicate = evidence.page(group.category), evidence.page(group.predicate)
    name = notation.one_line(f"{category.name}: {check.name}")
    choices: list[Keys] = [
        {"name": name, **check.keys}
        if "rule" in check.keys
        else {"name": name, "if": query, "property": group.name, **check.keys}
        for query in notation.category_queries(category)
    ]
    keys = notation.first_faithful(evidence.context, "constraint", choices, [category, predicate, *check.terms])
    if not keys:
        return None
    said = ""
    if check.kind == "required":
        said = notation.annotation(evidence.context, "Requires property", f"Property:{group.name}")
    shown = pairs.of_subjects(group.stated, check.meeting[:_EXAMPLES])[:_EXAMPLES]
    ends = zip(pairs.subjects(shown).tolist(), pairs.values(shown).tolist(), strict=True)
    return SuggestedConstraint(
        name=name,
        kind=check.kind,
        text=check.text,
        grade=offer.grade,
        support=len(check.meeting),
        confidence=round(_share(check), 3),
        examples=[Statement(evidence.title(page), f"{group.name}::{evidence.label(value)}") for page, value in ends],
        keys=keys,
        wikitext=said or notation.template_call("constraint", keys),
        wikitext_page=evidence.title(group.category if said else group.predicate),
        category=evidence.title(group.category),
        breaks=[evidence.title(page) for page in check.breaking.tolist()],
    )
