"""The parts of a proof in plain sentences."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import cast

from smw_gardener.explain.comparisons import compared
from smw_gardener.explain.parts import Absent, Aside, Check, Part, Step, Tally, Unmet
from smw_gardener.explain.sentences import Sentence, Span, joined, said
from smw_gardener.explain.steps import MAX_COUNTED
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.messages.catalogue import Catalogue
from smw_gardener.model.rules import (
    FACT,
    PAGE,
    REJECTED,
    STATED,
    TODAY,
    VIOLATION,
    Aggregate,
    Atom,
    Constraint,
    Row,
    Term,
    Var,
)
from smw_gardener.model.values import Number, Page, Record, Text, Value
from smw_gardener.model.wording import PLACEHOLDER, counted, translated
from smw_gardener.syntax.ask.defaults import EXCLUDED, OVERRIDDEN
from smw_gardener.syntax.ask.relations import CONCEPT_IN, CONCEPT_MEMBER, SORTED_AS
from smw_gardener.syntax.compiler.scope import INCLUDES
from smw_gardener.syntax.kwrl import relations as kwrl

ASIDES = {
    PAGE: ("the page {a} exists", "there is no page {a}"),
    TODAY: ("today is {a}", ""),
    REJECTED: ("SMW rejected {c} as the value of {a} on {b}", ""),
    INCLUDES: ("{b} includes this rule", "{b} does not include this rule"),
    CONCEPT_MEMBER: ("{b} is in {a}", "{b} is not in {a}"),
    CONCEPT_IN: ("{a} is in {b}, and so are its members", "{a} is not in {b}"),
    SORTED_AS: ("{a} is sorted as {b}", ""),
    kwrl.TRIPLE: ("{b} states that {fact}", "{b} does not state that {fact}"),
    kwrl.ASSERTED: ("a person stated that {fact}", "no person stated that {fact}"),
    kwrl.AUTHOR: ("{f} added that {fact}", "it was not added by {f} that {fact}"),
    kwrl.DATE: ("it was added on {f} that {fact}", "it was not added on {f} that {fact}"),
    kwrl.ORIGIN: ("it rests on {f} that {fact}", "it does not rest on {f} that {fact}"),
    kwrl.VOTE: ("{f} voted {g} on whether {fact}", "there is no such vote by {f} on whether {fact}"),
    kwrl.SPACE: ("{b} is in the space {a}", "{b} is not in the space {a}"),
    OVERRIDDEN: ("{b} has another value for {a}", "{b} has no other value for {a}"),
    EXCLUDED: ("{b} is in a category that excludes {a}", "{b} is in no category that excludes {a}"),
    "excepted": ("{a} is among the rule's exceptions", ""),
}
"""What a row of a helper relation means, and what its absence means. Others go unsaid.

{a}, {b}, … are its values, and {fact} is the fact that {c}, {d} and {e} make.
"""

_VERBS = {IN_CATEGORY: "is in", SUBCATEGORY_OF: "is a subcategory of", SUBPROPERTY_OF: "is a subproperty of"}
_IS_VERB = re.compile(
    r"(?:Has|Is|Was|Requires|Expects|Forbids|Contains|Includes|Knows|Needs|Owns|Uses)(?: |$)"
    r"|(?:\w*[^\Wsu]s|Died|Lived|Studied|Worked) (?:at|for|from|in|on|to|with)$"
)
_NEEDS_IS = re.compile(r"(?!Not )\w[\w ]* (?:at|by|for|from|in|of|on|to|with)$")
_AGGREGATES = {
    "count": "number of",
    "list": "number of",
    "sum": "sum of the",
    "min": "least of the",
    "max": "greatest of the",
}
_ANY_CONSTRAINT = Constraint("", "a constraint", "", (), "warning")
"""Stands for a constraint that is not known, since its page or rule is in doubt."""
_MAX_LISTED = 12
_CACHED = 50_000


class Words:
    """`label` names a value. Where properties have English names, "Part of" becomes "is part of"."""

    def __init__(
        self, label: Callable[[Value], str], constraints: Iterable[Constraint] = (), is_english: bool = True,
        messages: Catalogue | None = None,
    ) -> None:  # fmt: skip
        """With `messages`, reasons and violations are in that language."""
        self._messages = messages
        self._label, self._is_english = lru_cache(_CACHED)(label), is_english
        self._name = lru_cache(_CACHED, typed=True)(self._named)
        self._verb = lru_cache(_CACHED)(self._as_verb)
        self._constraints = {constraint.key: constraint for constraint in constraints}

    def name(self, term: Term | None, unknown: str = "something") -> Sentence:
        if term is None or isinstance(term, Var):
            return said(unknown)
        return self._name(term)

    def listed(self, term: Term) -> Sentence:
        """A Record is read as a list."""
        if not isinstance(term, Record):
            return self.name(term)
        names = [self.name(field) for field in term.fields[:_MAX_LISTED] if field]
        if len(term.fields) > _MAX_LISTED:
            names.append(said("…"))
        return joined(names, last=", ")

    def constraint(self, violation: Row | Atom) -> Constraint:
        values = violation.values if isinstance(violation, Row) else violation.args
        key = values[1].text if isinstance(values[1], Text) else ""
        return self._constraints.get(key, _ANY_CONSTRAINT)

    def reason(self, step: Step) -> Sentence:
        """The words of the rule's author, if any."""
        return self._filled(step.rule.reason, {var.name: value for var, value in step.instances[0].bindings.items()})

    def part(self, part: Part) -> Sentence:
        match part:
            case Row(relation, values) if relation == VIOLATION:
                constraint = self.constraint(part)
                fields = zip(constraint.variables, cast("Record", values[2]).fields, strict=True)
                return self._filled(constraint.message, {name: value for name, value in fields if value})
            case Row():
                return self._fact(*part.values)
            case Absent(atom):
                return self._absent(atom)
            case Aside(row):
                return self._aside(Atom(*row), 0)
            case Check():
                return compared(part, self.name, self.listed)
            case Tally():
                return self._tally(part)
        return self._unmet(part)

    def fact(self, atom: Atom) -> Sentence:
        return self._fact(*atom.args)

    def _fact(self, predicate: Term, subject: Term, value: Term) -> Sentence:
        verb = self._verb(predicate)
        if isinstance(value, Var) and not verb:
            return said(self.name(subject, "some page"), " has a value for ", self.name(predicate, "some property"))
        middle = verb or said("has ", self.name(predicate, "some property"), ":")
        return said(self.name(subject, "some page"), " ", middle, " ", self.name(value))

    def others(self, unmet: Unmet) -> str:
        if unmet.is_cut:
            return f"the first {unmet.others + 1:,} of many matches were tried"
        if not unmet.others:
            return ""
        return f"{unmet.others:,} other {'match stops' if unmet.others == 1 else 'matches stop'} there too"

    def _named(self, value: Value) -> Sentence:
        return (Span(f'"{self._label(value)}"' if isinstance(value, Text) else self._label(value), value),)

    def _as_verb(self, predicate: Term) -> Sentence:
        """Nothing if the property's name cannot serve as one."""
        if isinstance(predicate, Var):
            return ()
        if predicate in _VERBS:
            return said(_VERBS[predicate])
        name = self._label(predicate)
        if not isinstance(predicate, Page):
            return (Span(name, predicate),)
        lowered = (Span(name[0].lower() + name[1:] if name[1:2].islower() else name, predicate),)
        if self._is_english and _IS_VERB.match(name):
            return lowered
        return said("is ", lowered) if self._is_english and _NEEDS_IS.match(name) else ()

    def _absent(self, atom: Atom) -> Sentence:
        if atom.relation not in (FACT, STATED):
            return self._aside(atom, 1)
        predicate, subject, value = atom.args
        who, name, verb = self.name(subject), self.name(predicate, "any property"), self._verb(predicate)
        if atom.relation == STATED:
            return said("no page states that ", self.fact(atom))
        if isinstance(subject, Var):
            return said("no page", self.fact(atom)[1:])
        if isinstance(value, Var):
            return (
                said(who, " is in no category") if predicate == IN_CATEGORY else said(who, " has no value for ", name)
            )
        if verb and verb[0].text.startswith("is "):
            rest = (verb[0]._replace(text=verb[0].text[3:]), *verb[1:])
            return said(who, " is not ", rest, " ", self.name(value))
        if verb and verb[0].text.startswith("has "):
            return said(who, " does not have ", (verb[0]._replace(text=verb[0].text[4:]),), " ", self.name(value))
        return said(who, " does not have ", name, ": ", self.name(value))

    def _aside(self, atom: Atom, sign: int) -> Sentence:
        template = (ASIDES.get(atom.relation) or ASIDES.get(atom.relation.partition(" ")[0], ("", "")))[sign]
        names = dict(zip("abcdefgh", atom.args, strict=False))

        def one(name: str) -> Sentence:
            return self.fact(Atom(FACT, atom.args[2:5])) if name == "fact" else self.name(names[name], "any")

        return said(*(one(piece) if i % 2 else piece for i, piece in enumerate(PLACEHOLDER.split(template))))

    def _tally(self, tally: Tally) -> Sentence:
        aggregate, result = tally.aggregate, tally.result
        if aggregate.aggregator == "list" and aggregate.atom.relation != FACT and not tally.is_cut:
            return ()
        noun, what = _AGGREGATES[aggregate.aggregator], self._counted(aggregate)
        total = self.name(Number(len(result.fields)) if isinstance(result, Record) else result, "not defined")
        cut = f" (the first {MAX_COUNTED} are shown)" if tally.is_cut else ""
        return said(f"the {noun} ", what, " is ", total, cut)

    def _counted(self, aggregate: Aggregate) -> Sentence:
        if aggregate.atom.relation != FACT:
            return said("values that fit")
        predicate, subject, value = aggregate.atom.args
        name, where = self.name(predicate, "any property"), self.name(subject, "all pages")
        if aggregate.value == subject:
            having = said("in ") if predicate == IN_CATEGORY else said("with ", name, ": ")
            return said("pages ", having, self.name(value, "any value"))
        if aggregate.value == predicate:
            return said("properties of ", where)
        return said("categories of ", where) if predicate == IN_CATEGORY else said("values for ", name, " on ", where)

    def _unmet(self, unmet: Unmet) -> Sentence:
        stops = joined(map(self.part, unmet.stops))
        met = [sentence for sentence in map(self.part, unmet.met) if sentence]
        if len(met) > _MAX_LISTED:
            met[1:-1] = [said(f"{counted(len(met) - 2, 'more condition')} hold")]
        others = self.others(unmet)
        if not stops:
            return ()
        sentence = said(joined(met), ", but ", stops) if met else stops
        return said(sentence, f" ({others})") if others else sentence

    def _filled(self, template: str, values: Mapping[str, Value]) -> Sentence:
        def one(name: str) -> Sentence:
            if (value := values.get(name)) is None:
                return said(f"{{{name}}}")
            return said(value.text[:300]) if isinstance(value, Text) else self.listed(value)

        if self._messages:
            template = translated(template, values, self._messages)
        return said(*[one(piece) if i % 2 else piece for i, piece in enumerate(_pieces(template))])


@lru_cache(maxsize=1024)
def _pieces(template: str) -> list[str]:
    """Splits a reason or a message into words and the names of its placeholders, in turn."""
    return PLACEHOLDER.split(" ".join(template.split()))
