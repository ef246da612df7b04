"""A rule's conditions in words, with `{variable}` placeholders: the reason for a line, or the text of a warning."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.messages.phrases import chained, joined, phrase
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Value
from smw_gardener.model.wording import label
from smw_gardener.syntax.clauses import COMPARISONS, is_no_page, membership, possession, unnamed_page
from smw_gardener.syntax.kwrl.content_items import is_content_item_test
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

_COMPARISONS = COMPARISONS | {"<": "compare-below", ">": "compare-above"}
_SYSTEM = {"author": "kwrl-author", "date": "kwrl-date", "origin": "kwrl-origin", "agreements": "kwrl-agreement"}
_EMPTY = {"author": "kwrl-no-author", "origin": "kwrl-no-origin", "agreements": "kwrl-no-agreement"}


class ConditionDescriber:
    """Puts the conditions of one branch of a rule into words."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._names = scope, scope.program.names

    def all_of(self, parts: Iterable[Query]) -> str:
        """Words the parts, joined by "and".

        Comparisons are left out: their values would say little, and some change every day.
        """
        return chained("list-and", (self.of(part) for part in parts if not isinstance(part, Comparison)))

    def of(self, query: Query, holds: bool = True) -> str:
        match query:
            case Annotation():
                details = joined(", ", filter(None, map(self._system, query.system)))
                if details and not holds:
                    return phrase("kwrl-not-so", clause=self.of(query))
                item = self.word(query.items[0], self._names.page, unnamed_page(holds))
                said = self._metadata(item, query.metadata[0], holds or is_no_page(item))
                return joined("", [said, " (", details, ")"]) if details else said
            case PlainTriple() if is_content_item_test(query):
                page = self.word(query.triple.subject, self._names.page, unnamed_page(holds=True))
                is_implied = query.triple.value.is_implied
                return "" if is_implied else phrase("kwrl-exists" if holds else "kwrl-does-not-exist", page=page)
            case PlainTriple():
                is_calendar = is_built_in(query, "today", "is", None) or is_built_in(query, None, "is", "day")
                return "" if is_calendar else self._triple(query.triple, holds)
            case Negation():
                return self.of(query.part, not holds)
            case Comparison():
                left, right = self._operand(query.left), self._operand(query.right)
                said = phrase(_COMPARISONS[query.operator], left=left, right=right)
                return said if holds != query.is_negated else phrase("kwrl-not", clause=said)
        return self._junction(query, holds)

    def word(self, word: Word, meaning: Callable[[str], Value] | None = None, unknown: str = "") -> str:
        scope = self._scope
        if word.is_variable:
            # A warning that showed the date would be saved anew every day, and a computed value may depend on it.
            known = scope.roles.get(word.text, set())
            is_shown = known and known.isdisjoint((*METADATA_ROLES, "computed"))
            if "today" in known:
                return phrase("word-today")
            return f"{{{word.var.name}}}" if is_shown else unknown
        with suppress(BadValue):
            if meaning:
                return label(scope.builder.context.site, meaning(word.text))
        return word.text.lstrip(":").replace("{", "(").replace("}", ")")

    def _junction(self, junction: Junction, holds: bool) -> str:
        if holds or junction.word == "or":
            message = "list-or" if holds and junction.word == "or" else "list-and"
            return chained(message, (self.of(part, holds) for part in junction.parts))
        return phrase("kwrl-not-so", clause=self._junction(junction, True))

    def _metadata(self, item: str, metadata: Metadata, holds: bool) -> str:
        match metadata:
            case Tag():
                tag = self.word(metadata.label, self._names.category, phrase("word-some-category"))
                if metadata.sign == "-" and metadata.label.is_variable:
                    tag = phrase("kwrl-opposite", category=tag)
                elif metadata.sign == "-":
                    tag = tag.replace(":", ":Not ", 1)
                elif not metadata.sign:
                    tag = phrase("kwrl-or-opposite", category=tag)
                return membership(item, tag, holds)
            case StructuredTag():
                return self._has(item, metadata.label, metadata.arguments, holds)
            case Triple():
                return phrase(
                    "kwrl-says" if holds else "kwrl-does-not-say", page=item, clause=self._triple(metadata, True)
                )
            case MetadataVariable():
                return phrase("kwrl-annotated" if holds else "kwrl-not-annotated", page=item)

    def _triple(self, triple: Triple, holds: bool) -> str:
        subject = self.word(triple.subject, self._names.page, unnamed_page(holds))
        with suppress(BadValue):
            if not triple.predicate.is_variable and self._names.predicate(triple.predicate.text) == IN_CATEGORY:
                return self._metadata(subject, Tag("+", triple.value), holds)
        return self._has(subject, triple.predicate, (triple.value,), holds)

    def _has(self, subject: str, predicate: Word, arguments: tuple[Word, ...], holds: bool) -> str:
        name = self.word(predicate, self._names.predicate, phrase("word-some-property"))
        values = [self._value(argument) for argument in arguments]
        shown = joined("; ", (value or "…" for value in values)) if any(values) else ""
        return possession(subject, name, shown, holds)

    def _value(self, word: Word) -> str:
        return self.word(word, self._names.page if ":" in word.text and word.kind != "text" else None)

    def _system(self, attribute: SystemAttribute) -> str:
        items = attribute.items
        if items is None or (not attribute.is_list and self._scope.usage.is_singleton(items[0][0])):
            return ""
        named = ([self._value(word) or phrase("word-some") for word in reversed(item)] for item in items)
        values = joined(", ", (chained("kwrl-of", words) for words in named))
        return phrase(_SYSTEM[attribute.key], values=values) if items else phrase(_EMPTY[attribute.key])

    def _operand(self, operand: Operand) -> str:
        if isinstance(operand, Word):
            return self.word(operand, unknown=phrase("word-that-value"))
        parts = list(map(self._operand, operand.operands))
        if operand.name[0].isalpha():
            return joined("", [f"{operand.name}(", joined(", ", parts), ")"])
        return joined(f" {operand.name} ", parts)
