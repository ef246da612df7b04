"""EXISTS and inconsistency(…) rules, as violations."""

from dataclasses import dataclass, replace
from typing import cast, get_args

from smw_gardener.model.rules import Severity, Term
from smw_gardener.model.values import Page
from smw_gardener.syntax.kwrl.body import Branch
from smw_gardener.syntax.kwrl.patterns import is_built_in
from smw_gardener.syntax.kwrl.review import require_value
from smw_gardener.syntax.kwrl.scope import WHOLES, Scope
from smw_gardener.syntax.kwrl.tree import Annotation, Inconsistency, Pattern, Word, WrittenRule, nodes
from smw_gardener.syntax.kwrl.words import Words
from smw_gardener.syntax.rejections import violation_unless_rejected


@dataclass(frozen=True)
class Wording:
    """What a rule file or a template says of a rule, beside its text."""

    name: str = ""
    reason: str = ""
    message: str = ""
    severity: Severity | None = None
    exceptions: tuple[Page, ...] = ()
    is_constraint: bool = False


def forbid(branch: Branch, rule: WrittenRule, wording: Wording) -> None:
    """For EXISTS, the branch ends with the negation of what must exist."""
    scope, words = branch.scope, Words(branch.scope)
    details = dict(rule.head.details) if isinstance(rule.head, Inconsistency) else {}
    if isinstance(rule.head, Inconsistency):
        wording = _with_details(scope, rule.head, wording, words.all_of(branch.parts))
    else:
        given, missing = words.all_of(branch.parts[:-1]), words.of(branch.parts[-1])
        message = wording.message or (f"{given}, but {missing}." if given else f"{missing}.")
        wording = replace(wording, message=message)
    subject = _subject(branch, rule, details.get("ci") or details.get("page"))
    message = wording.message[:1].upper() + wording.message[1:]
    severity = wording.severity or "warning"
    violation_unless_rejected(scope.builder, subject, branch.conditions, message, severity, wording.exceptions)


def _with_details(scope: Scope, head: Inconsistency, wording: Wording, conditions: str) -> Wording:
    message, severity, listed = wording.message, wording.severity or "error", []
    for key, word in head.details:
        if word.is_variable and require_value(scope, word).intersection(WHOLES):
            fault = f"?{word.text} stands for all of the metadata, which a warning cannot show."
            raise scope.error(word, fault, "Bind its parts one by one, as in stag:?name(?value).")
        if key == "message" and not word.is_variable:
            message = message or word.text
        elif key == "severity":
            if word.text.lower() not in get_args(Severity):
                raise scope.error(word, f'"{word.text}" is not a severity.', "Use error, warning or suggestion.")
            severity = wording.severity or cast("Severity", word.text.lower())
        elif key not in ("ci", "page"):
            value = f"{{{word.var.name}}}" if word.is_variable else Words(scope).word(word)
            listed.append(f"{key}: {value}" if key else value)
    details = f" ({', '.join(listed)})" if listed else ""
    return replace(wording, message=message or f"Inconsistency{details}: {conditions}.", severity=severity)


def _subject(branch: Branch, rule: WrittenRule, named: Word | None) -> Term:
    """The page that gets the warning: the first that the rule is about."""
    scope, places = branch.scope, [named] if named else []
    for pattern in (node for part in branch.parts for node in nodes(part) if isinstance(node, Pattern)):
        if isinstance(pattern, Annotation):
            places.append(pattern.items[0])
        elif not (is_built_in(pattern, "today", "is", None) or is_built_in(pattern, None, "is", "day")):
            places.append(pattern.triple.subject)
    for word in places:
        if not word.is_variable or word.text in scope.roles:
            return scope.term(word, scope.setting.names.page)
    remedy = 'Add an annotation or a triple that is not under "not", or name a page with ci:.'
    raise scope.setting.source.error(rule.at, "no page is known on which its warning could go.", remedy)
