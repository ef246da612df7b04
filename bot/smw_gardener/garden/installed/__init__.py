"""The pages that `init --install` creates. The bot works without them; they are for people, and for SMW's types."""

from importlib.resources import files
from string import Template

import yaml

from smw_gardener.garden.reasoning.wiki_rules.calls import spellings
from smw_gardener.model.marks import tracking_categories
from smw_gardener.model.values import PROPERTY, TEMPLATE, Page
from smw_gardener.syntax.compiler.entries import keys_of
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Kind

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


def pages(context: Context) -> dict[Page, str]:
    """Each with its wikitext. Vocabulary that the config renames goes by the wiki's name."""
    found = templates()
    for page, (kind, meaning, example) in _properties(context).items():
        usage = f"<pre>[[{page.name}::{example}]]</pre>\n" if example else ""
        found[page] = f"{meaning}\n{usage}\nThe bot smw-gardener uses this property. Its type is [[Has type::{kind}]]."
    for page, members in zip(tracking_categories(context.site), ("pages", "categories"), strict=True):
        found[page] = (
            f"The bot smw-gardener has put a warning at the end of each of these {members}. "
            "Once its cause is mended, the bot takes the warning away."
        )
    return found


def templates() -> dict[Page, str]:
    return {Page(TEMPLATE, name): _template(name) for name in _TEMPLATES}


def property_types(context: Context) -> dict[Page, str]:
    """The type that each property's page declares."""
    return {page: kind for page, (kind, _, _) in _properties(context).items()}


def _properties(context: Context) -> dict[Page, list[str]]:
    """Each property's type, its meaning, and a value for an example."""
    described = yaml.safe_load(_text("properties.yaml"))
    return {context.vocabulary.properties.get(term, Page(PROPERTY, term)): entry for term, entry in described.items()}


def _text(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8").strip()


def _template(name: str) -> str:
    text = Template(_text(f"{name.lower().replace(' ', '_')}.wiki"))
    boxes = {
        str(kind): Template(_text("box.wiki")).substitute(kind=kind.capitalize(), rows=_rows(kind)) for kind in _KINDS
    }
    return text.safe_substitute(boxes, trust=_text("trust.wiki"))


def _rows(kind: Kind) -> str:
    rows = []
    for key in sorted((key for key in keys_of(kind) if key != "name"), key=lambda key: key in _LAST):
        value = ""
        for spelling in spellings(key):
            value = "{{{" + f"{spelling}|{value}" + "}}}"
        font = "inherit" if key in _PROSE else "monospace,monospace"
        rows.append("{{" + f"Gardener row|=|row key={key}|row font={font}|row value={value}" + "}}")
    return "<!--\n-->".join(rows)
