"""The triple that a user asks about, as in `ex:street rdfs:domain ex:Place`."""

import re
import unicodedata
from collections.abc import Mapping

from lark import UnexpectedInput

from smw_gardener.model.errors import InputError, RuleError
from smw_gardener.model.rules import Atom, Term, Var, fact_atom
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import Value
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.rdf_terms import RdfTerms
from smw_gardener.syntax.skwrl.grammar import Source, parse_question
from smw_gardener.syntax.skwrl.patterns import PatternReader

_FORM = 'Write one to three terms as in Turtle, such as "ex:ann a ex:Person". An address in full goes in <…>.'
_QUOTED_OR_ADDRESS = re.compile(r'"(?:\\.|[^"\\])*"|\[\[.*?\]\]|<[^<>\s]*>|(https?://\S+)')


def read_triple(text: str, context: Context, terms: RdfTerms, prefixes: Mapping[str, str], base: str = "") -> Atom:
    """Reads a triple, whose last one or two terms may be left out to ask for any. Raises InputError."""
    written = unicodedata.normalize("NFC", text).strip()
    if written.startswith("(") and written.endswith(")"):
        written = written[1:-1]
    written = _QUOTED_OR_ADDRESS.sub(lambda found: f"<{found[1]}>" if found[1] else found[0], written)
    reader = PatternReader(Source(written, ""), context, terms)
    reader.prefixes, reader.base = {**reader.prefixes, **prefixes}, base
    found: list[Term] = [Var("_subject"), Var("_predicate"), Var("_object")]
    try:
        for position, node in enumerate(parse_question(written)):
            predicate: Value | None = None if isinstance(found[1], Var) else found[1]
            found[position] = reader.term(node, predicate)
    except UnexpectedInput:
        raise InputError(f'"{text}" is not a triple. {_FORM}') from None
    except RuleError as error:
        raise InputError(f'"{text}" is not a triple: {error.fault} {_FORM}') from None
    except BadValue as error:
        raise InputError(f'"{text}" is not a triple: {error}. {_FORM}') from None
    return fact_atom(*found)
