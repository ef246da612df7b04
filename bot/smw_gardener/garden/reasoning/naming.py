"""What names mean on the wiki at present: its types, redirects and vocabulary."""

from dataclasses import replace

from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning.predefined_names import PredefinedNames
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.state.database import State
from smw_gardener.garden.state.pages import Pages
from smw_gardener.garden.state.reading_codec import page_of
from smw_gardener.model.codec import encode
from smw_gardener.model.errors import InputError
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.property_types import SORT_KEY
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.schema import Schema
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import CATEGORY, CONCEPT, PROPERTY, Page
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.vocabulary import TERMS, Vocabulary
from smw_gardener.wiki.protocol import Wiki


def load_snapshot(settings: Settings, wiki: Wiki, state: State, pages: Pages) -> Snapshot:
    """Works out what the names on the stored pages mean. Raises InputError for a bad vocabulary in the config."""
    context = context_for(_load_schema(wiki, state, pages), settings)
    names = frozenset(map(context.schema.redirects.term, pages.named(CATEGORY) | pages.named(PROPERTY)))
    unread = pages.unread()
    concepts = {reading.page for reading in pages.readings(CONCEPT)} | {p for p in unread if p.namespace == CONCEPT}
    context = replace(context, concepts=concepts, categories={name for name in names if name.namespace == CATEGORY})
    return Snapshot(pages, context, names - {IN_CATEGORY, SORT_KEY}, unread)


def _load_schema(wiki: Wiki, state: State, pages: Pages) -> Schema:
    """Builds the schema. The pages that list allowed values are fetched again only if the wiki has changed."""
    lists: dict[str, str | None] = state.note("value lists", {})
    if lists and (pages.newly_read or not wiki.is_live):
        lists = dict.fromkeys(lists) | {encode(found.page): found.text for found in wiki.documents(map(page_of, lists))}
    used: dict[str, str | None] = {}

    def source(page: Page) -> str | None:
        key = encode(page)
        if key not in lists:
            lists[key] = next((found.text for found in wiki.documents([page])), None)
        return used.setdefault(key, lists[key])

    identify = PredefinedNames(wiki, state, pages).identify
    schema = Schema(wiki.site, pages.property_facts(), Redirects(pages.redirects()), source, identify)
    state.set_note("value lists", used)
    return schema


def context_for(schema: Schema, settings: Settings) -> Context:
    by_lower = {term.lower(): term for term in TERMS}
    renamed = {}
    for term, name in settings.vocabulary.items():
        if (known := by_lower.get(term.lower().replace("_", " "))) is None:
            hint = suggestion(term, TERMS) or " Write the English name before the colon, and the wiki's after it."
            raise InputError(f'In the config, vocabulary: "{term}" is not a term of the vocabulary.{hint}')
        renamed[known] = name
    try:
        vocabulary, strong = Vocabulary(schema, renamed), settings.entailment == "strong"
        return Context(schema, vocabulary, strong, prefixes=settings.prefixes, spaces=tuple(settings.spaces))
    except BadValue as error:
        raise InputError(f"In the config, vocabulary: {error}. Give the name of a property.") from None
