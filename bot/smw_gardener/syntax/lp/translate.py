"""LP notation, as in `Uncle_of(x, z) :- Brother_of(x, y), Father_of(y, z).`, to the rule model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import cast, get_args

from lark import Token, Tree

from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, SUBPROPERTY_OF
from smw_gardener.model.functions import FUNCTIONS, TESTS, TRUE, comparison
from smw_gardener.model.rules import (
    FACT,
    SHARED_RELATIONS,
    TODAY,
    Aggregator,
    Atom,
    Call,
    Compare,
    Condition,
    Expr,
    Operator,
    Term,
    Var,
    fact_atom,
    member_atom,
    variables,
)
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CONCEPT, Boolean, Number, Page, Text, Value
from smw_gardener.syntax.ask.relations import BaseRelations
from smw_gardener.syntax.builder import TODAY_VAR, Builder
from smw_gardener.syntax.context import Misfit
from smw_gardener.syntax.lp.concepts import concept_condition, prefix_of
from smw_gardener.syntax.lp.grammar import parse
from smw_gardener.syntax.lp.review import review
from smw_gardener.syntax.lp.terms import Node, expression, name_of, naming, position

_COUNT_KNOWN = "count_known"
"""Counts the rows that are true, without waiting for those in doubt. Only built-in rules may use it."""
_WRITTEN_AS_TEXT = ("URL", "Annotation URI", "Email", "Telephone number", "Keyword", "Monolingual text")
_OPERATORS = {"==": "=", "<>": "!=", "≠": "!=", "=<": "<=", "≤": "<=", "≥": ">="}
_REMEDIES = {
    "NUMBER": "Write a number without separators, as in 5000 or 2.5.",
    "LINK": "Write a category as Person(x). A query such as [[Category:Person]] goes under the key if.",
}


@dataclass(frozen=True)
class Denial:
    """A statement with no head, or with `not` before it: `subject` breaks the constraint whenever the body holds."""

    subject: Term
    body: list[Condition]
    has_head: bool = False


def compile_lp(builder: Builder, given: Sequence[Condition] = ()) -> list[Denial]:
    """Adds the rules of the builder's text to it, and returns the constraints for the caller to word.

    Each constraint has the `given` conditions too.
    """
    denials = []
    for statement in parse(builder):
        translator = _Translator(builder)
        builder.position = position(statement) or 0
        if statement.data == "denial":
            body = [*given, *translator.body(statement.children[0], given)]
            review(builder, body)
            denials.append(Denial(translator.subject(statement, body), body))
            continue
        heads, conditions = cast("list[Node]", statement.children)
        concluded = [node for node in heads.children if _kind(node) != "negation"]
        if concluded:
            _add_rules(builder, translator, concluded, conditions)
        for node in (node for node in heads.children if _kind(node) == "negation"):
            # "not A :- B" concludes nothing. It says that A must not hold where B does, as ":- A, B" would.
            denied = Tree("conditions", [node.children[0], *(conditions.children if conditions else ())])
            body = [*given, *translator.body(denied, given)]
            review(builder, body)
            denials.append(Denial(translator.subject(denied, body), body, has_head=True))
    return denials


def _add_rules(builder: Builder, translator: "_Translator", heads: list[Node], conditions: Node | None) -> None:
    ranges = _ranges(builder, heads, conditions) if conditions else []
    body = [*ranges, *translator.body(conditions, ranges)] if conditions else []
    review(builder, body)
    for node in heads:
        extra: list[Condition] = []
        head = translator.atom(node, extra, is_head=True)
        builder.add(head, [*body, *extra])


def _ranges(builder: Builder, heads: list[Node], conditions: Node) -> list[Condition]:
    """Lets x range over all pages in `Other(x) :- x != John`, where no other condition could give it a value."""
    concluded = {str(token) for head in heads for token in _arguments(head)}
    compared: dict[Var, None] = {}
    for node in _flattened(conditions):
        sides = node.children[::2] if _kind(node) == "comparison" and _operator(node) == "!=" else ()
        if sides and all(isinstance(side, Token) for side in sides):
            for side, other in (sides, sides[::-1]):
                variable, page = expression(builder, side), expression(builder, other)
                if side in concluded and isinstance(variable, Var) and isinstance(page, Page):
                    compared[variable] = None
    if not compared:
        return []
    trial = Builder(builder.context, builder.name, builder.origin, builder.text)
    trial.constants, trial.position = builder.constants, builder.position
    binding = Tree("conditions", [node for node in _flattened(conditions) if _kind(node) != "negation"])
    bound = bound_variables(_Translator(trial).body(binding, []))
    relations = BaseRelations(builder, is_listing=False, lists_concepts=False)
    return [relations.named_pages(variable) for variable in compared if variable not in bound]


class _Translator:
    """Translates the parts of one statement."""

    def __init__(self, builder: Builder) -> None:
        self._builder, self._context = builder, builder.context
        self._predicate_variables: set[Var] = set()

    def subject(self, statement: Node, body: list[Condition]) -> Term:
        """Picks the page that gets a constraint's warning.

        That is the first variable that has a value and may stand for a page, or else the first page that is
        named.
        """
        subjects = {atom.args[1] for atom in body if isinstance(atom, Atom) and atom.relation == FACT}
        usable = bound_variables(body) - self._predicate_variables - (self._literals(body) - subjects)
        for token in _arguments(statement):
            if token.type == "NAME" and isinstance(term := expression(self._builder, token), Var) and term in usable:
                return term
        for condition in body:
            if isinstance(condition, Atom) and isinstance(condition.args[1:2] and condition.args[1], Page):
                return condition.args[1]
        remedy = "Start with a condition such as Person(x): the warning goes on the page of the first variable."
        raise self._builder.error("no condition says which page it is about.", remedy)

    def body(self, conditions: Node, outer: Sequence[Condition]) -> list[Condition]:
        """Translates conditions. Tests, aggregates and negations come last, as they need what the others bind."""
        body: list[Condition] = []
        for node in sorted(_flattened(conditions), key=_compile_order):
            context = [*outer, *body]
            if _kind(node) == "negation":
                body += self._negation(node.children[0], context)
            elif aggregate := _aggregate(node):
                body += self._aggregation(node, aggregate, context)
            elif _kind(node) == "comparison":
                left, right = (expression(self._builder, side) for side in node.children[::2])
                body.append(Compare(left, _operator(node), right))
            elif test := self._test(node, context):
                body.append(Compare(test, "=", TRUE))
            else:
                extra: list[Condition] = []
                body += [self.atom(node, extra, outer=outer), *extra]
            if TODAY_VAR in variables(*body[-2:]):
                body.append(Atom(TODAY, (TODAY_VAR,)))
        return list(dict.fromkeys(body))

    def _test(self, node: Node, others: Sequence[Condition]) -> Expr | None:
        """Reads `matches(t, "A.*")` as a function's call, where it cannot be a fact of a property of that name."""
        if not _may_be_test(node):
            return None
        first, second = (expression(self._builder, arg) for arg in node.children[1].children)
        is_typed = self._context.schema.type_of(self._context.predicate(node.children[0])).declared
        literals = self._literals(others)

        def is_literal(term: Expr) -> bool:
            return term in literals if isinstance(term, Var) else not isinstance(term, Page)

        return expression(self._builder, node) if is_literal(first) or (is_literal(second) and not is_typed) else None

    def _literals(self, body: Sequence[Condition]) -> set[Term]:
        """Collects the terms that cannot stand for a page."""
        facts = [atom.args for atom in body if isinstance(atom, Atom) and atom.relation == FACT]
        type_of = self._context.schema.type_of
        return {TODAY_VAR, *(value for p, _, value in facts if isinstance(p, Page) and type_of(p).name != "Page")}

    def _negation(self, node: Node, outer: list[Condition]) -> list[Condition]:
        if test := self._test(node, outer):
            return [Compare(test, "=", Boolean(False))]
        if _kind(node) in ("comparison", "group", "negation"):
            inner = self.body(node, outer)
            match inner:
                case [Compare(left, operator, right)] if bound_variables(outer).issuperset(variables(*inner)):
                    if not (isinstance(left, Call) or isinstance(right, Call)):
                        return [Compare(Call(comparison(operator), (left, right)), "!=", TRUE)]
            return [self._builder.negation(inner, outer)]
        extra: list[Condition] = []
        atom = self.atom(node, extra, is_negated=True)
        return [*extra, self._builder.negation([atom], outer)]

    def _aggregation(self, node: Node, aggregate: Node, outer: list[Condition]) -> list[Condition]:
        name, listed, conditions = aggregate.children
        of_true_rows = name == _COUNT_KNOWN and self._context.is_builtin
        if not of_true_rows and name not in get_args(Aggregator):
            raise self._builder.error(f"{name} is no aggregate.", "Use count, sum, min, max or list.", position(name))
        inner = self.body(conditions, outer)
        counted: list[Var] = []
        for item in listed.children:
            value = self._term(item, inner)
            counted.append(value if isinstance(value, Var) else self._assigned(value, inner))
        if name == "sum":  # two parts of equal weight both count
            counted += [v for v in variables(*inner) if v in bound_variables(inner) - {*counted, TODAY_VAR}]
        left, right = node.children[::2]
        other = expression(self._builder, right if left is aggregate else left)
        is_plain = _operator(node) == "=" and isinstance(other, Var) and other not in variables(*inner)
        result = cast("Var", other) if is_plain else self._builder.fresh()
        aggregator = "count" if of_true_rows else cast("Aggregator", str(name))
        total = replace(self._builder.aggregate(result, aggregator, counted, inner, outer), of_true_rows=of_true_rows)
        sides = (result, other) if left is aggregate else (other, result)
        return [total] if is_plain else [total, Compare(sides[0], _operator(node), sides[1])]

    def atom(
        self, node: Node, extra: list[Condition], *, is_head: bool = False, is_negated: bool = False,
        outer: Sequence[Condition] = (),
    ) -> Atom:  # fmt: skip
        """Translates an atom. Conditions that it needs beside it are added to `extra`."""
        is_opposite = _kind(node) == "minus"
        call = node.children[1] if is_opposite else node
        if _kind(call) not in (("call",) if is_opposite else ("call", "generic", "helper")) or not call.children[-1]:
            what = "conclusion" if is_head else "condition"
            remedy = "Write a category as Person(x), and a property as Born_in(x, y)."
            if isinstance(node, Token) and node.type in _REMEDIES:
                remedy = _REMEDIES[node.type]
            raise self._builder.error(f"this is not a {what}.", remedy, position(node))
        nodes = call.children[-1].children
        args = [self._term(arg, extra) for arg in nodes]
        name = call.children[0]
        if call.data == "helper":
            return self._helper(call, args, extra, is_head)
        if name == "today" and len(args) == 1 and not is_head:
            return Atom(TODAY, tuple(args))
        if call.data == "call" and len(args) == 1 and (concept := self._concept(name, args[0], is_head or is_opposite)):
            return concept
        predicate: Term
        if call.data == "generic":
            predicate = self._term(name, extra)
            self._predicate_variables.update(variables(predicate))
            # Inside an aggregate, the test would call for a helper relation that copies every fact of the wiki.
            if isinstance(predicate, Var) and len(args) > 1 and not is_negated and predicate not in variables(*outer):
                extra.append(Compare(predicate, "!=", IN_CATEGORY))
        else:
            with naming(self._builder, name):
                predicate = (self._context.category if len(args) == 1 else self._context.predicate)(name_of(name))
                predicate = self._builder.opposite(predicate) if is_opposite else predicate
                if len(args) == 2 and predicate in (SUBCATEGORY_OF, SUBPROPERTY_OF):
                    args = [self._in_hierarchy(predicate, *pair) for pair in zip(args, nodes, strict=True)]
                elif len(args) == 2 and not isinstance(args[1], Var):
                    args[1] = self._builder.constant("", partial(self._constant, predicate, args[1]))
        if len(args) == 1:
            return member_atom(args[0], predicate)
        if len(args) == 2:
            return fact_atom(args[0], predicate, args[1])
        return self._record(predicate, args, extra, is_head)

    def _concept(self, name: Token, subject: Term, needs_category: bool) -> Atom | None:
        """Reads a predicate of one value as a concept, if it is one."""
        if not needs_category:
            with naming(self._builder, name):
                return concept_condition(self._builder, name_of(name), subject)
        if prefix_of(self._builder, name_of(name)) == CONCEPT:
            fault = "a concept has the members that its query finds, so it cannot be concluded or have an opposite."
            raise self._builder.error(fault, "Name a category here.", position(name))
        return None

    def _in_hierarchy(self, predicate: Page, term: Term, node: Node) -> Term:
        """Reads a name as a category or a property, with or without its prefix."""
        find = self._context.category if predicate == SUBCATEGORY_OF else self._context.predicate
        return find(name_of(node)) if isinstance(term, Page) and isinstance(node, Token) else term

    def _constant(self, predicate: Page, value: Value) -> Value:
        if isinstance(value, Text) and self._context.schema.type_of(predicate).name in _WRITTEN_AS_TEXT:
            return self._context.parsed(predicate, value.text)
        if predicate not in self._context.vocabulary:
            try:
                self._context.schema.format(predicate, value)
            except BadValue as error:
                self._builder.notice(f"the wiki cannot hold this value: {error}.")
        return self._context.value(predicate, value)

    def _record(self, predicate: Term, args: list[Term], extra: list[Condition], is_head: bool) -> Atom:
        subject, *fields = args
        if isinstance(predicate, Page) and len(self._context.schema.type_of(predicate).fields) != len(fields):
            fault = (
                f'{self._context.site.title(predicate)} is not a record of {len(fields)} fields; see its "Has fields".'
            )
            if self._context.suspends and not is_head and not self._context.has_fixed_type(predicate):
                self._builder.obstruct(Misfit(predicate, fault))
            else:
                self._builder.notice(fault)
        if is_head:
            return fact_atom(subject, predicate, self._assigned(Call(FUNCTIONS["record"], tuple(fields)), extra))
        # A helper relation spreads the fields out, so that they can be joined on and negated like any others.
        record, x = Var("_record"), Var("_subject")
        used = {Var(f"_field{i}"): (i, arg) for i, arg in enumerate(fields) if not _is_anonymous(arg)}
        body: list[Condition] = [fact_atom(x, predicate, record)]
        body.append(Compare(Call(FUNCTIONS["length"], (record,)), "=", Number(len(fields))))
        body += [Compare(field, "=", Call(FUNCTIONS["field"], (record, Number(i)))) for field, (i, _) in used.items()]
        view = self._builder.helper([predicate, x, *used], body)
        return Atom(view.relation, (predicate, subject, *(arg for _, arg in used.values())))

    def _helper(self, call: Node, args: list[Term], extra: list[Condition], is_head: bool) -> Atom:
        name, key, _ = call.children
        relation = f"{name}[]" if key else str(name)
        if key:
            args = [self._term(key, extra), *args]
            self._predicate_variables.update(variables(args[0]))
        if relation not in SHARED_RELATIONS:
            return Atom(("builtin " if self._context.is_builtin else "@") + relation, tuple(args))
        if is_head or len(args) != SHARED_RELATIONS[relation]:
            fault = f"@{name} is built in: rules read it, with {SHARED_RELATIONS[relation]} values."
            raise self._builder.error(fault, "Give your own helper another name.", position(call))
        return Atom(relation, tuple(args))

    def _term(self, node: Node, extra: list[Condition]) -> Term:
        value = expression(self._builder, node)
        return self._assigned(value, extra) if isinstance(value, Call) else value

    def _assigned(self, value: Call | Value, extra: list[Condition]) -> Var:
        variable = self._builder.fresh()
        extra.append(Compare(variable, "=", value))
        return variable


def _kind(node: Node) -> str:
    return "" if isinstance(node, Token) else str(node.data)


def _arguments(node: Node) -> Iterator[Token]:
    """Yields the tokens in the order written, without the names of predicates and functions."""
    if isinstance(node, Token):
        yield node
    elif node:
        is_named = node.data in ("call", "generic", "helper", "aggregate")
        for child in node.children[1:] if is_named else node.children:
            yield from _arguments(child)


def _may_be_test(node: Node) -> bool:
    is_named = _kind(node) == "call" and node.children[0] in TESTS
    return is_named and bool(node.children[1]) and len(node.children[1].children) == 2


def _compile_order(node: Node) -> tuple[bool, bool, bool]:
    return _kind(node) == "negation", _may_be_test(node), bool(_aggregate(node))


def _flattened(node: Node) -> list[Node]:
    if _kind(node) in ("conditions", "group"):
        return [part for child in node.children for part in _flattened(child)]
    return [node]


def _aggregate(node: Node) -> Node | None:
    sides = node.children if _kind(node) == "comparison" else ()
    return next((side for side in sides if _kind(side) == "aggregate"), None)


def _operator(node: Node) -> Operator:
    symbol = str(node.children[1])
    return cast("Operator", _OPERATORS.get(symbol, symbol))


def _is_anonymous(term: Term) -> bool:
    return isinstance(term, Var) and term.name.startswith("_blank")
