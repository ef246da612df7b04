"""Queries for annotations and triples, as conditions. One query may be met in several ways."""

from collections.abc import Callable, Iterator

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import FUNCTIONS, TRUE
from smw_gardener.model.rules import TODAY, Atom, Call, Compare, Condition, Not, Term, Var, fact_atom
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import PROPERTY, Boolean, Date, Number, Page, Text
from smw_gardener.syntax.ask.relations import BaseRelations
from smw_gardener.syntax.builder import TODAY_VAR
from smw_gardener.syntax.kwrl import relations
from smw_gardener.syntax.kwrl.content_items import is_content_item_test
from smw_gardener.syntax.kwrl.functions import FILLED, IS_PAGE, comparison, is_true
from smw_gardener.syntax.kwrl.names import agreement
from smw_gardener.syntax.kwrl.relations import Shape
from smw_gardener.syntax.kwrl.scope import Scope, parts_of
from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Metadata,
    MetadataVariable,
    Pattern,
    PlainTriple,
    StructuredTag,
    SystemAttribute,
    Tag,
    Triple,
    Word,
)

ITSELF = Text("")
"""The subject of metadata that is about the page that bears it, wherever that is."""
_UNTYPED = Page(PROPERTY, "")


def is_built_in(pattern: Pattern, *words: str | None) -> bool:
    """Whether it is a plain triple with these names, such as (:today :is ?x). None is any word."""
    if not isinstance(pattern, PlainTriple):
        return False
    parts = zip((pattern.triple.subject, pattern.triple.predicate, pattern.triple.value), words, strict=True)
    return all(not name or (not part.is_variable and _local(part) == name) for part, name in parts)


def value_term(scope: Scope, predicate: Term, word: Word, conditions: list[Condition]) -> Term:
    """Reads the word as a value of the property."""
    functions = scope.program.functions
    if word.is_variable:
        return word.var
    if isinstance(predicate, Page):
        return scope.value(predicate, word)
    return scope.computed(functions.call(functions.constant, predicate, Text(word.kind), Text(word.text)), conditions)


def fields_of(scope: Scope, predicate: Term, tag: StructuredTag) -> list[Page]:
    """Lists the property that types each argument, and perhaps more for the fields that are left empty."""
    fields = scope.builder.context.schema.type_of(predicate).fields if isinstance(predicate, Page) else ()
    if isinstance(predicate, Page) and len(fields) < len(tag.arguments):
        has = f"has {len(fields)} fields" if fields else "is not a record"
        scope.builder.notice(
            f"{scope.builder.context.site.title(predicate)} {has}, so it cannot hold {len(tag.arguments)} arguments. "
            'Give it "Has type::Record" and "Has fields".'
        )
    return [*fields, *[_UNTYPED] * (len(tag.arguments) - len(fields))]


def alternatives(scope: Scope, pattern: Pattern) -> Iterator[list[Condition]]:
    """Yields the conditions of each way in which the pattern can be met."""
    if is_built_in(pattern, "today", "is", None):
        assert isinstance(pattern, PlainTriple)
        day = pattern.triple.value
        if day.is_variable:
            scope.roles[day.text].add("today")
        yield [Atom(TODAY, (TODAY_VAR,)), Compare(scope.term(day, _day(scope)), "=", TODAY_VAR)]
    elif isinstance(pattern, PlainTriple):
        conditions: list[Condition] = []
        if is_content_item_test(pattern):
            subject = scope.term(pattern.triple.subject, scope.program.names.page)
            conditions += _is_content_item(scope, subject)
        else:
            subject, predicate, value = _triple(scope, pattern.triple, conditions)
            conditions.insert(0, fact_atom(subject, predicate, value))
        if pattern.spaces or scope.program.imports:
            page = scope.computed(Call(FUNCTIONS["page"], (subject,)), conditions)
            conditions += _in_spaces(scope, page, pattern)
        yield conditions
    else:
        yield from _annotation(scope, pattern)


def _is_content_item(scope: Scope, page: Term) -> list[Condition]:
    """Matches the existing pages in the namespaces where SMW stores annotations."""
    pages = BaseRelations(scope.builder, is_listing=False, lists_concepts=False).pages
    if isinstance(page, Var):
        return pages(page)
    named = scope.builder.fresh()
    return [*pages(named), Compare(named, "=", page)]


def _annotation(scope: Scope, pattern: Annotation) -> Iterator[list[Condition]]:
    item, *others = (scope.term(word, scope.program.names.page) for word in pattern.items)
    common = [*(Compare(other, "=", item) for other in others), *_in_spaces(scope, item, pattern)]
    if isinstance(item, Var):
        common.append(is_true(IS_PAGE, item))
    for shape, conditions in _metadata(scope, pattern.metadata[0], item):
        is_own = shape.subject == item
        found = fact_atom(item, shape.predicate, shape.value) if is_own else _about(scope, shape, relations.TRIPLE)
        system = [condition for attribute in pattern.system for condition in _system(scope, shape, attribute)]
        yield [found, *conditions, *common, *system]


def _metadata(scope: Scope, metadata: Metadata, item: Term) -> Iterator[tuple[Shape, list[Condition]]]:
    functions = scope.program.functions
    conditions: list[Condition] = []
    match metadata:
        case Tag():
            for category, conditions in _tag(scope, metadata):
                yield Shape(item, IN_CATEGORY, item, category), conditions
        case StructuredTag():
            predicate = scope.label(metadata.label, "predicate", conditions)
            if isinstance(predicate, Var):
                conditions += _is_structured(scope, predicate)
            yield Shape(item, predicate, item, _arguments(scope, predicate, metadata, conditions)), conditions
        case Triple():
            subject, predicate, value = _triple(scope, metadata, conditions)
            if isinstance(predicate, Var):
                conditions.append(Compare(functions.call(functions.is_metadata, predicate), "=", TRUE))
            if subject == item:
                yield Shape(item, predicate, item, value), list(conditions)
            elif isinstance(subject, Var) or isinstance(item, Var):
                yield Shape(item, predicate, item, value), [*conditions, Compare(subject, "=", item)]
            other = scope.builder.fresh()
            yield Shape(item, predicate, other, value), [*conditions, Compare(subject, "=", other)]
        case MetadataVariable():
            yield from _metadata_variable(scope, metadata, item)


def _metadata_variable(scope: Scope, whole: MetadataVariable, item: Term) -> Iterator[tuple[Shape, list[Condition]]]:
    functions, word = scope.program.functions, whole.variable
    predicate, subject, value = parts_of(word)
    conditions: list[Condition] = [Compare(functions.call(functions.is_metadata, predicate), "=", TRUE)]
    if whole.is_structured:
        conditions.append(Compare(predicate, "!=", IN_CATEGORY))
    if word.text in scope.usage.compared:
        conditions.append(Compare(word.var, "=", Call(FUNCTIONS["record"], (predicate, subject, value))))
    yield Shape(item, predicate, item, value), [*conditions, Compare(subject, "=", ITSELF)]
    if not whole.is_structured:
        yield Shape(item, predicate, subject, value), conditions


def _is_structured(scope: Scope, predicate: Var) -> list[Condition]:
    functions = scope.program.functions
    return [Compare(predicate, "!=", IN_CATEGORY), Compare(functions.call(functions.is_metadata, predicate), "=", TRUE)]


def _tag(scope: Scope, tag: Tag) -> Iterator[tuple[Term, list[Condition]]]:
    functions, word = scope.program.functions, tag.label
    conditions: list[Condition] = []
    label = scope.label(word, "tag", conditions)
    if isinstance(label, Page):
        if tag.sign != "-":
            yield label, []
        if tag.sign != "+":
            yield scope.builder.opposite(label), []
        return
    found = label if tag.sign == "+" else scope.builder.fresh()
    if tag.sign:
        conditions.append(Compare(functions.call(functions.is_negative, found), "=", Boolean(tag.sign == "-")))
    else:
        assert isinstance(found, Var)
        scope.signed.setdefault(word.text, found)
    if tag.sign != "+":
        conditions.append(Compare(label, "=", functions.call(functions.label, found)))
    yield found, conditions


def _arguments(scope: Scope, predicate: Term, tag: StructuredTag, conditions: list[Condition]) -> Term:
    if len(tag.arguments) == 1:
        return _value(scope, predicate, tag.arguments[0], conditions)
    record = scope.builder.fresh()
    conditions.append(Compare(Call(FILLED, (record,)), "=", Number(len(tag.arguments))))
    for place, (word, field) in enumerate(zip(tag.arguments, fields_of(scope, predicate, tag), strict=False)):
        found = Call(FUNCTIONS["field"], (record, Number(place)))
        conditions.append(Compare(_value(scope, field, word, conditions), "=", found))
    return record


def _triple(scope: Scope, triple: Triple, conditions: list[Condition]) -> tuple[Term, Term, Term]:
    predicate = scope.label(triple.predicate, "predicate", conditions)
    subject = scope.term(triple.subject, scope.program.names.page)
    return subject, predicate, _value(scope, predicate, triple.value, conditions)


def _value(scope: Scope, predicate: Term, word: Word, conditions: list[Condition]) -> Term:
    if word.is_variable and isinstance(predicate, Page):
        scope.properties.setdefault(word.text, predicate)
    return value_term(scope, predicate, word, conditions)


def _in_spaces(scope: Scope, page: Term, pattern: Pattern) -> list[Condition]:
    if pattern.spaces or not scope.program.imports:
        return scope.in_spaces(page, pattern.spaces)
    member = Var("page")
    choices = [scope.in_spaces(member, [space]) for space in scope.program.imports]
    return [Atom(scope.builder.helper([member], *choices).relation, (page,))]


def _system(scope: Scope, shape: Shape, attribute: SystemAttribute) -> Iterator[Condition]:
    """Compiles an attribute such as author or date.

    A list names some of those that the annotation has. An empty list means that it has none.
    """
    names, key, fresh = scope.program.names, attribute.key, scope.builder.fresh
    if attribute.items is None or (not attribute.is_list and scope.usage.is_singleton(attribute.items[0][0])):
        return
    if key == "origin":
        asserted = _about(scope, shape, relations.ASSERTED)
        yield Not(asserted) if attribute.items else asserted
    elif not attribute.items:
        anybody = (relations.AUTHOR, fresh()) if key == "author" else (relations.VOTE, fresh(), fresh())
        yield Not(_about(scope, shape, *anybody))
    for first, *rest in attribute.items:
        if key == "author":
            yield _about(scope, shape, relations.AUTHOR, scope.term(first, names.user))
        elif key == "origin":
            yield _about(scope, shape, relations.ORIGIN, scope.term(first, names.user_or_page))
        elif key == "agreements":
            user, value = (scope.term(first, names.user), rest[0]) if rest else (fresh(), first)
            yield _about(scope, shape, relations.VOTE, user, scope.term(value, agreement))
        elif first.is_variable:
            yield _about(scope, shape, relations.DATE, first.var)
        else:
            yield _about(scope, shape, relations.DATE, day := fresh())
            yield is_true(comparison("="), day, scope.term(first, _day(scope)))


def _about(scope: Scope, shape: Shape, relation: str, *more: Term) -> Atom:
    return shape.atom(relation, scope.builder.fresh(), *more)


def _day(scope: Scope) -> Callable[[str], Date]:
    def day(text: str) -> Date:
        if not (date := scope.program.names.date(text)).day:
            raise BadValue(f'"{text}" is not one day; for a span of time use a variable and WHERE')
        return date

    return day


def _local(word: Word) -> str:
    return word.text.removeprefix("kiwi").removeprefix(":")
