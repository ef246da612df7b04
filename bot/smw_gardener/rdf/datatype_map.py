"""Which datatypes a graph's literals are read by, and whether as in OWL 2 or as in RDF 1.1."""

from collections.abc import Iterable
from dataclasses import dataclass

from smw_gardener.model.errors import InputError
from smw_gardener.model.rdf_names import PLAIN_LITERAL, RDF, STRING, XSD, short_iri
from smw_gardener.model.values import Literal
from smw_gardener.model.wording import suggestion
from smw_gardener.rdf import datatypes

_ALWAYS = (STRING, f"{RDF}langString", PLAIN_LITERAL, datatypes.ANY_LITERAL)


@dataclass(frozen=True)
class DatatypeMap:
    """A literal of a datatype that is not `recognised` is just a name: it equals no other, and is never ill-typed."""

    recognised: frozenset[str] = frozenset(datatypes.DATATYPES)
    is_rdf11: bool = False

    def value_of(self, literal: Literal) -> Literal | None:
        """Returns the canonical form of a literal, or None if it is ill-typed or its datatype is not recognised."""
        if literal.datatype not in self.recognised:
            return None
        return datatypes.rdf11_value_of(literal) if self.is_rdf11 else datatypes.value_of(literal)

    def is_ill_typed(self, literal: Literal) -> bool:
        has_values = literal.datatype in self.recognised and literal.datatype != datatypes.ANY_LITERAL
        return has_values and self.value_of(literal) is None


OWL2 = DatatypeMap()


def datatype_map(profile: str, names: str | None = None) -> DatatypeMap:
    """Makes the map of a profile. `names` is the text of the option --datatypes. Raises InputError."""
    if profile != "rdfs":
        if names is not None:
            raise InputError("--datatypes goes with --profile rdfs. Add that, or take it out.")
        return OWL2
    if names is None:
        return DatatypeMap(is_rdf11=True)
    listed = [_datatype(name) for name in names.replace(",", " ").split() if name.lower() != "none"]
    return DatatypeMap(frozenset([*_ALWAYS, *listed, *_canonical_types(listed)]), is_rdf11=True)


def _datatype(name: str) -> str:
    known = {short_iri(iri): iri for iri in datatypes.DATATYPES}
    if (short := short_iri(name.strip("<>"))) in known:
        return known[short]
    hint = suggestion(short, known) or f" Use none, or some of {', '.join(sorted(known))}."
    raise InputError(f'--datatypes: the bot does not know the datatype "{name}".{hint}')


def _canonical_types(listed: Iterable[str]) -> list[str]:
    """Finds the datatypes in which the values of these are kept, since those must be recognised with them."""
    kept_as = {f"{XSD}dateTimeStamp": datatypes.DATE_TIME}
    kept_as |= dict.fromkeys(datatypes.NUMERIC - {f"{XSD}float", f"{XSD}double"}, datatypes.INTEGER)
    return [kept_as[datatype] for datatype in listed if datatype in kept_as]
