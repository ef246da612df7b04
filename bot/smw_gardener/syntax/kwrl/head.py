"""The construction of annotations and triples, as the heads of clauses."""

from collections.abc import Iterator

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.rules import Atom, Call, Compare, Condition, Term, Var, fact_atom, member_atom
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.kwrl import statements
from smw_gardener.syntax.kwrl.functions import IS_PAGE, IS_RESOURCE, is_true, padded_record
from smw_gardener.syntax.kwrl.patterns import ITSELF, fields_of, value_term
from smw_gardener.syntax.kwrl.relations import Shape
from smw_gardener.syntax.kwrl.review import review_variables
from smw_gardener.syntax.kwrl.scope import Scope, parts_of
from smw_gardener.syntax.kwrl.tree import Metadata, Pattern, PlainTriple, StructuredTag, Tag, Triple, Whole, Word


def construct(scope: Scope, pattern: Pattern, body: list[Condition]) -> None:
    """A page lies in the spaces that their queries say, so a space in the head limits where the rule writes."""
    review_variables(scope, pattern)
    spaces = pattern.spaces or ((scope.setting.output,) if scope.setting.output else ())
    if isinstance(pattern, PlainTriple):
        conditions = list(body)
        subject, predicate, value = _triple(scope, pattern.triple, conditions)
        if spaces:
            conditions += scope.in_spaces(scope.computed(Call(FUNCTIONS["page"], (subject,)), conditions), spaces)
        scope.builder.add(fact_atom(subject, predicate, value), conditions)
        return
    if any(attribute.items for attribute in pattern.system):
        scope.builder.notice("agreements in its head is ignored: an agreement counts only if that user states it.")
    for word in pattern.items:
        conditions = list(body)
        item = _page(scope, word, conditions)
        if isinstance(item, Var):
            conditions.append(is_true(IS_PAGE, item))
        conditions += scope.in_spaces(item, spaces)
        for shape, when in _shapes(scope, pattern.metadata[0], item, conditions):
            if shape.subject == item:
                scope.builder.add(fact_atom(item, shape.predicate, shape.value), [*conditions, *when])
            else:
                statements.construct(scope.builder, shape, [*conditions, *when])


def _shapes(
    scope: Scope, metadata: Metadata, item: Term, conditions: list[Condition]
) -> Iterator[tuple[Shape, list[Condition]]]:
    subject: Term
    match metadata:
        case Tag():
            yield Shape(item, IN_CATEGORY, item, _category(scope, metadata, conditions)), []
        case StructuredTag():
            predicate = scope.label(metadata.label, "predicate", conditions)
            yield Shape(item, predicate, item, _arguments(scope, predicate, metadata, conditions)), []
        case Triple():
            subject, predicate, value = _triple(scope, metadata, conditions)
            if subject == item:
                yield Shape(item, predicate, item, value), []
            else:
                if isinstance(subject, Var) or isinstance(item, Var):
                    yield Shape(item, predicate, item, value), [Compare(subject, "=", item)]
                yield Shape(item, predicate, subject, value), [Compare(subject, "!=", item)]
        case Whole():
            predicate, subject, value = parts_of(metadata.variable)
            if metadata.is_structured:
                conditions.append(Compare(predicate, "!=", IN_CATEGORY))
            yield Shape(item, predicate, item, value), [Compare(subject, "=", ITSELF)]
            if not metadata.is_structured and "structured" not in scope.roles[metadata.variable.text]:
                yield Shape(item, predicate, item, value), [Compare(subject, "=", item)]
                yield Shape(item, predicate, subject, value), [Compare(subject, "!=", x) for x in (ITSELF, item)]


def _category(scope: Scope, tag: Tag, conditions: list[Condition]) -> Term:
    """Without a polarity, a tag is positive, unless the body found it with either."""
    if not tag.sign and tag.label.is_variable and tag.label.text in scope.signed:
        return scope.signed[tag.label.text]
    functions, label = scope.setting.functions, scope.label(tag.label, "tag", conditions)
    if tag.sign != "-":
        return label
    if isinstance(label, Page):
        return scope.builder.opposite(label)
    opposite = scope.computed(functions.call(functions.opposite, label), conditions)
    _forbid_both(scope, label, opposite, conditions)
    return opposite


def _forbid_both(scope: Scope, label: Term, opposite: Term, conditions: list[Condition]) -> None:
    """As `Builder.opposite`, for the categories that a variable comes to stand for."""
    own = scope.builder
    builder = Builder(own.context, "Contradiction", own.origin, own.text)
    x, one, other = Var("x"), Var("one"), Var("other")
    pairs = own.helper([label, opposite], conditions)
    both = [Atom(pairs.relation, (one, other)), member_atom(x, one), member_atom(x, other)]
    builder.violation(x, both, "{x} is in both {one} and {other}.", "error")
    own.program.extend(builder.program)


def _arguments(scope: Scope, predicate: Term, tag: StructuredTag, conditions: list[Condition]) -> Term:
    if len(tag.arguments) == 1:
        return _value(scope, predicate, tag.arguments[0], conditions)
    fields = fields_of(scope, predicate, tag)
    values = [_value(scope, field, word, conditions) for word, field in zip(tag.arguments, fields, strict=False)]
    return scope.computed(Call(padded_record(len(fields)), tuple(values)), conditions)


def _triple(scope: Scope, triple: Triple, conditions: list[Condition]) -> tuple[Term, Term, Term]:
    subject = _page(scope, triple.subject, conditions)
    if isinstance(subject, Var) and not scope.roles[triple.subject.text] & {"subject", "item"}:
        conditions.append(is_true(IS_RESOURCE, subject))
    predicate = scope.label(triple.predicate, "predicate", conditions)
    if predicate == IN_CATEGORY:
        return subject, predicate, scope.label(triple.value, "tag", conditions)
    return subject, predicate, _value(scope, predicate, triple.value, conditions)


def _value(scope: Scope, predicate: Term, word: Word, conditions: list[Condition]) -> Term:
    return _page(scope, word, conditions) if word.is_variable else value_term(scope, predicate, word, conditions)


def _page(scope: Scope, word: Word, conditions: list[Condition]) -> Term:
    """A fact names a user by the page that their user page redirects to, as it does any page."""
    functions = scope.setting.functions
    if word.is_variable and "user" in scope.roles[word.text]:
        return scope.computed(functions.call(functions.hub, word.var), conditions)
    return scope.term(word, scope.setting.names.page)
