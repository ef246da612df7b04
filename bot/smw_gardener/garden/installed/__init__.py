"""The pages that `init --install` creates. The bot works without them; they are for people, and for SMW's types."""

import re
from importlib.resources import files
from string import Template

import yaml

from smw_gardener.garden.reasoning.wiki_rules.calls import spellings
from smw_gardener.model.marks import tracking_categories
from smw_gardener.model.messages.catalogue import Catalogue
from smw_gardener.model.values import PROPERTY, TEMPLATE, Page
from smw_gardener.syntax.compiler.entries import keys_of
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Kind
from smw_gardener.syntax.vocabulary import TERMS, message_name

_TEMPLATES = (
    "Gardener rule",
    "Gardener constraint",
    "Gardener row",
    "Gardener apply",
    "Gardener vote",
    "LP Rule",
    "Domain",
)
_KINDS: tuple[Kind, ...] = ("rule", "constraint")
_LAST = ("where", "opt_in", "message", "severity", "except", "reason")
_PROSE = ("description", "message", "reason")
_TITLES = {"rule": "page-rule-title", "constraint": "page-constraint-title"}
_MARKUP = {
    "page": "{page}",
    "value": "{value}",
    "annotation": "{{{annotation|{{{2|}}}}}}",
    "target": "[[:{{{page|{{{1|}}}}}}]]",
    "agreement": "{{{value|{{{3|}}}}}}",
}
"""The arguments of the messages in the .wiki files."""
_MESSAGE = re.compile(r"\$\{([a-z]+-[a-z-]+)\}")


def pages(context: Context) -> dict[Page, str]:
    """Each with its wikitext. Vocabulary that the config renames goes by the wiki's name."""
    messages = context.site.messages
    found = templates(messages)
    for page, (term, kind, example) in _properties(context).items():
        usage = f"<pre>[[{page.name}::{example}]]</pre>\n" if example else ""
        meaning = messages.text(message_name("about", term))
        found[page] = f"{meaning}\n{usage}\n{messages.text('page-property', type=f'[[Has type::{kind}]]')}"
    about = ("page-tracked-pages", "page-tracked-categories")
    return found | dict(zip(tracking_categories(context.site), map(messages.text, about), strict=True))


def templates(messages: Catalogue) -> dict[Page, str]:
    return {Page(TEMPLATE, name): _template(name, messages) for name in _TEMPLATES}


def local_names(context: Context) -> dict[Page, Page]:
    """The vocabulary's names in the wiki's language, each with the property that it should redirect to."""
    site, found = context.site, {}
    for page, (term, _, _) in _properties(context).items():
        name = message_name("term", term)
        if term in TERMS and page.name == term and not site.messages.is_original(name):
            found[site.page_in(PROPERTY, site.messages.text(name))] = page
    return {local: page for local, page in found.items() if local not in found.values()}


def property_types(context: Context) -> dict[Page, str]:
    """The type that each property's page declares."""
    return {page: kind for page, (_, kind, _) in _properties(context).items()}


def _properties(context: Context) -> dict[Page, list[str]]:
    """Each property's English name, its type, and a value for an example."""
    described, renamed = yaml.safe_load(_text("properties.yaml")), context.vocabulary.properties
    return {renamed.get(term, Page(PROPERTY, term)): [term, *entry] for term, entry in described.items()}


def _text(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8").strip()


def _template(name: str, messages: Catalogue) -> str:
    """Fills in the parts that templates share, and then each ${message-name}."""
    text = Template(_text(f"{name.lower().replace(' ', '_')}.wiki"))
    box = Template(_text("box.wiki"))
    boxes = {str(kind): box.substitute(kind=messages.text(_TITLES[kind]), rows=_rows(kind)) for kind in _KINDS}
    whole = text.safe_substitute(boxes, trust=_text("trust.wiki"))
    return _MESSAGE.sub(lambda found: messages.text(found[1], **_MARKUP), whole)


def _rows(kind: Kind) -> str:
    rows = []
    for key in sorted((key for key in keys_of(kind) if key != "name"), key=lambda key: key in _LAST):
        value = ""
        for spelling in spellings(key):
            value = "{{{" + f"{spelling}|{value}" + "}}}"
        font = "inherit" if key in _PROSE else "monospace,monospace"
        rows.append("{{" + f"Gardener row|=|row key={key}|row font={font}|row value={value}" + "}}")
    return "<!--\n-->".join(rows)
