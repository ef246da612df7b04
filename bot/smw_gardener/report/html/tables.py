"""Texts, sentences and proofs as numbers, so that the report holds each of them once."""

from typing import Any

from smw_gardener.answers.origins import Origins
from smw_gardener.explain.outline import Entry
from smw_gardener.explain.sentences import Sentence
from smw_gardener.explain.steps import is_builtin
from smw_gardener.model.rules import Rule
from smw_gardener.model.values import PROPERTY, Page
from smw_gardener.report.proof_words import rule_words, source_words

_MAX_RULE_TEXT = 2_000


class Tables:
    """A sentence is a list of numbers: n stands for `texts[n]`, and ~n for `links[n]`. See dom.js."""

    def __init__(self, origins: Origins) -> None:
        self._origins, self._site = origins, origins.site
        self._texts: dict[str, int] = {"": 0}
        self._links: dict[tuple[str, Page], int] = {}
        self._rules: dict[tuple[int, ...], int] = {}
        self._rule_numbers: dict[int, int] = {}
        self._numbers: dict[Entry, int] = {}
        self.entries: list[list[Any]] = []
        """[kind, sentence, source or 0, rule or -1, children]"""

    def text(self, text: str) -> int:
        return self._texts.setdefault(text, len(self._texts))

    def sentence(self, sentence: Sentence) -> list[int]:
        links = self._links
        return [
            ~links.setdefault((text, value), len(links)) if isinstance(value, Page) else self.text(text)
            for text, value in sentence
        ]

    def entry(self, root: Entry) -> int:
        pending: list[Entry] = []

        def number(entry: Entry) -> int:
            if entry not in self._numbers:
                self._numbers[entry] = len(self.entries)
                self.entries.append([])
                pending.append(entry)
            return self._numbers[entry]

        result = number(root)
        while pending:
            entry = pending.pop()
            source = (
                source_words(self._origins.source(entry.row), self._site)
                if entry.row and entry.kind == "asserted"
                else ()
            )
            self.entries[self._numbers[entry]] = [
                self.text(entry.kind), self.sentence(entry.says), self.sentence(source) or 0,
                self._rule(entry.rule) if entry.rule else -1, list(map(number, entry.children)),
            ]  # fmt: skip
        return result

    def as_json(self) -> dict[str, Any]:
        links = [
            [self.text(label), self.text(self._site.title(page.base)), int(page.namespace == PROPERTY)]
            for label, page in self._links
        ]
        return {"links": links, "rules": list(self._rules), "entries": self.entries, "texts": list(self._texts)}

    def _rule(self, rule: Rule) -> int:
        """Numbers the rule, as [name, place, its page if it is on the wiki, its text unless it is built in]"""
        if id(rule) not in self._rule_numbers:
            page = self._origins.rule_page(rule)
            text = "" if is_builtin(rule) else rule.text.strip()[:_MAX_RULE_TEXT]
            fields = tuple(map(self.text, (*rule_words(rule), self._site.title(page) if page else "", text)))
            self._rule_numbers[id(rule)] = self._rules.setdefault(fields, len(self._rules))
        return self._rule_numbers[id(rule)]
