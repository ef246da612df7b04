"""The wiki as RDF, with what people assert and what follows from it kept apart."""

from collections.abc import Iterable, Iterator
from typing import cast

from smw_gardener.garden.lines import is_worth_saying
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import FACT
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.rdf.wiki_triples import Statement, WikiTriples
from smw_gardener.rdf.wiki_uris import UNKNOWN_BASE

PARTS = ("asserted", "inferred")


class RdfExport:
    """Turns the closure into triples. `wiki` is the wiki's name in messages."""

    def __init__(self, closure: Closure, wiki: str) -> None:
        self._closure = closure
        mapping = closure.rdf_terms.mapping
        self.uris, self.problems = mapping.uris, list(mapping.problems)
        self._form = WikiTriples(self.uris)
        self._declared: set[Page] = set()
        self.counts = dict.fromkeys(PARTS, 0)
        """The triples that have been handed out."""
        if self.uris.base == UNKNOWN_BASE:
            message = (
                f"It does not tell the wiki's address, so URIs start with {UNKNOWN_BASE}. Set uri_base in the config."
            )
            self.problems.append(Problem(wiki, message))

    def lines(self, parts: Iterable[str], *, as_graphs: bool) -> Iterator[str]:
        """Yields lines of N-Triples, or of N-Quads with one named graph for each part."""
        for part in parts:
            end = f" <{self.uris.base}Special-3AGardener/{part}> .\n" if as_graphs else " .\n"
            for statement in self._asserted() if part == "asserted" else self._inferred():
                self.counts[part] += 1
                yield " ".join(statement) + end

    def _asserted(self) -> Iterator[Statement]:
        closure, form = self._closure, self._form
        used: set[Page] = set()
        for page in sorted(closure.pages.all()):
            reading = closure.pages.reading(page)
            if not reading or reading.withheld:
                continue
            if reading.facts or page.namespace in closure.site.semantic_namespaces:
                facts = list(map(closure.context.schema.redirects.fact, reading.facts))
                statements = [
                    *form.description(page),
                    *(form.redirect(page, reading.redirect) if reading.redirect else ()),
                ]
                for subject in dict.fromkeys(fact.subject for fact in facts if fact.subject.subobject):
                    statements += form.description(subject)
                for fact in facts:
                    statements += form.fact(fact)
                    used.update(form.vocabulary(fact))
                yield from sorted(set(statements))
                if page.namespace in (CATEGORY, PROPERTY):
                    self._declared.add(page)
        yield from self._declarations(used)
        yield from form.bookkeeping()

    def _inferred(self) -> Iterator[Statement]:
        """Yields all that follows, whether or not the bot writes it on a page."""
        closure, form = self._closure, self._form
        rows = list(closure.inferred_facts())
        by_subject: dict[Page, list[Fact]] = {}
        for predicate, subject, value in [*rows, *(row.values for row in closure.program.rows if row.relation == FACT)]:
            if isinstance(subject, Page) and is_worth_saying(predicate, subject, value):
                by_subject.setdefault(subject, []).append(Fact(subject, cast("Page", predicate), value))
        used: set[Page] = set()
        for subject in sorted(by_subject):
            said = set(closure.asserted(subject))
            facts = [fact for fact in by_subject[subject] if fact not in said]
            is_new = subject.subobject and all(fact.subject != subject for fact in said)
            statements = {statement for fact in facts for statement in form.fact(fact)}
            yield from sorted(statements.union(form.description(subject) if is_new else ()))
            used.update(term for fact in facts for term in form.vocabulary(fact))
        yield from self._declarations(used)

    def _declarations(self, used: set[Page]) -> list[Statement]:
        new = sorted(used - self._declared)
        self._declared.update(new)
        return list(map(self._form.declaration, new))
