"""Compiles rules with `if` and `then`, or `if` and `default`. Both list annotations, whose values may be computed."""

from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.literals.texts import split_fields
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.property_types import DECLARING
from smw_gardener.model.rules import (
    Atom,
    Call,
    Compare,
    Condition,
    Expr,
    Program,
    Var,
    fact_atom,
    member_atom,
    variables,
)
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, Number, Page, Text
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask.cursor import Cursor
from smw_gardener.syntax.ask.defaults import Conclusion, exceptions
from smw_gardener.syntax.ask.names import NameParser, value_type
from smw_gardener.syntax.ask.operands import computed
from smw_gardener.syntax.ask.premise import PAGE_VAR, Premise
from smw_gardener.syntax.ask.relations import namespace_of
from smw_gardener.syntax.ask.tree import Link
from smw_gardener.syntax.builder import TODAY_VAR
from smw_gardener.syntax.context import Context, Misfit
from smw_gardener.syntax.describe import describe
from smw_gardener.syntax.entry import Entry

_MAX_REASON = 200


def compile_if_then(entry: Entry, context: Context) -> Program:
    """Compiles a rule that has the keys `if` and `then`. Raises RuleError."""
    premise = Premise(entry, context, "then")
    parser = _ConclusionParser(premise, "then", entry.text("then"))
    conclusions = parser.conclusions()
    premise.builder.reason = premise.sentence("reason") or _reason(premise)
    for head, body in conclusions:
        premise.builder.add(head, body)
    for head, body in parser.denied:
        broken = [*body, head]
        premise.builder.violation(PAGE_VAR, broken, describe(context.site, entry.name, PAGE_VAR, broken))
    return premise.builder.program


def compile_if_default(entry: Entry, context: Context) -> Program:
    """Compiles a rule that has the keys `if` and `default`. Raises RuleError."""
    premise = Premise(entry, context, "default")
    conclusions = _ConclusionParser(premise, "default", entry.text("default")).conclusions()
    builder = premise.builder
    negations = exceptions(builder, conclusions)
    reason = _reason(premise)
    builder.reason = premise.sentence("reason") or (phrase("reason-default", reason=reason) if reason else "")
    for (head, body), negation in zip(conclusions, negations, strict=True):
        builder.add(head, [*body, negation])
    return builder.program


def _reason(premise: Premise) -> str:
    """Puts the `if` into words, unless that gets too long."""
    reason = premise.words.reason(premise.node)
    return reason if len(reason) <= _MAX_REASON else ""


class _ConclusionParser:
    """Parses the annotations under `key`, which is `then` or `default`."""

    def __init__(self, premise: Premise, key: str, text: str) -> None:
        self._premise, self._builder, self._context = premise, premise.reader(key), premise.builder.context
        self._cursor, self._names = Cursor(self._builder, text), NameParser(self._builder, is_rule=True)
        self._key = key
        self._form = f'A "{key}" lists annotations, such as [[Category:Capital]] [[Country::?c]].'
        self.denied: list[Conclusion] = []
        """The annotations after NOT. Where the conditions hold, it is a violation to have one."""

    def conclusions(self) -> list[Conclusion]:
        cursor, found = self._cursor, list[Conclusion]()
        while not ((found or self.denied) and cursor.sees(r"\Z")):
            start = cursor.skip_space()
            cursor.count_condition()
            is_denied = bool(cursor.take(r"NOT\b"))
            if is_denied and self._key == "default":
                remedy = "To state the opposite of a fact, write [[Category:Not Student]] or [[Not Hobby::Movie]]."
                raise cursor.error("a default cannot take facts away.", remedy, start)
            if not cursor.take(r"\[\["):
                raise cursor.error("an annotation is expected here.", self._form, start)
            with cursor.naming(cursor.position):
                head, extra = self._annotation(start)
            (self.denied if is_denied else found).append(Conclusion(head, [*self._premise.body, *extra]))
            if not cursor.take(r"\]\]"):
                raise cursor.error("an annotation has one value.", "Write one annotation for each value.")
        return found

    def _annotation(self, start: int) -> tuple[Atom, list[Condition]]:
        """Parses one annotation to its head, and the conditions that compute its value."""
        name, separator, text = self._cursor.take_value().partition("::")
        if not separator:
            prefix, _, category = name.partition(":")
            if self._context.site.namespace_number(prefix) != CATEGORY:
                raise self._cursor.error("this is neither a category nor a property's value.", self._form, start)
            return self._category(category.strip())
        link, *others = self._names.steps(name)
        if others or not isinstance(link, Link):
            remedy = "Name the other page in the if, as in [[Located in::?place]], and write [[-Property::?place]]."
            raise self._cursor.error("a chain cannot be concluded.", remedy, start)
        if link.predicate in DECLARING or link.predicate in self._context.vocabulary:
            self._builder.notice(f"the bot never writes {link.predicate.name}; state it on the page itself.")
        value = self._value(value_type(link), text.strip())
        extra: list[Condition] = []
        if isinstance(value, Call):
            extra.append(Compare(result := self._premise.builder.fresh(), "=", value))
            value = result
        if link.inverse:
            return fact_atom(value, link.predicate, PAGE_VAR), [*extra, Compare(namespace_of(value), ">=", Number(0))]
        return fact_atom(PAGE_VAR, link.predicate, value), extra

    def _category(self, text: str) -> tuple[Atom, list[Condition]]:
        self._check_plain(text)
        if isinstance(variable := self._computed(None, text), Var):
            if self._key == "default":
                raise BadValue(f'a default must name its category; to conclude {text}, use "then"')
            return member_atom(PAGE_VAR, variable), [Compare(namespace_of(variable), "=", Number(CATEGORY))]
        return member_atom(PAGE_VAR, self._names.category(text)), []

    def _value(self, predicate: Page | None, text: str) -> Expr:
        self._check_plain(text)
        if not text:
            raise BadValue("the value is empty")
        try:
            with self._context.blaming(None if predicate and predicate in self._context.vocabulary else predicate):
                return self._typed_value(predicate, text)
        except Misfit as misfit:
            self._builder.obstruct(misfit)
            return self._stand_in(text)

    def _stand_in(self, text: str) -> Expr:
        """Parses the value as a record of texts. That fails only where any type would."""
        parts = (self._computed(None, part) or Text(part) for part in split_fields(text))
        return Call(FUNCTIONS["record"], tuple(parts))

    def _typed_value(self, predicate: Page | None, text: str) -> Expr:
        fields = self._context.schema.type_of(predicate).fields if predicate else ()
        parts = split_fields(text)
        if len(parts) == len(fields) > 1 and any(map(self._computed, fields, parts)):
            values = (self._computed(f, part) or self._constant(f, part) for f, part in zip(fields, parts, strict=True))
            return Call(FUNCTIONS["record"], tuple(values))
        return self._computed(predicate, text) or self._constant(predicate, text)

    def _constant(self, predicate: Page | None, text: str) -> Expr:
        if not predicate:
            return self._context.page(text)
        with self._context.blaming(predicate):
            self._context.schema.parse(predicate, text)  # the property must allow the value
        return self._context.parsed(predicate, text)

    def _computed(self, predicate: Page | None, text: str) -> Expr | None:
        value = computed(self._context, predicate, text, has_variables=True)
        known = [variable.name for variable in self._premise.known]
        for variable in variables(value) if value else ():
            if variable != TODAY_VAR and variable.name not in known:
                fault = f"?{variable.name} gets no value in the if.{suggestion(variable.name, known)}"
                remedy = (
                    f"Add a condition such as [[Property::?{variable.name}]], outside NOT and in each part of an OR."
                )
                column = self._cursor.text.rfind(f"?{variable.name}", 0, self._cursor.position)
                raise self._cursor.error(fault, remedy, max(column, 0))
        return value

    def _check_plain(self, text: str) -> None:
        if text == "+" or text.startswith(("!", "<", ">", "~", "≤", "≥")):
            raise BadValue(f'"{text}" is a condition, and a "{self._key}" needs a value; to demand it, use "require"')
