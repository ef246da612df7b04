"""The wiki as RDF, with each annotation also as a resource that has the attributes of KWRL."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, cast

from smw_gardener.answers.rdf_export import RdfExport
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.lines import is_worth_saying
from smw_gardener.garden.reasoning.reasoner import Reasoner
from smw_gardener.model.codec import encode
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.functions import TRUE
from smw_gardener.model.literals import show
from smw_gardener.model.rdf_names import RDF
from smw_gardener.model.rules import FACT, PAGE, Atom, Compare, Program, Rule, Var
from smw_gardener.model.values import Page, Record, Text, Value
from smw_gardener.rdf.wiki_triples import A, Statement
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.kwrl.functions import WikiFunctions
from smw_gardener.syntax.kwrl.names import Names
from smw_gardener.syntax.kwrl.relations import ASSERTED, AUTHOR, DATE, ORIGIN, RULE, SPACE, TRIPLE, VOTE, Claim
from smw_gardener.syntax.kwrl.spaces import parents

RDFG = "http://www.w3.org/2004/03/trix/rdfg-1/"
_ARITIES = {ASSERTED: 5, TRIPLE: 5, AUTHOR: 6, DATE: 6, ORIGIN: 6, VOTE: 7, SPACE: 2}


class AnnotationExport(RdfExport):
    """Reasons again with every attribute asked for, and so reads the history of every page."""

    def __init__(self, reasoner: Reasoner, settings: Settings) -> None:
        closure = reasoner.reason(Program([_asking(relation, arity) for relation, arity in _ARITIES.items()]))
        super().__init__(closure, settings.wiki)
        self._parents = parents({name: space.within for name, space in settings.spaces.items()})
        self._functions = WikiFunctions(Names(closure.context))
        self._own = f"{self.uris.base}Special-3AGardener/"
        self.uris.prefixes = {"kiwi": f"{self._own}kiwi#", "rdfg": RDFG, **self.uris.prefixes}
        self._spaces: dict[Value, list[Page]] = defaultdict(list)
        for space, page in self._rows(SPACE):
            self._spaces[page].append(space)
        self._known: dict[str, dict[Claim, list[list[Any]]]] = defaultdict(lambda: defaultdict(list))
        for relation in _ARITIES.keys() - {SPACE}:
            for row in self._rows(relation):
                self._known[relation][Claim(*row[1:5])].append(row[5:])

    def _asserted(self) -> Iterator[Statement]:
        yield from super()._asserted()
        yield from self._content_items()
        yield from self._annotations("user")
        yield from self._programs()
        for inner, outer in self._parents.items():
            yield self._space(inner), f"<{RDFG}subGraphOf>", self._space(outer)

    def _inferred(self) -> Iterator[Statement]:
        yield from super()._inferred()
        yield from self._annotations("derived")

    def _content_items(self) -> Iterator[Statement]:
        pages = sorted(cast("Page", held.values[0]) for held in self._closure.rows(PAGE, None))
        for page in pages:
            if page.namespace in self._closure.site.semantic_namespaces:
                yield self._form.term(page), A, self._kiwi("ContentItem")

    def _annotations(self, marker: str) -> Iterator[Statement]:
        claims = {*self._known[TRIPLE]}
        for predicate, subject, value in self._rows(FACT):
            is_item = isinstance(subject, Page) and not subject.subobject
            if (
                is_item
                and is_worth_saying(predicate, subject, value)
                and self._functions.is_metadata(predicate) == TRUE
            ):
                claims.add(Claim(subject, predicate, subject, value))
        for claim in sorted(claims, key=repr):
            if (claim in self._known[ASSERTED]) == (marker == "user"):
                yield from sorted(set(self._annotation(claim, marker)))

    def _annotation(self, claim: Claim, marker: str) -> Iterator[Statement]:
        term, kiwi, key = self._form.term, self._kiwi, digest(*map(encode, claim))
        name, metadata = self._resource("annotation", key), self._resource("annotation", f"{key}/metadata")
        yield term(claim.item), kiwi("hasAnnotation"), name
        yield name, A, kiwi("annotation")
        yield name, kiwi("hasMarker"), term(Text(marker))
        yield name, kiwi("hasMetadata"), metadata
        yield from ((metadata, *said) for said in self._metadata(claim))
        yield from ((name, kiwi("hasKnowledgeSpace"), self._space(space)) for space in self._spaces[claim.item])
        attributes = {AUTHOR: "hasAuthor", DATE: "hasDate"} | ({ORIGIN: "hasOrigin"} if marker == "derived" else {})
        for relation, verb in attributes.items():
            yield from ((name, kiwi(verb), term(value)) for (value,) in self._known[relation].get(claim, ()))
        for user, value in self._known[VOTE].get(claim, ()):
            vote = self._resource("annotation", f"{key}/agreement/{digest(user)}")
            yield name, kiwi("hasAgreement"), vote
            yield vote, kiwi("hasUser"), term(user)
            yield vote, kiwi("hasValue"), term(value)

    def _metadata(self, claim: Claim) -> Iterator[tuple[str, str]]:
        term, kiwi, site = self._form.term, self._kiwi, self._closure.site

        def single(value: Value) -> str:
            return term(Text(show(site, value)) if isinstance(value, Record) else value)

        if claim.item != claim.subject:
            yield A, f"<{RDF}Statement>"
            yield f"<{RDF}subject>", term(claim.subject)
            yield f"<{RDF}predicate>", A if claim.predicate == IN_CATEGORY else term(claim.predicate)
            yield f"<{RDF}object>", single(claim.value)
        elif claim.predicate == IN_CATEGORY and isinstance(label := self._functions.label(claim.value), Page):
            yield A, kiwi("atomictag")
            yield kiwi("hasLabel"), term(Text(label.name))
            yield kiwi("hasPolarity"), term(Text("pos" if label == claim.value else "neg"))
        else:
            yield A, kiwi("stag")
            yield kiwi("hasLabel"), term(Text(claim.predicate.name))
            arguments = claim.value.fields if isinstance(claim.value, Record) else (claim.value,)
            for place, argument in enumerate(arguments, 1):
                if argument:
                    yield kiwi("hasArgument"), single(argument)
                    if len(arguments) > 1:
                        yield f"<{RDF}_{place}>", single(argument)

    def _programs(self) -> Iterator[Statement]:
        kiwi, found = self._kiwi, set()
        for source, text in (row.values for row in self._closure.program.rows if row.relation == RULE):
            program, rule = self._resource("program", digest(source)), self._resource("rule", digest(source, text))
            found |= {(program, A, kiwi("program")), (program, kiwi("hasRule"), rule)}
            found |= {(rule, A, kiwi("rule")), (rule, kiwi("rule"), self._form.term(text))}
        return iter(sorted(found))

    def _rows(self, relation: str) -> Iterator[list[Any]]:
        return (list(held.values) for held in self._closure.rows(relation, *[None] * _ARITIES.get(relation, 3)))

    def _kiwi(self, name: str) -> str:
        return f"<{self.uris.prefixes['kiwi']}{name}>"

    def _space(self, space: Page) -> str:
        return self._resource("space", self.uris.iri(space).removeprefix(self.uris.base))

    def _resource(self, kind: str, key: str) -> str:
        return f"<{self._own}{kind}/{key}>"


def _asking(relation: str, arity: int) -> Rule:
    """Makes a rule that asks for all of the relation, and never fires."""
    atom = Atom(relation, tuple(Var(f"_{place}") for place in range(arity)))
    return Rule(Atom("kwrl exported", (TRUE,)), (atom, Compare(TRUE, "!=", TRUE)))
