"""The comparisons of a WHERE clause, as conditions."""

import inspect
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import cast

from smw_gardener.model.functions import ARITHMETIC, FUNCTIONS, TRUE
from smw_gardener.model.literals import show
from smw_gardener.model.patterns import matcher
from smw_gardener.model.rules import Call, Compare, Condition, Expr, Function, Operator
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Boolean, Page, Record, Text, Url, Value
from smw_gardener.model.wording import counted, suggestion
from smw_gardener.syntax.builder import TODAY_VAR, digest, with_today
from smw_gardener.syntax.context import Misfit
from smw_gardener.syntax.kwrl.functions import CONTAINS, READING, comparison
from smw_gardener.syntax.kwrl.names import Names, number
from smw_gardener.syntax.kwrl.scope import Scope
from smw_gardener.syntax.kwrl.tree import Comparison, Operand, Operation, Word, words_in

_ON_TEXTS = ("contains", "matches", "concat", "lower", "upper", "length")
_PATTERN = re.compile(r"/(.+)/(i?)", re.S)


def compile_where(scope: Scope, comparisons: Iterable[Comparison]) -> list[Condition]:
    """Compiles comparisons to conditions.

    An equation gives a value to a variable that the rule uses elsewhere, and the scope learns of it.
    """
    conditions: list[Condition] = []
    waiting = list(comparisons)
    while found := next(((test, pair) for test in waiting if (pair := _assignment(scope, test))), None):
        test, (target, source) = found
        conditions.append(Compare(target.var, "=", expression(scope, source)))
        scope.roles[target.text] = {"computed"}
        waiting.remove(test)
    conditions += [_test(scope, test) for test in waiting]
    return with_today(conditions)


def expression(scope: Scope, operand: Operand) -> Expr:
    if isinstance(operand, Operation):
        return _call(scope, operand)
    if operand.is_variable and operand.text not in scope.roles:
        fault = f"?{operand.text} is in WHERE, but not in the positive part of the query."
        remedy = 'Use it in an annotation or a triple. If that stands under "not", move WHERE inside its brackets.'
        raise scope.error(operand, fault, remedy)
    if operand.is_variable:
        return operand.var
    if _is_today(operand):
        return TODAY_VAR
    if operand.kind == "number":
        return scope.term(operand, number)
    return _readings(scope, operand, None)[0]


def _call(scope: Scope, operation: Operation) -> Call:
    function = _function(scope, operation)
    if operation.name == "contains" and _is_quoted(part := operation.operands[1]):
        as_field = Record(tuple(_readings(scope, cast("Word", part), None)))
        return Call(CONTAINS, (_text(scope, operation.operands[0]), _text(scope, part), as_field))
    read = _text if operation.name in _ON_TEXTS else expression
    return Call(function, tuple(read(scope, part) for part in operation.operands))


def _text(scope: Scope, operand: Operand) -> Expr:
    """Compiles an argument of a function on texts. As a page's name, a constant would get a capital letter."""
    if isinstance(operand, Word) and _is_quoted(operand) and not scope.program.names.has_prefix(operand.text):
        return Text(operand.text)
    return expression(scope, operand)


def _is_quoted(operand: Operand) -> bool:
    return isinstance(operand, Word) and operand.kind == "quoted"


def _assignment(scope: Scope, test: Comparison) -> tuple[Word, Operand] | None:
    for target, source in ((test.left, test.right), (test.right, test.left)):
        is_open = isinstance(target, Word) and target.is_variable and target.text not in scope.roles
        is_known = all(word.text in scope.roles for word in words_in(source) if word.is_variable)
        is_equation = test.operator == "=" and not test.is_negated and not _pattern(source)
        if is_equation and is_open and is_known and not scope.usage.is_singleton(cast("Word", target)):
            return cast("Word", target), source
    return None


def _test(scope: Scope, test: Comparison) -> Condition:
    truth = Boolean(not test.is_negated)
    for value, other in ((test.left, test.right), (test.right, test.left)):
        if (pattern := _pattern(other)) and isinstance(other, Word):
            if test.operator not in ("=", "!="):
                raise scope.error(other, "nothing is less or greater than a regular expression.", "Use = or <>.")
            with scope.program.reading(other, "Correct it. Look-arounds and back-references are not supported."):
                function = _search(scope.program.names, *pattern.groups())
            return Compare(
                Call(function, (expression(scope, value),)), "=", Boolean(truth.value == (test.operator == "="))
            )
        if test.operator not in ("=", "!="):
            _check_ordering(scope, value, other)
    sides = (_side(scope, test.left, test.right), _side(scope, test.right, test.left))
    return Compare(Call(comparison(cast("Operator", test.operator)), sides), "=", truth)


def _check_ordering(scope: Scope, value: Operand, other: Operand) -> None:
    """Obstructs a rule that would order a property's values by the alphabet, against a number or date in quotes."""
    if not (isinstance(value, Word) and value.is_variable and isinstance(other, Word) and not other.is_variable):
        return
    field, context = scope.properties.get(value.text), scope.builder.context
    if not (field and field.name and context.suspends) or context.has_fixed_type(field):
        return
    if other.kind != "number" and other.text[:1].isdigit() and context.schema.type_of(field).name in ("Page", "Text"):
        fault = f'"{other.text}" would be compared by the alphabet, and not as a number or a date'
        scope.builder.obstruct(Misfit(field, fault))


def _side(scope: Scope, operand: Operand, other: Operand) -> Expr:
    """Compiles one side of a comparison. A constant in quotes is read as the kind of thing that it is compared with."""
    if isinstance(operand, Operation) or operand.kind in ("variable", "number") or _is_today(operand):
        return expression(scope, operand)
    field = scope.properties.get(other.text) if isinstance(other, Word) and other.is_variable else None
    readings = _readings(scope, operand, field)
    if isinstance(other, Word) and "date" in scope.roles.get(other.text, ()) and other.is_variable:
        return scope.term(operand, scope.program.names.date)
    return Call(READING, (expression(scope, other), Record(tuple(readings))))


def _readings(scope: Scope, word: Word, field: Page | None) -> list[Value]:
    """Lists the values that a constant may mean, the likeliest first."""
    names, found = scope.program.names, []
    meanings: list[Callable[[str], Value]] = []
    if any(character.isdigit() for character in word.text):
        meanings += [number, names.date]
    meanings += [Text, names.page] if word.kind == "text" else [names.page, Text]
    meanings += [names.user, names.category, names.predicate, Url]
    if word.text.lower() in ("true", "false"):
        meanings.append(lambda text: Boolean(text.lower() == "true"))
    if field and scope.builder.context.schema.type_of(field).name not in ("Page", "Text"):
        found.append(scope.value(field, word))
    for meaning in meanings:
        with suppress(BadValue):
            found.append(meaning(word.text))
    return list(dict.fromkeys(found))


def _function(scope: Scope, operation: Operation) -> Function:
    function = ARITHMETIC.get(operation.name) or FUNCTIONS.get(operation.name)
    if not function:
        fault = f"{operation.name} is not a function.{suggestion(operation.name, FUNCTIONS)}"
        raise scope.program.source.error(operation.at, fault, f"The functions: {', '.join(sorted(FUNCTIONS))}.")
    try:
        inspect.signature(function.apply).bind(*operation.operands)
    except TypeError:
        fault = f"{operation.name} does not take {counted(len(operation.operands), 'value')}."
        raise scope.program.source.error(operation.at, fault, "See the table of functions in docs/rules.md.") from None
    return function


def _pattern(operand: Operand) -> re.Match[str] | None:
    return _PATTERN.fullmatch(operand.text) if isinstance(operand, Word) and operand.kind == "quoted" else None


def _search(names: Names, pattern: str, flags: str) -> Function:
    """Makes the function that tests a value against a regular expression.

    A page is tried by its title, by its name, and with each prefix of its namespace.
    """
    matcher(pattern)  # by itself first, so that its brackets cannot pair with the ones below
    is_found, site = matcher(f"(?s:.*)(?{flags}:{pattern})(?s:.*)"), names.context.site

    def search(value: Value) -> Value:
        if isinstance(value, Record):
            return Boolean(any(search(field) == TRUE for field in value.fields if field))
        spellings = [show(site, value)]
        if isinstance(value, Page):
            spellings += [value.name, *(f"{prefix}:{value.name}" for prefix in names.prefixes_of(value.namespace))]
        return Boolean(any(map(is_found, spellings)))

    identity = digest(pattern, flags, sorted(names.context.prefixes.items()), site.namespaces, site.language)
    return Function(f"kwrl search {identity}", search)


def _is_today(word: Word) -> bool:
    return word.kind == "name" and word.text.lstrip(":").lower() == "today"
