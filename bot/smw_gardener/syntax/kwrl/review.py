"""Refuses the rules that the language does not allow, each with its reason."""

from smw_gardener.model.rules import Obstacle
from smw_gardener.model.wording import as_sentence
from smw_gardener.syntax.kwrl import short_forms
from smw_gardener.syntax.kwrl.scope import METADATA_ROLES, ProgramContext, Scope
from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Comparison,
    Inconsistency,
    Junction,
    Negation,
    Pattern,
    Query,
    Word,
    WrittenRule,
    nodes,
    roles,
)

_ORIGIN = "Use origin:() for what people stated, or origin:(?o) for what rules derived."


def review_query(program: ProgramContext, query: Query) -> None:
    for annotation in (node for node in nodes(query) if isinstance(node, Annotation)):
        for attribute in (attribute for attribute in annotation.system if attribute.key == "marker"):
            raise program.source.error(
                attribute.at, "the marker is a system attribute that cannot be queried.", _ORIGIN
            )


def constructions(program: ProgramContext, rule: WrittenRule) -> list[Pattern]:
    """Checks the head of a construction rule, and returns the patterns that it is made of."""
    assert not isinstance(rule.head, Inconsistency)
    error = program.source.error
    for node in nodes(rule.head):
        if isinstance(node, Negation):
            remedy = "Construct a negative tag such as tag:-'bug', or check with EXISTS not (…)."
            raise error(node.at, 'a rule head cannot hold the negation "not": a rule never removes anything.', remedy)
        if isinstance(node, Junction) and node.word == "or":
            fault = 'a rule head cannot hold the disjunction "or": it would not say which part to construct.'
            raise error(node.at, fault, 'Use "and", or check with EXISTS (… or …).')
        if isinstance(node, Comparison):
            raise error(node.at, "a rule head cannot hold WHERE.", 'Move it before "->".')
        for attribute in node.system if isinstance(node, Annotation) else ():
            if attribute.items is not None and attribute.key != "agreements":
                fault = f"{attribute.key} is a system attribute, which a rule head cannot set."
                raise error(attribute.at, fault, "Take it out. The bot sets it by itself.")
    patterns = [node for node in nodes(rule.head) if isinstance(node, Pattern)]
    asked = [node for node in nodes(rule.body) if isinstance(node, Annotation)]
    if asked and not (program.imports or program.output) and all(_names_space(node) for node in asked):
        for bare in (node for node in patterns if isinstance(node, Annotation) and not node.spaces):
            fault = "the head names no knowledge space, and the body gives ?KS no value: each of its parts names one."
            raise error(bare.at, fault, 'Add ks: to the head, or start the program with "output".')
    return patterns


def review_variables(scope: Scope, pattern: Pattern) -> None:
    """Checks that each variable of a head has a value, of the kind that its place takes."""
    for word, role in roles(pattern):
        if not word.is_variable or role in ("user", "number"):
            continue
        known = require_value(scope, word)
        whole = "a structured tag" if "structured" in known else "metadata"
        if known.intersection(METADATA_ROLES) and role not in METADATA_ROLES:
            place = "an atomic tag" if role == "tag" else "a single value"
            remedy = "Bind its parts one by one, as in stag:?name(?value)."
            raise scope.error(word, f"the variable ?{word.text} is bound to {whole}, and cannot be {place}.", remedy)
        if role in METADATA_ROLES and not known.intersection(METADATA_ROLES):
            remedy = f"Write tag:+?{word.text}, or make it an argument, as in stag:'name'(?{word.text})."
            raise scope.error(word, f"the variable ?{word.text} is not bound to metadata or a structured tag.", remedy)
        if role == "predicate" and _may_be_literal(scope, word, known):
            fault = f"the variable ?{word.text} is bound to an object, which may be a literal and so no predicate."
            remedy = 'Give the property that it comes from "Has type::Page", or use it as a subject in the body too.'
            builder, field = scope.builder, scope.properties.get(word.text)
            if not (builder.context.suspends and field and field.name) or builder.context.has_fixed_type(field):
                raise scope.error(word, fault, remedy)
            builder.program.obstacles.append(Obstacle(builder.key, field, as_sentence(fault), remedy))


def require_value(scope: Scope, word: Word) -> set[str]:
    """Returns the roles that the variable has in the body. Raises RuleError if it has none."""
    if known := scope.roles.get(word.text):
        return known
    if word.text == short_forms.METADATA:
        fault = "the head has no metadata, and the body gives ?MD no value: each of its parts names its own metadata."
        raise scope.error(word, fault, "Say what to construct, as in (tag:+'review', ci:'Parser').")
    if word.is_implied:
        fault = "the head names no content item, and the positive part of the body gives the variable ?CI no value."
        raise scope.error(word, fault, "Add ci: to the head, or leave it out of an annotation of the body.")
    fault = f"the variable ?{word.text} is in the head, but not in the positive part of the body (range restriction)."
    remedy = f'Use ?{word.text} in an annotation or a triple that is not under "not", and on each side of an "or".'
    raise scope.error(word, fault, remedy)


def _names_space(annotation: Annotation) -> bool:
    return bool(annotation.spaces) and all(s.text != short_forms.SPACE or not s.is_variable for s in annotation.spaces)


def _may_be_literal(scope: Scope, word: Word, known: set[str]) -> bool:
    if known & {"predicate", "subject", "item", "tag"}:
        return False
    field = scope.properties.get(word.text)
    kind = scope.builder.context.schema.type_of(field) if field else None
    return not (kind and kind.declared and kind.name == "Page")
