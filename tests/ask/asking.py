"""Small wikis to query and to run rules on."""

from contextlib import contextmanager

import yaml

from export.exports import write
from smw_gardener.answers import queries
from smw_gardener.garden import passes
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.opening import viewed

TYPES = {
    "Property:Age": "[[Has type::Number]]",
    "Property:Population": "[[Has type::Number]]",
    "Property:Area": "[[Has type::Quantity]] [[Corresponds to::1 km²]] [[Corresponds to::100 ha]]",
    "Property:Weight": "[[Has type::Quantity]] [[Corresponds to::1 kg]] [[Corresponds to::1000 g]]",
    "Property:Founded": "[[Has type::Date]]",
    "Property:Due": "[[Has type::Date]]",
    "Property:Motto": "[[Has type::Text]]",
    "Property:Website": "[[Has type::URL]]",
    "Property:Tag": "[[Has type::Keyword]]",
    "Property:Label": "[[Has type::Monolingual text]]",
    "Property:Census": "[[Has type::Record]] [[Has fields::Founded;Population]]",
}


def settings_for(folder, pages, rules=None, language="en", **options):
    if rules:
        options["rules"] = folder / "rules.yaml"
        options["rules"].write_text(rules if isinstance(rules, str) else yaml.safe_dump(rules), encoding="utf-8")
    wiki = write(folder / "wiki.xml", pages, language=language)
    return Settings(wiki=str(wiki), today="2030-06-15", **options)


@contextmanager
def garden_of(folder, pages, rules=None, **options):
    with viewed(settings_for(folder, pages, rules, **options)) as garden:
        yield garden


def titles(garden, query):
    return [garden.wiki.site.title(page) for page, _ in queries.ask(garden.reasoner, query).results]


def dry_run(folder, pages, rules=None, **options):
    return passes.dry_run(settings_for(folder, TYPES | pages, rules, **options))


def added(result):
    lines = {edit.title: sorted(str(inference.line) for inference in edit.added) for edit in result.edits}
    return {title: facts for title, facts in lines.items() if facts}


def messages(result):
    return sorted(violation.message for violation in result.violations)
