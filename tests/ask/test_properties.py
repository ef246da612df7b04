"""Seeded checks of the translation: against the plain meaning of a tree, through LP notation, and with bad input."""

import re
from contextlib import suppress
from random import Random

import pytest

from ask.asking import garden_of
from ask.random_queries import Maker
from smw_gardener.answers.containment import Terminology
from smw_gardener.engine.engine import Engine
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning.concepts import Concepts
from smw_gardener.model.errors import Origin, RuleError
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import holds
from smw_gardener.model.rules import FACT, PAGE, Atom, Row, Var
from smw_gardener.model.values import Date, Number, Text
from smw_gardener.syntax.ask import tree
from smw_gardener.syntax.ask.conclusions import compile_if_then
from smw_gardener.syntax.ask.containment import is_within
from smw_gardener.syntax.ask.functions import fits, title_key
from smw_gardener.syntax.ask.lp_text import lp_text
from smw_gardener.syntax.ask.parser import parse
from smw_gardener.syntax.ask.premise import query_conditions
from smw_gardener.syntax.ask.request import parse_request
from smw_gardener.syntax.ask.requirements import compile_if_require
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.entry import Entry
from smw_gardener.syntax.lp import compile_lp

X = Var("x")


@pytest.fixture(scope="module")
def closure(tmp_path_factory):
    pages = {title: re.sub("{{DEFAULTSORT.*", "", text) for title, text in Maker(Random(3)).wiki().items()}
    with garden_of(tmp_path_factory.mktemp("wiki"), pages) as opened:
        yield opened.reasoner.closure()


@pytest.fixture(scope="module")
def meaning(closure):
    return Meaning([held.values for held in closure.rows(FACT, None, None, None)])


class Meaning:
    """Whether a value fits a tree, read straight off the facts."""

    def __init__(self, facts):
        self.facts = facts
        self.pages = {subject for _, subject, _ in facts if subject.namespace in (0, 12) and not subject.subobject}

    def values(self, step, x):
        if isinstance(step, tree.Field):
            return [x.fields[step.index]]
        pairs = [(o, s) if step.inverse else (s, o) for p, s, o in self.facts if p == step.predicate]
        return [value for start, value in pairs if start == x]

    def fits(self, node, x):
        match node:
            case tree.Conjunction(parts) | tree.Disjunction(parts):
                return (all if isinstance(node, tree.Conjunction) else any)(self.fits(part, x) for part in parts)
            case tree.Negation(part):
                return not self.fits(part, x)
            case tree.InCategory(category):
                return (IN_CATEGORY, x, category) in self.facts
            case tree.InNamespace(number):
                return x.namespace == number
            case tree.Has(step, value):
                return any(self.fits(value, y) for y in self.values(step, x))
            case tree.Aggregation("count", [path], result):
                return self.fits(result, Number(len(self.values(path.step, x))))
            case tree.Like(pattern, matches, view):
                text = title_key(x) if view == "title" else x.text if isinstance(x, Text) else x.url
                return bool(re.fullmatch(pattern.replace("?", ".").replace("*", ".*"), text, re.I | re.A)) == matches
            case tree.Comparison(operator, Date() as date):
                return holds(Number(x.instant), operator, Number(date.instant))
        return holds(Text(title_key(x)) if node.view == "title" else x, node.operator, node.operand)

    def results(self, node):
        return {page for page in self.pages if self.fits(node, page)}


def builder_for(closure, text=""):
    return Builder(closure.context, "test", Origin("test"), text)


def test_the_program_and_its_lp_text_mean_what_the_query_does(closure, meaning):
    engine, maker = Engine.in_memory(), Maker(Random(4), extended=True)
    engine.state("wiki", [*(Row(FACT, fact) for fact in meaning.facts), *(Row(PAGE, (p,)) for p in meaning.pages)])
    nonempty = 0
    for i in range(80):
        query = maker.query() if i % 40 else " ".join(f"<q>{maker.query(1)} OR [[Near::+]]</q>" for _ in range(25))
        builder = builder_for(closure)
        builder.add(Atom("@answer", (X,)), query_conditions(builder, query, X))
        programs = [builder.program]
        if i % 3 == 1:
            compile_lp(reread := builder_for(closure, lp_text(builder.program, closure.site)))
            programs.append(reread.program)
        expected = meaning.results(parse(builder, query))
        nonempty += bool(expected)
        for program in programs:
            engine.update(program)
            assert {held.values[0] for held in engine.rows("@answer", None)} & meaning.pages == expected, query
    assert nonempty > 40


def test_containment_is_sound(closure, meaning):
    maker = Maker(Random(5), extended=True)
    definitions = Terminology(closure, Settings()).definitions(Concepts(closure.pages, closure.context))
    nodes = [parse(builder_for(closure), maker.query(i % 2)) for i in range(50)]
    results = {node: meaning.results(node) for node in nodes}
    proven = [(a, b) for a in nodes for b in nodes if a != b and is_within(a, b, definitions)]
    assert len(proven) > 10
    assert [(a, b) for a, b in proven if not results[a] <= results[b]] == []


def test_no_pattern_runs_away():
    assert not fits("a" * 50_000, "*a" * 2_000 + "b")
    assert fits("abab", "*ab")
    assert not fits("ab", "ab*b")


def test_any_text_is_compiled_or_refused_with_a_rule_error(closure):
    random = Random(6)
    maker = Maker(random, extended=True)
    pieces = [*"[]|:.;?!+-<>~*()=#@{}¬ \n\x00", "[[", "]]", "::", "||", "<q>", "</q>", " NOT ", " OR ", " AND ", "?v"]
    pieces += ["today", "sum(", "max(", ")::", "|+depth=1", "|?Near", "|sort=", "|+index=1", "9" * 400, "Concept:"]

    def garbled(text):
        for _ in range(random.randrange(4)):
            at = random.randrange(len(text) + 1)
            text = text[:at] + random.choice(pieces) + text[at + random.choice([0, 0, 1, 5]) :]
        return text

    accepted = 0
    for _ in range(700):
        condition, other = garbled(f"[[Size::?v]] {maker.query(1)}"), garbled(maker.query(1))
        conclusion = garbled(random.choice(["[[Size::?v * 2]]", "[[Poll::today;?v]]", "[[Category:Spa]]"]))
        with suppress(RuleError):
            parse_request(builder_for(closure), other)
        with suppress(RuleError):
            compile_if_then(Entry("rule", {"if": condition, "then": conclusion}, Origin("test")), closure.context)
        with suppress(RuleError):
            compile_if_require(
                Entry("constraint", {"if": condition, "require": other}, Origin("test")), closure.context
            )
            accepted += 1
    assert accepted > 70
