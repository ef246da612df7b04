"""Whether one file entails another: two RDF graphs, or two wiki exports."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.connection import connect
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.lines import typed
from smw_gardener.garden.reasoning import premises
from smw_gardener.garden.reasoning.naming import load_context
from smw_gardener.garden.state.database import copied_state
from smw_gardener.model.codec import encode
from smw_gardener.model.errors import InputError, Problem
from smw_gardener.model.facts import SUBCATEGORY_OF, SUBPROPERTY_OF, Fact
from smw_gardener.model.rules import Program, Row
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, PROPERTY, Iri, Page, Value
from smw_gardener.rdf.closure import Closure, split_rules
from smw_gardener.rdf.findings import findings
from smw_gardener.rdf.graph import Graph, Triple, address
from smw_gardener.rdf.matching import first_missing
from smw_gardener.rdf.reading import content
from smw_gardener.rdf.terms import is_blank, shortened
from smw_gardener.syntax.compiler.rule_file import builtin_program
from smw_gardener.wiki.protocol import no_progress


@dataclass
class Verdict:
    missing: str = ""
    """The first thing that does not follow, if there is one."""
    title: str = ""
    """For a wiki, the page that says it."""
    problems: list[Problem] = field(default_factory=list)


def is_wiki_export(path: Path) -> bool:
    return bool(re.search(rb"<mediawiki[\s>]", content(path, 2000)[:2000].replace(b"\0", b"")))


def graph_entails(premise: Path, conclusion: Path, profile: str, rules: Sequence[Path]) -> Verdict:
    """A contradiction does not spread: an inconsistent graph entails only what the rules derive from it."""
    rule_files, ontologies = split_rules(rules)
    graph, goal = Graph([premise, *ontologies]), Graph([conclusion], lambda _: address(premise))
    closure = Closure(graph, profile, rule_files, goal.values)
    verdict = Verdict(problems=[*graph.problems, *(() if goal else goal.problems)])
    if found := findings(closure):
        message = f"It is inconsistent, and only what the rules derive is counted. {found[0].rule}: {found[0].message}"
        verdict.problems.append(Problem(str(premise), message))
    if (position := first_missing(closure.engine, list(goal))) is not None:
        numbers = goal.numbers[3 * position : 3 * position + 3]
        terms = ["[]" if is_blank(goal.values[n]) else shortened(goal.texts[n], goal.prefixes) for n in numbers]
        verdict.missing = " ".join(terms) + ", along with the rest that is said of that blank node" * ("[]" in terms)
    return verdict


def wiki_entails(premise: Path, conclusion: Path, settings: Settings, *, with_rules: bool) -> Verdict:
    """By the entailment rules alone, or `with_rules` by all that a pass would use. Blocks count on neither side."""
    with _read(premise, settings) as garden, _read(conclusion, settings) as goal:
        if with_rules:
            garden.reason()
        else:
            _apply_entailment_rules(garden)
        problems = [*garden.wiki.problems, *goal.wiki.problems, *(garden.program.problems if with_rules else ())]
        claims = list(_claims(garden, goal))
        position = first_missing(garden.engine, [triple for _, _, triple in claims if triple])
        facts = [i for i, (_, _, triple) in enumerate(claims) if triple]
        failed = [i for i, (_, _, triple) in enumerate(claims) if not triple][:1]
        if failed := failed + ([] if position is None else [facts[position]]):
            page, text, _ = claims[min(failed)]
            _check_whole(garden, f'"{goal.site.title(page)}: {text}" follows')
            return Verdict(text, goal.site.title(page), problems)
        _check_whole(goal, "all that it says follows")
        return Verdict(problems=problems)


def _check_whole(garden: Garden, question: str) -> None:
    """What could not be read of the premise may turn a no into a yes, and of the conclusion a yes into a no."""
    for page, cause in (garden.pages.gaps() | garden.pages.unread()).items():
        fault = f"{garden.site.title(page)} cannot be read in full ({cause}), so it is not known whether {question}"
        raise InputError(f'{garden.settings.wiki}: {fault}. Compare the live wikis\' "smw-gardener export" instead.')


@contextmanager
def _read(path: Path, settings: Settings) -> Iterator[Garden]:
    settings = settings.but(wiki=str(path), state=None, output=None)
    with closing(connect(settings)) as wiki, copied_state(None) as state:
        garden = Garden(settings, wiki, state)
        with state.transaction():
            for update in wiki.sync(garden.pages, full=True, may_purge=False, progress=no_progress):
                garden.pages.store(update)
            garden.context = load_context(settings, wiki, state, garden.pages, True)
        yield garden


def _apply_entailment_rules(garden: Garden) -> None:
    context, names = garden.context, garden.pages.named(CATEGORY) | garden.pages.named(PROPERTY)
    sources = ("built-in entailment.yaml", "built-in strong.yaml")
    rules = [rule for rule in builtin_program(context).rules if rule.origin.source in sources]
    with garden.state.transaction():
        for reading in garden.pages.readings():
            garden.engine.state(encode(reading.page), premises.page_rows(reading, context, set()))
        garden.engine.state("wiki", premises.wiki_rows(names, date.today(), context))
        garden.engine.update(Program(rules))


def _claims(garden: Garden, goal: Garden) -> Iterator[tuple[Page, str, Triple | None]]:
    """What the goal says, in the garden's terms. A redirect has no triple, and is listed only if it does not follow."""
    redirects = garden.context.schema.redirects
    for reading in goal.pages.readings():
        if reading.redirect and redirects.hub(reading.page) != redirects.hub(reading.redirect):
            yield reading.page, f"#REDIRECT [[{goal.site.title(reading.redirect)}]]", None
        for fact in premises.asserted(reading, garden.context):
            is_link = fact.predicate in (SUBCATEGORY_OF, SUBPROPERTY_OF)
            subject = redirects.term(fact.subject) if is_link else redirects.hub(fact.subject)
            if not (is_link and subject == fact.value):  # rules 5 and 6, also for terms that the garden does not have
                value = _retyped(garden, goal, fact._replace(subject=subject))
                shown = fact.subject.base if fact.subject.is_anonymous else fact.subject
                yield shown, typed(fact, goal.context), (_unnamed(subject), fact.predicate, _unnamed(value))


def _retyped(garden: Garden, goal: Garden, fact: Fact) -> Value:
    """A goal that holds only some pages may lack the page of a property, and so take its values for titles."""
    schema = garden.context.schema
    is_untyped = not goal.context.schema.type_of(fact.predicate).declared
    if is_untyped and isinstance(fact.value, Page) and schema.type_of(fact.predicate).name != "Page":
        title = goal.site.title(fact.value)
        for text in (title, title[0].lower() + title[1:]):
            with suppress(BadValue):
                value = schema.redirects.value(schema.parse(fact.predicate, text))
                if garden.engine.find(Row.of(fact._replace(value=value))):
                    return value
    return fact.value


def _unnamed(value: Value) -> Value:
    """A subobject with no name may be any that has its facts."""
    return Iri(f"_:{encode(value)}") if isinstance(value, Page) and value.is_anonymous else value
