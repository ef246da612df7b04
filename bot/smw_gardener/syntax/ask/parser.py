"""SMW's query language as a tree.

It is read by hand because, as in SMW, where a value ends and what it means depend on the type of its property.
"""

import re
from dataclasses import replace
from typing import cast

from smw_gardener.model.facts import prop
from smw_gardener.model.rules import Aggregator
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, CONCEPT, MAIN, Page
from smw_gardener.syntax.ask.cursor import Cursor
from smw_gardener.syntax.ask.names import NameParser, value_type
from smw_gardener.syntax.ask.operands import VARIABLE
from smw_gardener.syntax.ask.tree import (
    ANYTHING,
    Aggregation,
    Below,
    Has,
    InCategory,
    InConcept,
    InNamespace,
    Link,
    Negation,
    Node,
    Step,
    all_of,
    chained,
    constants_of,
    either_of,
)
from smw_gardener.syntax.ask.values import ValueParser, fields_of
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Misfit

_FORM = "A query looks like [[Category:City]] [[Located in::Germany]] NOT [[Mayor::+]]."
_NAME = r"(?:(?!::|:=|\[\[|\]\]|\|).)+"
_ENDS_VALUE = r"(?=\s*(?:\||\]\]|\)\s*::))"
_DEPTH = r"\|\s*\+depth\s*=\s*([0-9]{1,9})"
_ONE_COLON = re.compile(r"(?!(?:in|not|like|nlike|phrase):)(\w[\w ]*):[^\s:]")
_NUMBER = prop("Number")


def parse(builder: Builder, text: str, *, has_variables: bool = True, is_rule: bool = False) -> Node:
    """Parses a query. Raises RuleError.

    Without `has_variables`, `?c` is plain text, as it is in SMW.
    """
    cursor = Cursor(builder, text)
    node = _Parser(cursor, has_variables, is_rule).query(None, is_value=False)
    if cursor.sees("(?i)</q>"):
        raise cursor.error("</q> closes nothing.", "Take it out, or open the subquery with <q>.", cursor.skip_space())
    return node


class _Parser:
    """Parses by recursive descent.

    `holder` is the record property whose value is being described, if it is one. `is_value` is set in
    subqueries.
    """

    def __init__(self, cursor: Cursor, has_variables: bool, is_rule: bool) -> None:
        self._cursor, self._context, self._has_variables = cursor, cursor.builder.context, has_variables
        self._names = NameParser(cursor.builder, is_rule)
        self._values = ValueParser(cursor.builder, has_variables)

    def query(self, holder: Page | None, *, is_value: bool) -> Node:
        alternatives = [self._conjunction(holder, is_value)]
        while self._cursor.take(r"OR\b|\|\|"):
            alternatives.append(self._conjunction(holder, is_value))
        return either_of(alternatives)

    def _conjunction(self, holder: Page | None, is_value: bool) -> Node:
        """Parses conditions up to an OR. As in SMW, AND groups all that follows: `A AND B OR C` needs A."""
        parts = self._conditions(holder, is_value)
        while self._cursor.take(r"AND\b"):
            after = self._conditions(holder, is_value)
            if self._cursor.take(r"OR\b|\|\|"):
                with self._cursor.nested():
                    after = [either_of([all_of(after), self.query(holder, is_value=is_value)])]
            parts += after
        return all_of(parts)

    def _conditions(self, holder: Page | None, is_value: bool) -> list[Node]:
        parts = [self._condition(holder, is_value)]
        while not self._cursor.sees(r"OR\b|AND\b|\|\||(?i:</q>)|\Z"):
            parts.append(self._condition(holder, is_value))
        return parts

    def _condition(self, holder: Page | None, is_value: bool) -> Node:
        cursor = self._cursor
        start = cursor.skip_space()
        cursor.count_condition()
        if cursor.take(r"NOT\b"):
            with cursor.nested():
                return Negation(self._condition(holder, is_value))
        if cursor.sees("(?i)<q>"):
            return self._subquery(holder, is_value)
        if cursor.take(r"\[\["):
            node = self._bracketed(holder, is_value)
            self._close(start)
            return node
        if cursor.take(r"\+"):
            return ANYTHING
        if cursor.sees(r"OR\b|AND\b|\|\||(?i:</q>)|\Z"):
            raise cursor.error("a condition is missing here.", _FORM, start)
        word = cursor.text[start : start + 30].split()[0].partition("[[")[0]
        remedy = f"Write it in capitals: {word.upper()}." if word.upper() in ("OR", "AND", "NOT") else _FORM
        raise cursor.error(f'"{word}" is not expected here.', remedy, start)

    def _subquery(self, holder: Page | None, is_value: bool) -> Node:
        start = self._cursor.skip_space()
        self._cursor.take("(?i)<q>")
        with self._cursor.nested():
            node = self.query(holder, is_value=is_value)
        if not self._cursor.take("(?i)</q>"):
            raise self._cursor.error("this subquery is not closed.", "End it with </q>.", start)
        return node

    def _close(self, start: int) -> None:
        cursor = self._cursor
        if cursor.sees(r"\|\s*\+"):
            remedy = "After a category or a property, write |+depth=2. It is the only option."
            raise cursor.error("this is no option of the condition.", remedy, cursor.skip_space())
        if label := cursor.take(r"\|(?:(?!\]\]|\[\[).)*"):
            cursor.builder.notice(f'"{label[0]}" is ignored, as it is by SMW. Alternatives are parted by ||.')
        if not cursor.take(r"\]\]"):
            raise cursor.error("this condition is not closed.", "End it with ]].", start)

    def _bracketed(self, holder: Page | None, is_value: bool) -> Node:
        cursor = self._cursor
        start = cursor.skip_space()
        if call := cursor.sees(r"(?i:(count|sum|min|max))\("):
            cursor.position = call.end()
            return self._aggregation(cast("Aggregator", call[1].lower()), holder)
        prefix = cursor.sees(r"([^:\[\]|]+):(?![:=])")
        if prefix and (namespace := self._context.site.namespace_number(prefix[1])) in (CATEGORY, CONCEPT):
            cursor.position = prefix.end()
            return self._classes(namespace, is_value)
        if name := cursor.take(rf"(?!:)({_NAME})(?:::|:=)"):
            with cursor.naming(start):
                steps = self._names.steps(name[1], holder)
            return self._property(steps)
        pages = [self._page()]
        while cursor.take(r"\|\|"):
            pages.append(self._page())
        return either_of(pages)

    def _classes(self, namespace: int, is_value: bool) -> Node:
        listed = [(self._cursor.skip_space(), self._cursor.take_value())]
        while self._cursor.take(r"\|\|"):
            listed.append((self._cursor.skip_space(), self._cursor.take_value()))
        depth, nodes = self._depth(), []
        for position, text in listed:
            self._cursor.count_condition()
            with self._cursor.naming(position):
                node = self._class(namespace, text.removeprefix("!"), depth, is_value)
            nodes.append(Negation(node) if text.startswith("!") else node)
        return either_of(nodes)

    def _class(self, namespace: int, text: str, depth: int | None, is_value: bool) -> Node:
        if text == "+":
            return InNamespace(namespace)
        if self._has_variables and VARIABLE.fullmatch(text):
            raise BadValue("a variable cannot stand for a category or concept in a query")
        if namespace == CONCEPT:
            return InConcept(self._context.schema.redirects.term(self._context.site.page_in(CONCEPT, text).base))
        node = InCategory(self._names.category(text), depth)
        return either_of([node, Below(node.category, depth)]) if is_value and self._context.strong else node

    def _depth(self) -> int | None:
        return int(depth[1]) if (depth := self._cursor.take(_DEPTH)) else None

    def _page(self) -> Node:
        start = self._cursor.skip_space()
        text = self._cursor.take_value()
        with self._cursor.naming(start):
            if space := re.fullmatch(r":?([^:]*):\s*\+", text):
                number = self._context.site.namespace_number(space[1]) if space[1] else MAIN
                if number is None:
                    raise BadValue(f'the wiki has no namespace "{space[1]}"')
                return InNamespace(number)
            if (typo := _ONE_COLON.match(text)) and self._context.site.namespace_number(typo[1]) is None:
                self._cursor.builder.notice(f"[[{text}]] is read as a page's title. A property takes two colons.")
            return self._counted(self._values.value(None, text))

    def _counted(self, node: Node) -> Node:
        """Counts the node towards the limit on conditions, unless it only lists plain values."""
        if not constants_of(node):
            self._cursor.count_condition()
        return node

    def _property(self, steps: list[Step]) -> Node:
        with self._cursor.nested(len(steps) - 1):
            values, may_lack = self._alternatives(value_type(steps[-1]))
        if (depth := self._depth()) is not None and isinstance(steps[0], Link):
            steps[0] = replace(steps[0], depth=depth)
        alternatives = [chained(steps, either_of(values))] if values else []
        if may_lack:
            alternatives.append(Negation(chained(steps, ANYTHING)))
        return either_of(alternatives)

    def _alternatives(self, predicate: Page | None, *, in_aggregation: bool = False) -> tuple[list[Node], bool]:
        """Parses the values between `||`, and tells whether `!+` is among them."""
        values, may_lack = [], False
        while True:
            if self._cursor.take(rf"!\s*\+{_ENDS_VALUE}"):
                may_lack = True
            else:
                values.append(self._value(predicate, in_aggregation))
            if not self._cursor.take(r"\|\|"):
                return [ANYTHING] if ANYTHING in values else values, may_lack

    def _value(self, predicate: Page | None, in_aggregation: bool) -> Node:
        cursor = self._cursor
        start = cursor.skip_space()
        if cursor.take(rf"\+{_ENDS_VALUE}"):
            return ANYTHING
        is_negated = cursor.take(r"(?:NOT|!)\s*(?=<[qQ]>)")
        with cursor.naming(start):
            if not cursor.sees("(?i)<q>"):
                return self._counted(self._values.value(predicate, cursor.take_value(in_aggregation=in_aggregation)))
            self._names.check_can_go_on(predicate)
        node = self._subquery(predicate if fields_of(self._context, predicate) else None, is_value=True)
        return Negation(node) if is_negated else node

    def _aggregation(self, aggregator: Aggregator, holder: Page | None) -> Node:
        """Parses `sum(Has part::<q>[[Category:Engine]]</q>.Weight)::>100`, from after its first bracket."""
        cursor, path = self._cursor, list[Has]()
        form = f"Write it as [[{aggregator}(Property)::>3]]."
        while True:
            start = cursor.skip_space()
            if not (name := cursor.take(rf"({_NAME})::")):
                raise cursor.error("a property is expected here.", form, start)
            is_last = name[1].count(")") > name[1].count("(")
            with cursor.naming(start):
                if path:
                    self._names.check_can_go_on(holder)
                steps = self._names.steps(name[1].rstrip().removesuffix(")") if is_last else name[1], holder)
            holder = value_type(steps[-1])
            with cursor.nested(len(path) + len(steps)):
                values, may_lack = ([ANYTHING], False) if is_last else self._alternatives(holder, in_aggregation=True)
            path += [*(Has(step, ANYTHING) for step in steps[:-1]), Has(steps[-1], either_of(values))]
            if may_lack:
                raise cursor.error("!+ matches no value.", f"Take it out. {form}", start)
            if is_last or cursor.take(r"\)\s*::"):
                return self._result(aggregator, tuple(path), holder, start)
            if not cursor.take(r"\."):
                raise cursor.error(f"{aggregator}( is not closed.", form)

    def _result(self, aggregator: Aggregator, path: tuple[Has, ...], predicate: Page | None, start: int) -> Node:
        kind = self._context.schema.type_of(predicate or prop("Page"))
        if aggregator == "sum" and kind.name not in ("Number", "Quantity"):
            fault = f"values of the type {kind.name} have no sum."
            if not (predicate and self._context.suspends) or self._context.has_fixed_type(predicate):
                raise self._cursor.error(fault, "Name a property of the type Number or Quantity.", start)
            self._cursor.builder.obstruct(Misfit(predicate, fault))
        values, may_lack = self._alternatives(_NUMBER if aggregator == "count" else predicate)
        if may_lack:
            raise self._cursor.error("!+ does not apply here.", "Put NOT before the condition, and + in it.", start)
        return Aggregation(aggregator, path, either_of(values), kind.unit if aggregator == "sum" else "")
