"""The triple patterns and comparisons on one side of a rule, as conditions."""

import re
from itertools import count
from typing import Any, cast
from urllib.parse import urljoin

from lark import Token, Tree

from smw_gardener.model.errors import RuleError
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import TRUE
from smw_gardener.model.rdf_names import PLAIN_LITERAL, STRING, XSD
from smw_gardener.model.rules import Aggregate, Atom, Call, Compare, Condition, Expr, Operator, Term, Var, fact_atom
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Value
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.rdf_terms import RdfTerms
from smw_gardener.syntax.skwrl.grammar import Source, start

_OPERATORS = {"≤": "<=", "≥": ">=", "≠": "!="}
_ESCAPES = {"t": "\t", "n": "\n", "r": "\r", "b": "\b", "f": "\f"}
_ESCAPE = re.compile(r"\\(u(?![dD][89a-fA-F])[0-9a-fA-F]{4}|U00(?:0[1-9a-fA-F]|10)[0-9a-fA-F]{4}|.)", re.S)
_SCHEME = re.compile(r"[a-zA-Z][a-zA-Z0-9+.-]*:")
_BARE_ADDRESS = re.compile(f"{_SCHEME.pattern}//")


def unquoted(token: str) -> str:
    width = 3 if token.startswith('"""') else 1
    return _unescaped(token[width:-width])


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda m: chr(int(m[1][1:], 16)) if len(m[1]) > 1 else _ESCAPES.get(m[1], m[1]), text)


class PatternReader:
    """Reads the formulas of one text, under the declarations met so far."""

    def __init__(self, source: Source, context: Context, terms: RdfTerms) -> None:
        self._source, self._context, self._terms = source, context, terms
        self.prefixes, self.base = dict(terms.prefixes), ""
        self.begin("")

    def begin(self, rule: str) -> None:
        self._rule, self._blanks = rule, count(1)
        self._found: list[Condition] = []
        self.variables: dict[str, Var] = {}
        """The variables of the rule, by their names without the ? or $."""

    def error(self, node: Tree[Token] | Token, fault: str, remedy: str) -> RuleError:
        return self._source.error(start(node), fault, remedy, self._rule)

    def conditions(self, formula: Tree[Any]) -> list[Condition]:
        self._found = []
        for item in formula.children:
            if item.data in ("helper", "call", "aggregate"):
                self._check_builtin(item)
            try:
                self._item(item.data, item.children)
            except BadValue as error:
                raise self.error(item, f"{error}.", "Correct it, or take it out.") from None
        return self._found

    def iri(self, token: Token) -> str:
        if token.type == "IRI":
            iri = _unescaped(token[1:-1])
            if _SCHEME.match(iri):
                return iri
            if not self.base:
                raise self.error(token, f"{token} is a relative IRI.", "Write it in full, or declare @base <…> above.")
            try:
                absolute = urljoin(self.base, iri.removesuffix("#"))
            except ValueError:
                raise self.error(token, f"{token} does not fit the base.", "Write it in full.") from None
            return f"{absolute}#" if iri.endswith("#") else absolute
        if _BARE_ADDRESS.match(token):
            return str(token)
        prefix, _, local = token.partition(":")
        if prefix not in self.prefixes:
            fault = f'the prefix "{prefix}:" is not declared.{suggestion(prefix, self.prefixes)}'
            raise self.error(token, fault, f"Declare it above: @prefix {prefix}: <http://…> .")
        return self.prefixes[prefix] + re.sub(r"\\(.)", r"\1", local)

    def _check_builtin(self, item: Tree[Token]) -> None:
        if not self._context.is_builtin:
            raise self.error(item, "sKWRL has no functions or helper relations.", "Use triples and comparisons.")

    def _item(self, kind: str, parts: list[Any]) -> None:
        match kind, parts:
            case "triples", [subject, *properties]:
                self._describe(self.term(subject), properties)
            case "pattern", [subject, verb, value]:
                about, predicate = self.term(subject), self.term(verb)
                known = None if isinstance(predicate, Var) else predicate
                self._found.append(fact_atom(about, predicate, self.term(value, known)))
            case "comparison", [left, operator, right]:
                self._found.append(self._compare(left, cast("Operator", _OPERATORS.get(operator, operator[:])), right))
            case "helper", _:
                self._found.append(self._helper(parts))
            case "call", _:
                self._found.append(Compare(self._call(parts), "=", TRUE))
            case "aggregate", [result, _, value, helper]:
                self._found.append(Aggregate(Var(result[1:]), "list", Var(value[1:]), self._helper(helper.children)))

    def _helper(self, parts: list[Any]) -> Atom:
        return Atom(f"owl {parts[0][1:-1]}", tuple(map(self.term, parts[1:])))

    def _compare(self, left: Any, operator: Operator, right: Any) -> Compare:
        sides: list[Expr] = [self.term(left)]
        if isinstance(right, Tree) and right.data == "call":
            self._check_builtin(right)
            return Compare(sides[0], operator, self._call(right.children))
        sides.append(self.term(right))
        if operator not in ("=", "!=") and not self._context.is_builtin:
            sides = [Call(self._terms.functions["comparable"], (side,)) for side in sides]
        return Compare(sides[0], operator, sides[1])

    def _call(self, parts: list[Any]) -> Call:
        return Call(self._terms.functions[parts[0][:-1]], tuple(map(self.term, parts[1:])))

    def _describe(self, subject: Term, lists: list[Tree[Any]]) -> None:
        for verb, *values in (entry.children for properties in lists for entry in properties.children):
            predicate = self.term(verb)
            for node in values:
                position = len(self._found)  # before the triples of a bracket, as a person reads them
                value = self.term(node, None if isinstance(predicate, Var) else predicate)
                self._found.insert(position, fact_atom(subject, predicate, value))

    def term(self, node: Any, predicate: Value | None = None) -> Term:
        if isinstance(node, Tree):
            if node.data == "literal":
                text, mark = cast("list[Token]", node.children)
                return self._literal(unquoted(text), mark, predicate)
            if node.data == "kiwi_literal":  # it has no escapes
                text, language, datatype = cast("list[Token]", node.children)
                return self._literal(text[1:-1], language or datatype, predicate)
            blank = Var(f"_{next(self._blanks)}")
            self._describe(blank, node.children)
            return blank
        match node.type:
            case "VARIABLE" | "KIWI_VARIABLE":
                return self._variable(node[1:])
            case "BLANK":
                return Var(str(node))
            case "A":
                return IN_CATEGORY
            case "LINK":
                return self._terms.page(self._context.site.page(node[2:-2]))
            case "BOOLEAN":
                return self._terms.literal(str(node), f"{XSD}boolean", predicate)
            case "NUMBER":
                kind = "double" if "e" in node.lower() else "decimal" if "." in node else "integer"
                return self._terms.literal(str(node), XSD + kind, predicate)
        return self._terms.resource(self.iri(node), predicate)

    def _variable(self, written: str) -> Var:
        """Names a variable so that a message can show it: $1 becomes v1, unless the rule has a $v1 already."""
        if written not in self.variables:
            name = re.sub(r"\W", "_", written if written[0].isalpha() else f"v{written}")
            while Var(name) in self.variables.values():
                name += "_"
            self.variables[written] = Var(name)
        return self.variables[written]

    def _literal(self, text: str, mark: Token | None, predicate: Value | None) -> Value:
        if mark and mark.type == "LANGUAGE":
            return self._terms.literal(text + mark, PLAIN_LITERAL, predicate)
        return self._terms.literal(text, self.iri(mark) if mark else STRING, predicate)
