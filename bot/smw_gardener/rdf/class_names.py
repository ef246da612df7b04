"""Names for an ontology's blank nodes that people can follow, such as `(Has part some Category:Engine)`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from smw_gardener.model.rdf_names import OWL, RDF
from smw_gardener.model.site import Site
from smw_gardener.model.values import Iri, Value
from smw_gardener.model.wording import label
from smw_gardener.rdf.graph import Triple
from smw_gardener.rdf.terms import is_blank, shortened

_MAX_DEPTH, _MAX_ITEMS, _MAX_LENGTH = 3, 6, 200
_LISTS = {f"{OWL}intersectionOf": " and ", f"{OWL}unionOf": " or ", f"{OWL}oneOf": ", "}
_PREFIXED = {f"{OWL}complementOf": "not", f"{OWL}inverseOf": "inverse"}
_RESTRICTIONS = {
    f"{OWL}someValuesFrom": "some",
    f"{OWL}allValuesFrom": "only",
    f"{OWL}hasValue": "value",
    f"{OWL}maxCardinality": "max",
    f"{OWL}maxQualifiedCardinality": "max",
}


def class_names(triples: Iterable[Triple], site: Site, prefixes: Mapping[str, str]) -> dict[Value, Value]:
    """Names each blank node after what the triples say of it. No two get the same name."""
    said: dict[Value, dict[str, Value]] = defaultdict(dict)
    for subject, predicate, value in triples:
        if is_blank(subject) and isinstance(predicate, Iri):
            said[subject].setdefault(predicate.iri, value)

    def listed(cell: Value, separator: str, depth: int) -> str:
        items: list[str] = []
        while (parts := said.get(cell, {})).keys() >= {f"{RDF}first", f"{RDF}rest"} and len(items) <= _MAX_ITEMS:
            items.append(words(parts[f"{RDF}first"], depth + 1) if len(items) < _MAX_ITEMS else "…")
            cell = parts[f"{RDF}rest"]
        return separator.join(items)

    def words(term: Value, depth: int) -> str:
        if not is_blank(term):
            return shortened(f"<{term.iri}>", prefixes).strip("<>") if isinstance(term, Iri) else label(site, term)
        parts = said.get(term, {}) if depth < _MAX_DEPTH else {}
        for key, value in parts.items():
            if key in _LISTS:
                return f"({listed(value, _LISTS[key], depth)})"
            if key in _PREFIXED:
                return f"({_PREFIXED[key]} {words(value, depth + 1)})"
            if key in _RESTRICTIONS and f"{OWL}onProperty" in parts:
                on, filler = words(parts[f"{OWL}onProperty"], depth + 1), parts.get(f"{OWL}onClass")
                tail = [words(part, depth + 1) for part in (value, filler) if part]
                return f"({on} {_RESTRICTIONS[key]} {' '.join(tail)})"
        return f"({(parts and listed(term, ', ', depth)) or '…'})"

    names, taken = dict[Value, Value](), Counter[str]()
    for blank in said:
        text = words(blank, 0)
        text = text if len(text) <= _MAX_LENGTH else text[:_MAX_LENGTH] + "…)"
        taken[text] += 1
        names[blank] = Iri(f"{text} #{taken[text]}" if taken[text] > 1 else text)
    return names
