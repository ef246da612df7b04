"""A rule's conditions in words, with `{variable}` placeholders: the reason for a line, or the text of a warning."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Value
from smw_gardener.model.wording import label
from smw_gardener.syntax.kwrl.patterns import is_built_in
from smw_gardener.syntax.kwrl.scope import METADATA_ROLES, Scope
from smw_gardener.syntax.kwrl.tree import (
    Annotation,
    Comparison,
    Junction,
    Metadata,
    MetadataVariable,
    Negation,
    Operand,
    PlainTriple,
    Query,
    StructuredTag,
    SystemAttribute,
    Tag,
    Triple,
    Word,
)

_COMPARISONS = {"=": "is", "!=": "is not", "<": "is below", "<=": "is at most", ">": "is above", ">=": "is at least"}
_SYSTEM = {"author": "by", "date": "since", "origin": "resting on", "agreements": "with the agreement"}
_EMPTY = {"author": "by nobody known", "origin": "stated by a person", "agreements": "with no agreement"}


class ConditionDescriber:
    """Puts the conditions of one branch of a rule into English."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._names = scope, scope.program.names

    def all_of(self, parts: Iterable[Query]) -> str:
        """Words the parts, joined by "and".

        Comparisons are left out: their values would say little, and some change every day.
        """
        return " and ".join(filter(None, (self.of(part) for part in parts if not isinstance(part, Comparison))))

    def of(self, query: Query, holds: bool = True) -> str:
        match query:
            case Annotation():
                details = ", ".join(filter(None, map(self._system, query.system)))
                if details and not holds:
                    return f"it is not so that {self.of(query)}"
                item = self.word(query.items[0], self._names.page, "some page" if holds else "no page")
                said = self._metadata(item, query.metadata[0], holds or item == "no page")
                return f"{said} ({details})" if details else said
            case PlainTriple():
                is_calendar = is_built_in(query, "today", "is", None) or is_built_in(query, None, "is", "day")
                return "" if is_calendar else self._triple(query.triple, holds)
            case Negation():
                return self.of(query.part, not holds)
            case Comparison():
                left, right = self._operand(query.left), self._operand(query.right)
                said = f"{left} {_COMPARISONS[query.operator]} {right}"
                return said if holds != query.is_negated else f"not ({said})"
        return self._junction(query, holds)

    def word(self, word: Word, meaning: Callable[[str], Value] | None = None, unknown: str = "") -> str:
        scope = self._scope
        if word.is_variable:
            # A warning that showed the date would be saved anew every day, and a computed value may depend on it.
            known = scope.roles.get(word.text, set())
            is_shown = known and known.isdisjoint((*METADATA_ROLES, "computed"))
            if "today" in known:
                return "today"
            return f"{{{word.var.name}}}" if is_shown else unknown
        with suppress(BadValue):
            if meaning:
                return label(scope.builder.context.site, meaning(word.text))
        return word.text.lstrip(":").replace("{", "(").replace("}", ")")

    def _junction(self, junction: Junction, holds: bool) -> str:
        if holds or junction.word == "or":
            said = filter(None, (self.of(part, holds) for part in junction.parts))
            return f" {junction.word if holds else 'and'} ".join(said)
        return f"it is not so that {self._junction(junction, True)}"

    def _metadata(self, item: str, metadata: Metadata, holds: bool) -> str:
        match metadata:
            case Tag():
                tag = self.word(metadata.label, self._names.category, "a category")
                if metadata.sign == "-":
                    tag = f"the opposite of {tag}" if metadata.label.is_variable else tag.replace(":", ":Not ", 1)
                elif not metadata.sign:
                    tag = f"{tag} or its opposite"
                return f"{item} is {'in' if holds else 'not in'} {tag}"
            case StructuredTag():
                return self._has(item, metadata.label, metadata.arguments, holds)
            case Triple():
                return f"{item} {'says' if holds else 'does not say'} that {self._triple(metadata, True)}"
            case MetadataVariable():
                return f"{item} has {'an' if holds else 'no such'} annotation"

    def _triple(self, triple: Triple, holds: bool) -> str:
        subject = self.word(triple.subject, self._names.page, "some page" if holds else "no page")
        holds = holds or subject == "no page"
        with suppress(BadValue):
            if not triple.predicate.is_variable and self._names.predicate(triple.predicate.text) == IN_CATEGORY:
                return self._metadata(subject, Tag("+", triple.value), holds)
        return self._has(subject, triple.predicate, (triple.value,), holds)

    def _has(self, subject: str, predicate: Word, arguments: tuple[Word, ...], holds: bool) -> str:
        name = self.word(predicate, self._names.predicate, "some property")
        values = [self._value(argument) for argument in arguments]
        if not any(values):
            return f'{subject} has {"a" if holds else "no"} value for "{name}"'
        return f'{subject} {"has" if holds else "does not have"} "{name}" {"; ".join(value or "…" for value in values)}'

    def _value(self, word: Word) -> str:
        return self.word(word, self._names.page if ":" in word.text and word.kind != "text" else None)

    def _system(self, attribute: SystemAttribute) -> str:
        items = attribute.items
        if items is None or (not attribute.is_list and self._scope.usage.is_singleton(items[0][0])):
            return ""
        listed = ", ".join(" of ".join(self._value(word) or "some" for word in reversed(item)) for item in items)
        return f"{_SYSTEM[attribute.key]} {listed}" if items else _EMPTY[attribute.key]

    def _operand(self, operand: Operand) -> str:
        if isinstance(operand, Word):
            return self.word(operand, unknown="that value")
        parts = list(map(self._operand, operand.operands))
        return f"{operand.name}({', '.join(parts)})" if operand.name[0].isalpha() else f" {operand.name} ".join(parts)
