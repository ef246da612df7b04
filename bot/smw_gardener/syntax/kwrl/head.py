"""Compiles what stands after a rule's arrow: constructions to clauses, EXISTS and inconsistency(…) to violations."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast, get_args

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import FUNCTIONS
from smw_gardener.model.messages.phrases import capitalised, joined, phrase
from smw_gardener.model.rules import (
    FACT,
    KEPT_OUT,
    Atom,
    Call,
    Compare,
    Condition,
    Not,
    Rule,
    Severity,
    Term,
    Var,
    fact_atom,
    member_atom,
)
from smw_gardener.model.values import Page
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.kwrl import statements
from smw_gardener.syntax.kwrl.body import Branch
from smw_gardener.syntax.kwrl.content_items import is_content_item_test
from smw_gardener.syntax.kwrl.describe import ConditionDescriber
from smw_gardener.syntax.kwrl.functions import IS_PAGE, IS_RESOURCE, is_true, padded_record
from smw_gardener.syntax.kwrl.patterns import ITSELF, fields_of, is_built_in, value_term
from smw_gardener.syntax.kwrl.relations import SPACE, Shape
from smw_gardener.syntax.kwrl.review import require_value, review_variables
from smw_gardener.syntax.kwrl.scope import METADATA_ROLES, Scope, parts_of
from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Inconsistency,
    Metadata,
    MetadataVariable,
    Pattern,
    PlainTriple,
    StructuredTag,
    Tag,
    Triple,
    Word,
    WrittenRule,
    nodes,
)
from smw_gardener.syntax.rejections import violation_unless_rejected


def construct(scope: Scope, pattern: Pattern, body: list[Condition]) -> None:
    """Adds the clauses that conclude the pattern.

    A page lies in the spaces that their queries say, so a space in the head limits where the rule writes. What it keeps
    from a page is concluded as KEPT_OUT.
    """
    review_variables(scope, pattern)
    if is_content_item_test(pattern):
        scope.builder.notice("every page is a kiwi:ContentItem already, so that part of its head adds nothing.")
        return
    rules = scope.builder.program.rules
    earlier = len(rules)
    _add_clauses(scope, pattern, body)
    rules += [kept_out for clause in rules[earlier:] for kept_out in _kept_out(clause, body)]


def _kept_out(clause: Rule, body: list[Condition]) -> Iterator[Rule]:
    """Makes a clause for each space that the head asks for. It finds the facts that fail on a space alone."""
    if clause.head.relation != FACT:
        return
    spaces = [c for c in clause.body if isinstance(c, Atom) and c.relation == SPACE and c not in body]
    others = [condition for condition in clause.body if condition not in spaces]
    for space in spaces:
        yield replace(clause, head=Atom(KEPT_OUT, (*clause.head.args, space.args[0])), body=(*others, Not(space)))


def _add_clauses(scope: Scope, pattern: Pattern, body: list[Condition]) -> None:
    spaces = pattern.spaces or ((scope.program.output,) if scope.program.output else ())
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
        case MetadataVariable():
            predicate, subject, value = parts_of(metadata.variable)
            if metadata.is_structured:
                conditions.append(Compare(predicate, "!=", IN_CATEGORY))
            yield Shape(item, predicate, item, value), [Compare(subject, "=", ITSELF)]
            if not metadata.is_structured and "structured" not in scope.roles[metadata.variable.text]:
                yield Shape(item, predicate, item, value), [Compare(subject, "=", item)]
                yield Shape(item, predicate, subject, value), [Compare(subject, "!=", x) for x in (ITSELF, item)]


def _category(scope: Scope, tag: Tag, conditions: list[Condition]) -> Term:
    """Resolves a tag in the head. Without a polarity it is positive, unless the body found it with either."""
    if not tag.sign and tag.label.is_variable and tag.label.text in scope.signed:
        return scope.signed[tag.label.text]
    functions, label = scope.program.functions, scope.label(tag.label, "tag", conditions)
    if tag.sign != "-":
        return label
    if isinstance(label, Page):
        return scope.builder.opposite(label)
    opposite = scope.computed(functions.call(functions.opposite, label), conditions)
    _forbid_both(scope, label, opposite, conditions)
    return opposite


def _forbid_both(scope: Scope, label: Term, opposite: Term, conditions: list[Condition]) -> None:
    """Makes it a violation to be in a category and its opposite, where a variable names the category."""
    own = scope.builder
    builder = Builder(own.context, "Contradiction", own.origin, own.text)
    x, one, other = Var("x"), Var("one"), Var("other")
    pairs = own.helper([label, opposite], conditions)
    both = [Atom(pairs.relation, (one, other)), member_atom(x, one), member_atom(x, other)]
    builder.violation(x, both, phrase("warning-in-both", page="{x}", one="{one}", other="{other}"), "error")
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
    """Resolves a page. A user is named by the page that their user page redirects to, as in any fact."""
    functions = scope.program.functions
    if word.is_variable and "user" in scope.roles[word.text]:
        return scope.computed(functions.call(functions.resolved_user, word.var), conditions)
    return scope.term(word, scope.program.names.page)


@dataclass(frozen=True)
class RuleOptions:
    """What a rule file or a template says of a rule, beside its text."""

    name: str = ""
    reason: str = ""
    message: str = ""
    severity: Severity | None = None
    exceptions: tuple[Page, ...] = ()
    is_constraint: bool = False


def forbid(branch: Branch, rule: WrittenRule, options: RuleOptions) -> None:
    """Adds the violation for one branch of a constraint.

    For EXISTS, the branch ends with the negation of what must exist.
    """
    scope, words = branch.scope, ConditionDescriber(branch.scope)
    details = dict(rule.head.details) if isinstance(rule.head, Inconsistency) else {}
    if isinstance(rule.head, Inconsistency):
        options = _with_details(scope, rule.head, options, words.all_of(branch.parts))
    else:
        given, missing = words.all_of(branch.parts[:-1]), words.of(branch.parts[-1])
        generated = phrase("kwrl-missing-although" if given else "kwrl-missing", given=given, missing=missing)
        options = replace(options, message=options.message or generated)
    subject = _subject(branch, rule, details.get("ci") or details.get("page"))
    message = capitalised(options.message)
    severity = options.severity or "warning"
    violation_unless_rejected(scope.builder, subject, branch.conditions, message, severity, options.exceptions)


def _with_details(scope: Scope, head: Inconsistency, options: RuleOptions, conditions: str) -> RuleOptions:
    message, severity, listed = options.message, options.severity or "error", []
    for key, word in head.details:
        if word.is_variable and require_value(scope, word).intersection(METADATA_ROLES):
            fault = f"?{word.text} stands for all of the metadata, which a warning cannot show."
            raise scope.error(word, fault, "Bind its parts one by one, as in stag:?name(?value).")
        if key == "message" and not word.is_variable:
            message = message or word.text
        elif key == "severity":
            if word.text.lower() not in get_args(Severity):
                raise scope.error(word, f'"{word.text}" is not a severity.', "Use error, warning or suggestion.")
            severity = options.severity or cast("Severity", word.text.lower())
        elif key not in ("ci", "page"):
            value = f"{{{word.var.name}}}" if word.is_variable else ConditionDescriber(scope).word(word)
            listed.append(joined(": ", [key, value]) if key else value)
    name = "kwrl-inconsistency-details" if listed else "kwrl-inconsistency"
    generated = phrase(name, details=joined(", ", listed), conditions=conditions)
    return replace(options, message=message or generated, severity=severity)


def _subject(branch: Branch, rule: WrittenRule, named: Word | None) -> Term:
    """Picks the page that gets the warning: the first that the rule is about."""
    scope, places = branch.scope, [named] if named else []
    for pattern in (node for part in branch.parts for node in nodes(part) if isinstance(node, Pattern)):
        if isinstance(pattern, Annotation):
            places.append(pattern.items[0])
        elif not (is_built_in(pattern, "today", "is", None) or is_built_in(pattern, None, "is", "day")):
            places.append(pattern.triple.subject)
    for word in places:
        if not word.is_variable or word.text in scope.roles:
            return scope.term(word, scope.program.names.page)
    remedy = 'Add an annotation or a triple that is not under "not", or name a page with ci:.'
    raise scope.program.source.error(rule.at, "no page is known on which its warning could go.", remedy)
