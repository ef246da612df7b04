"""The command `suggest` from top to bottom. It reads the wiki in a copy of the state, and saves nothing."""

from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import replace
from functools import partial
from itertools import chain, groupby, zip_longest

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.garden import Garden
from smw_gardener.garden.opening import viewed
from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF
from smw_gardener.model.rules import FACT
from smw_gardener.model.values import CATEGORY, PROPERTY, Page
from smw_gardener.suggest import pairs
from smw_gardener.suggest.constraints.forms import Field, form_fields
from smw_gardener.suggest.constraints.proposing import suggested_constraints
from smw_gardener.suggest.evidence import Evidence
from smw_gardener.suggest.findings import spellings, types
from smw_gardener.suggest.findings.category_links import links_without_colon
from smw_gardener.suggest.findings.outliers import outliers
from smw_gardener.suggest.notation import one_line
from smw_gardener.suggest.present import PresentRules
from smw_gardener.suggest.profiles import profiles
from smw_gardener.suggest.rules.proposing import suggested_rules
from smw_gardener.suggest.suggestions import Finding, Suggestions
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.yaml_entries import dismissed_names
from smw_gardener.wiki.protocol import Progress, no_progress

_LINKS = "Looking at category links"


def survey(settings: Settings, progress: Progress = no_progress) -> Suggestions:
    """Raises a GardenerError if the wiki or a rule file cannot be read."""
    with viewed(settings.but(output=None), progress) as garden:
        closure = garden.reasoner.closure()
        progress("Counting facts", 0, None)
        withheld = closure.pages.withheld
        maybe = closure.maybe_rows(FACT, None, None, None)
        evidence = Evidence(closure, closure.context, maybe, withheld.__contains__ if withheld else None)
        progress("Counting facts", 1, 1)
        present = PresentRules.of(closure, settings.today)
        categories = [page for page in closure.names if page.namespace == CATEGORY]
        fields = form_fields(closure.context, sorted(categories), partial(_texts, garden))
        existing = {reading.page for reading in closure.pages.readings(PROPERTY) if not reading.redirect}
        slips = [
            *_category_links(garden, closure, evidence),
            *spellings.property_spellings(evidence, {page for page in existing if page not in withheld}),
            *types.rejected_values(evidence, closure),
        ]
        found = from_evidence(evidence, present, _dismissed(settings), fields, slips, progress)
        found.problems = garden.problems(closure)
        found.stats["pages_in_doubt"] = len({*closure.pages.gaps(), *closure.unread})
        return found


def from_evidence(
    evidence: Evidence,
    present: PresentRules,
    dismissed: Set[str],
    fields: Mapping[tuple[Page, Page], Field],
    slips: Iterable[Finding],
    progress: Progress = no_progress,
) -> Suggestions:
    """Does all that needs no more than the facts. `slips` are the findings that needed the pages too."""
    settled = {*dismissed, *present.names}
    found = Suggestions(evidence.site.name, evidence.site.article_url)
    found.rules, graph = suggested_rules(evidence, present, settled, progress)
    found.constraints = suggested_constraints(evidence, graph, fields, present, settled, progress)
    progress("Looking for slips", 0, None)
    finders = (spellings.value_spellings, spellings.title_spellings, outliers, types.wrong_types)
    named = (replace(each, name=one_line(each.name)) for each in chain(slips, *(find(evidence) for find in finders)))
    found.findings = _varied([each for each in named if each.name not in dismissed])
    found.profiles = profiles(evidence)
    progress("Looking for slips", 1, 1)
    found.stats["facts"] = sum(map(len, evidence.typed.by_property.values()))
    return found


def _varied(findings: list[Finding]) -> list[Finding]:
    """Takes the findings of each kind in turn, those about most pages first, so that no kind buries the others."""
    findings = sorted(findings, key=lambda each: (each.kind, -len(each.titles), each.name))
    kinds = [list(group) for _, group in groupby(findings, key=lambda each: each.kind)]
    return [each for turn in zip_longest(*kinds) for each in turn if each]


def _dismissed(settings: Settings) -> set[str]:
    files = [path for path in settings.rules if path.suffix.lower() in (".yaml", ".yml")]
    return {name for path in files for name in dismissed_names(read_text(path), str(path))}


def _texts(garden: Garden, pages: Iterable[Page]) -> Iterator[tuple[Page, str]]:
    withheld = garden.tables.pages.withheld
    documents = garden.wiki.documents([page for page in pages if page not in withheld])
    return ((document.page, document.text) for document in documents)


def _category_links(garden: Garden, closure: Closure, evidence: Evidence) -> Iterator[Finding]:
    members = evidence.typed.having(evidence.in_category)
    pages = {evidence.page(number) for number in members[~evidence.is_subobject[members]].tolist()}
    categories = pairs.subjects(evidence.supercategories)  # an ontology's classes need not be pages
    pages |= {evidence.page(number) for number in categories[evidence.is_page[categories]].tolist()}
    for done, (page, text) in enumerate(_texts(garden, sorted(pages))):
        garden.progress(_LINKS, done, len(pages))
        facts = [fact for fact in closure.asserted(page) if fact.predicate in (IN_CATEGORY, SUBCATEGORY_OF)]
        named = {fact.value for fact in facts if isinstance(fact.value, Page)}
        yield from links_without_colon(closure.context, page, text, named)
    garden.progress(_LINKS, len(pages), len(pages))
