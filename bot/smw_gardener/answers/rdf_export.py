"""The wiki as RDF, with what people assert and what follows from it kept apart."""

from collections.abc import Iterable, Iterator
from typing import cast

from smw_gardener.garden.garden import Garden
from smw_gardener.garden.lines import is_worth_saying
from smw_gardener.garden.reasoning.ontology import wiki_terms
from smw_gardener.model.errors import Problem
from smw_gardener.model.facts import Fact
from smw_gardener.model.rules import FACT
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.rdf.wiki_triples import Statement, WikiTriples
from smw_gardener.rdf.wiki_uris import UNKNOWN_BASE

PARTS = ("asserted", "inferred")


class RdfExport:
    """`form` turns facts into triples."""

    def __init__(self, garden: Garden, form: type[WikiTriples] = WikiTriples) -> None:
        self._garden = garden
        meeting = wiki_terms(garden).mapping
        self.uris, self.problems = meeting.uris, list(meeting.problems)
        self._form = form(self.uris)
        self._declared: set[Page] = set()
        self.counts = dict.fromkeys(PARTS, 0)
        """The triples that have been handed out."""
        if self.uris.base == UNKNOWN_BASE:
            message = (
                f"It does not tell the wiki's address, so URIs start with {UNKNOWN_BASE}. Set uri_base in the config."
            )
            self.problems.append(Problem(garden.settings.wiki, message))

    def lines(self, parts: Iterable[str], *, as_graphs: bool) -> Iterator[str]:
        """In N-Triples, or in N-Quads with one named graph for each part."""
        for part in parts:
            end = f" <{self.uris.base}Special-3AGardener/{part}> .\n" if as_graphs else " .\n"
            for statement in self._asserted() if part == "asserted" else self._inferred():
                self.counts[part] += 1
                yield " ".join(statement) + end

    def _asserted(self) -> Iterator[Statement]:
        garden, form = self._garden, self._form
        used: set[Page] = set()
        for page in sorted(garden.pages.all()):
            reading = garden.pages.reading(page)
            if reading and (reading.facts or page.namespace in garden.site.semantic_namespaces):
                facts = list(map(garden.context.schema.redirects.fact, reading.facts))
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

    def _inferred(self) -> Iterator[Statement]:
        """All that follows, whether or not the bot writes it on a page."""
        garden, form = self._garden, self._form
        rows = [*garden.engine.dump(FACT, 3, lambda value: value, given=False)]
        by_subject: dict[Page, list[Fact]] = {}
        for predicate, subject, value in [*rows, *(row.values for row in garden.program.rows if row.relation == FACT)]:
            if isinstance(subject, Page) and is_worth_saying(predicate, subject, value):
                by_subject.setdefault(subject, []).append(Fact(subject, cast("Page", predicate), value))
        used: set[Page] = set()
        for subject in sorted(by_subject):
            said = set(garden.asserted(subject))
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
