"""Whether one file entails another: two RDF graphs, or two wiki exports."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import NamedTuple

from smw_gardener.answers.explaining import Explanation
from smw_gardener.answers.graph_explaining import MAX_EXPLAINED, GraphExplainer
from smw_gardener.engine.engine import Engine
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.lines import typed
from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.reasoning.naming import load_snapshot
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.subproperties import Subproperties
from smw_gardener.garden.state.database import copied_state
from smw_gardener.model.codec import encode
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.rules import FACT, Atom, Program, Row, Var
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Iri, Page, Value
from smw_gardener.rdf.closure import Closure, split_rules
from smw_gardener.rdf.datatype_map import datatype_map
from smw_gardener.rdf.findings import findings
from smw_gardener.rdf.graph import Graph, Triple, address
from smw_gardener.rdf.matching import first_missing, match
from smw_gardener.rdf.reading import content
from smw_gardener.rdf.terms import iri_of, is_blank, shortened
from smw_gardener.syntax.compiler.rule_file import builtin_program


@dataclass
class Verdict:
    missing: str = ""
    """The first thing that does not follow, if there is one."""
    title: str = ""
    """For a wiki, the page that says it."""
    problems: list[Problem] = field(default_factory=list)
    explainer: GraphExplainer | None = None
    """For RDF files, what made the `explanations`."""
    explanations: list[Explanation] = field(default_factory=list)
    """Why the first triples of the conclusion follow, the inferred ones first, or why the missing one does not."""
    unexplained: int = 0
    """How many more triples follow."""


def is_wiki_export(path: Path) -> bool:
    return bool(re.search(rb"<mediawiki[\s>]", content(path, 2000)[:2000].replace(b"\0", b"")))


def graph_entails(
    premise: Path, conclusion: Path, profile: str, rules: Sequence[Path], datatypes: str | None = None
) -> Verdict:
    """Tells whether one graph entails another. An inconsistent one entails only what the rules derive from it."""
    rule_files, ontologies = split_rules(rules)
    graph = Graph([premise, *ontologies], datatypes=datatype_map(profile, datatypes))
    goal = Graph([conclusion], lambda _: address(premise), graph.datatypes)
    closure = Closure(graph, profile, rule_files, goal.values)
    verdict = Verdict(problems=[*graph.problems, *(() if goal else goal.problems)])
    if found := findings(closure):
        message = f"It is inconsistent, and only what the rules derive is counted. {found[0].rule}: {found[0].message}"
        verdict.problems.append(Problem(str(premise), message))
    verdict.explainer = explainer = GraphExplainer(closure)
    triples = list(goal)
    position, bindings = match(closure.engine, triples)
    if position is None:
        rows = dict.fromkeys(Row(FACT, (p, bindings.get(s, s), bindings.get(o, o))) for s, p, o in triples)
        verdict.explanations = list(map(explainer.holding, sorted(rows, key=explainer.is_stated)[:MAX_EXPLAINED]))
        verdict.unexplained = len(rows) - len(verdict.explanations)
    else:
        s, p, o = (Var(iri_of(term)) if is_blank(term) else term for term in triples[position])
        if absent := explainer.absent(Atom(FACT, (p, s, o))):
            verdict.explanations = [absent]
        numbers = goal.numbers[3 * position : 3 * position + 3]
        terms = ["[]" if is_blank(goal.values[n]) else shortened(goal.texts[n], goal.prefixes) for n in numbers]
        verdict.missing = " ".join(terms)
        if "[]" in terms:
            verdict.missing += ", along with the rest that is said of that blank node"
    return verdict


def wiki_entails(premise: Path, conclusion: Path, settings: Settings, *, with_rules: bool) -> Verdict:
    """Tells whether one export entails another, leaving out what the bot wrote in either.

    It goes by the entailment rules alone, or `with_rules` by all that a pass would use.
    """
    with _read(premise, settings) as (garden, known), _read(conclusion, settings) as (goal_garden, goal):
        problems = [*garden.wiki.problems, *goal_garden.wiki.problems]
        engine = garden.reasoner.engine
        if with_rules:
            problems += garden.reasoner.reason().program.problems
        else:
            with garden.tables.state.transaction():
                _apply_entailment_rules(known, engine)
        if claim := _first_unproved(list(_claims(known, goal, engine)), engine):
            title = goal.site.title(claim.page)
            _check_whole(premise, known, f'"{title}: {claim.text}" follows')
            return Verdict(claim.text, title, problems)
        _check_whole(conclusion, goal, "all that it says follows")
        return Verdict(problems=problems)


class _Claim(NamedTuple):
    """Something that the conclusion says. Without a triple it is a redirect that does not follow."""

    page: Page
    text: str
    triple: Triple | None


def _first_unproved(claims: list[_Claim], engine: Engine) -> _Claim | None:
    facts = [claim for claim in claims if claim.triple]
    position = first_missing(engine, [claim.triple for claim in claims if claim.triple])
    missing = None if position is None else facts[position]
    return next((claim for claim in claims if claim is missing or not claim.triple), None)


def _check_whole(path: Path, snapshot: Snapshot, question: str) -> None:
    """Raises InputError if a page was not read in full, since what was missed could change the answer."""
    for page, cause in (snapshot.pages.gaps() | snapshot.pages.unread()).items():
        fault = f"{snapshot.site.title(page)} cannot be read in full ({cause}), so it is not known whether {question}"
        raise InputError(f'{path}: {fault}. Compare the live wikis\' "smw-gardener export" instead.')


@contextmanager
def _read(path: Path, settings: Settings) -> Iterator[tuple[Garden, Snapshot]]:
    settings = settings.but(wiki=str(path), state=None, output=None)
    with closing(connect(settings)) as wiki, copied_state(None) as state:
        garden = Garden.open(settings, wiki, state)
        garden.reader.sync()
        yield garden, load_snapshot(settings, wiki, state, garden.tables.pages)


def _apply_entailment_rules(snapshot: Snapshot, engine: Engine) -> None:
    context, pages = snapshot.context, snapshot.pages
    sources = ("built-in entailment.yaml", "built-in strong.yaml")
    rules = [rule for rule in builtin_program(context).rules if rule.origin.source in sources]
    for reading in pages.readings():
        engine.state(encode(reading.page), premises.page_rows(reading, context, set()))
    engine.state("wiki", premises.wiki_rows(pages.named(CATEGORY) | pages.named(PROPERTY), date.today(), context))
    engine.update(Subproperties(snapshot).applied_to(Program(rules)))


def _claims(known: Snapshot, goal: Snapshot, engine: Engine) -> Iterator[_Claim]:
    """Yields what the goal says, in the terms of what is known."""
    redirects = known.context.schema.redirects
    for reading in goal.pages.readings():
        if reading.redirect and redirects.resolve(reading.page) != redirects.resolve(reading.redirect):
            yield _Claim(reading.page, f"#REDIRECT [[{goal.site.title(reading.redirect)}]]", None)
        for fact in premises.asserted(reading, known.context):
            is_link = fact.predicate in (SUBCATEGORY_OF, SUBPROPERTY_OF)
            subject = redirects.term(fact.subject) if is_link else redirects.resolve(fact.subject)
            if not (is_link and subject == fact.value):  # rules 5 and 6, also for terms that are not known
                value = _retyped(known, goal, engine, fact._replace(subject=subject))
                shown = fact.subject.base if fact.subject.is_anonymous else fact.subject
                yield _Claim(shown, typed(fact, goal.context), (_unnamed(subject), fact.predicate, _unnamed(value)))


def _retyped(known: Snapshot, goal: Snapshot, engine: Engine, fact: Fact) -> Value:
    """Reads the value again by the known type. A goal may lack a property's page, and take its values for titles."""
    schema = known.context.schema
    is_untyped = not goal.context.schema.type_of(fact.predicate).declared
    if is_untyped and isinstance(fact.value, Page) and schema.type_of(fact.predicate).name != "Page":
        title = goal.site.title(fact.value)
        for text in (title, title[0].lower() + title[1:]):
            with suppress(BadValue):
                value = schema.redirects.value(schema.parse(fact.predicate, text))
                if engine.find(Row.of(fact._replace(value=value))):
                    return value
    return fact.value


def _unnamed(value: Value) -> Value:
    """Turns a subobject with no name into a blank node, as it may be any that has its facts."""
    return Iri(f"_:{encode(value)}") if isinstance(value, Page) and value.is_anonymous else value
