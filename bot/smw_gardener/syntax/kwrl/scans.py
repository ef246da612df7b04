"""Scanning errors in rules that were copied from the thesis, such as `7x` for `?x`.

Such a form is read as it was meant only where it can mean nothing else. Wherever it could be an author's slip, as `7km`
for `'7 km'`, the rule is refused.
"""

import re
from collections.abc import Sequence

from smw_gardener.model.errors import Problem, RuleError
from smw_gardener.syntax.kwrl.tokens import Source, Token
from smw_gardener.syntax.kwrl.tree import Inconsistency, Word, WrittenRule, nodes, roles

_NAME_ROLES = {"item", "subject", "user", "space", "tag", "predicate"}
"""The places where a variable stands for a name. Nobody calls such a variable after a unit."""
_READINGS = {"variable": "?{}", "quoted": "'{}'", "key": "{}:"}
_PREFIXED_NAME = re.compile(r"\w+:\w+")
_MAX_LISTED = 8


def review_scans(source: Source, rule: WrittenRule, scanned: Sequence[Token]) -> None:
    """Raises RuleError for a scanned form in the rule that could be a slip."""
    own = {token.at: token for token in scanned if rule.at <= token.at < rule.end}
    used = _words(rule)
    for word, role in used:
        if not (token := own.get(word.at)):
            continue
        typed = source.text[token.at : token.end]
        if token.kind == "quoted":
            if role not in ("date", "number") and not _PREFIXED_NAME.fullmatch(token.text):
                raise source.error(token.at, f"the quote of {typed} is not closed.", "Add the closing quote.")
            continue
        spelled = {its_role for other, its_role in used if _is_spelled_as(word.text, other, source, own)}
        # `7?x` is no value, and `?7x` is a variable in any case: only a second one, `?x`, could be mixed up with it.
        is_plain = typed.startswith("7?") or (typed.startswith("?") and not spelled)
        if not is_plain and spelled.isdisjoint(_NAME_ROLES):
            raise _ambiguous(source, token, typed)


def scan_problems(source: Source, scanned: Sequence[Token]) -> list[Problem]:
    """Tells how the scanned forms were read."""
    found = {f"{source.text[t.at : t.end]} as {_READINGS[t.kind].format(t.text)}": None for t in scanned}
    if not found:
        return []
    message = f"It has what look like scanning errors. Read {', '.join(list(found)[:_MAX_LISTED])}. Correct them."
    return [Problem(source.origin.source, message, source.place(scanned[0].at).line)]


def _words(rule: WrittenRule) -> list[tuple[Word, str]]:
    used = [pair for node in nodes(rule.body) for pair in roles(node)]
    if isinstance(rule.head, Inconsistency):
        return used + [(word, "value") for _, word in rule.head.details]
    return used + [pair for node in nodes(rule.head) for pair in roles(node)]


def _is_spelled_as(name: str, word: Word, source: Source, scanned: dict[int, Token]) -> bool:
    """Whether the word is that variable, with its question mark right before its name."""
    token = scanned.get(word.at)
    return word.is_variable and word.text == name and (not token or source.text.startswith("7?", token.at))


def _ambiguous(source: Source, token: Token, typed: str) -> RuleError:
    if typed.startswith("?"):
        fault = f"{typed} may be a variable of its own, or a scanning error for ?{token.text}."
        return source.error(token.at, fault, f"Write ?{token.text}, or let the variable's name start with a letter.")
    remedy = f"Put a value in quotes, as in '{typed}'. If the variable is meant, write ?{token.text}."
    return source.error(token.at, f"{typed} is neither a number nor a variable.", remedy)
