"""One call of a rule template, to the rule model."""

import re

from smw_gardener.garden.reasoning.wiki_rules.history import argument, content
from smw_gardener.model.errors import Origin
from smw_gardener.model.rules import Program, Row
from smw_gardener.model.site import Site
from smw_gardener.model.values import TEMPLATE, Page, Text
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.compiler.entries import compile_entry, keys_of
from smw_gardener.syntax.compiler.local_rules import DOMAIN, LP_RULE, compile_local
from smw_gardener.syntax.compiler.scope import INCLUDES, inclusion
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import YES, Entry, Kind, key_name
from smw_gardener.wiki.protocol import UNCLOSED, Directive, Reading
from smw_gardener.wiki.wikitext.markers import MISSING

WIKI_WIDE: dict[str, Kind] = {"Gardener rule": "rule", "Gardener constraint": "constraint"}
LOCAL = (LP_RULE, DOMAIN)
APPLY = "Gardener apply"

_OPEN_BRACE = re.compile(r"(?<![\\\[\"])\{[^}]*$")


def key_of(directive: Directive) -> str:
    return digest(content(directive))


def page_rows(reading: Reading, site: Site) -> list[Row]:
    """Which rules the page includes or names. All pages that include one rule share its clauses."""
    rows = []
    for directive in reading.directives if takes_part(reading.page, site) else ():
        if directive.name in LOCAL:
            rows.append(Row(INCLUDES, (Text(key_of(directive)), reading.page)))
        elif directive.name == APPLY:
            rows += [inclusion(name, reading.page) for name in directive.arguments.values() if name]
        elif directive.name in WIKI_WIDE and directive.written_on != reading.page:
            is_opt_in = argument(directive, "opt_in").lower() in YES
            if is_opt_in:
                rows.append(inclusion(argument(directive, "name"), reading.page))
    return rows


def takes_part(page: Page, site: Site) -> bool:
    """A template hands its rules on to the pages that include it."""
    return page.namespace in site.semantic_namespaces and page.namespace != TEMPLATE


def compile_call(directive: Directive, context: Context) -> Program:
    """Raises RuleError."""
    origin = Origin(context.site.title(directive.written_on), directive.line)
    if directive.name in LOCAL:
        return compile_local(directive.name, directive.arguments, Text(key_of(directive)), origin, context)
    fields = {key_name(key): value for key, value in directive.arguments.items() if value}
    unnamed = {"name": f"{WIKI_WIDE[directive.name]} on {origin.source}"}
    entry = Entry(WIKI_WIDE[directive.name], fields if "opt_in" in fields else unnamed | fields, origin)
    _check_call(directive, entry)
    return compile_entry(entry, context)


def spellings(key: str) -> list[str]:
    """Those that the templates show."""
    return list(dict.fromkeys(key.replace("_", gap) for gap in "- _"))


def _check_call(directive: Directive, entry: Entry) -> None:
    """What is in force must be what the page shows, since that is what a trusted user approves."""
    if UNCLOSED in directive.arguments:
        remedy = "Close each [[ with ]], and the call with }}."
        raise entry.error("name", "its brackets do not match, so the wiki shows it as text.", remedy)
    keys = list(map(key_name, directive.arguments))
    for typed, value in directive.arguments.items():
        key = key_name(typed)
        if keys.count(key) > 1:
            raise entry.error(key, f'the key "{key}" is given twice.', "Keep one, or join them.")
        if value and key.isdigit():
            remedy = "Write each part as key=value, and put <nowiki>…</nowiki> around a value that holds a |."
            raise entry.error(key, f'"{value[:60]}" has no key.', remedy)
        if value and key in keys_of(entry.kind) and typed not in spellings(key):
            raise entry.error(key, f'the template does not show the key "{typed}".', f'Write it as "{key}".')
        if MISSING in value or "{{{" in value:
            fault = f"its {key} comes from a template or a parameter, which others may be able to change."
            raise entry.error(key, fault, "Write it out in full.")
        if key == keys[-1] and _OPEN_BRACE.search(value):
            remedy = "Close it, with a space or a new line before the }} that end the template."
            raise entry.error(key, f"a {{ in its {key} is not closed.", remedy)
