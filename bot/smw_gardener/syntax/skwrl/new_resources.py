"""Variables that occur only in a conclusion: each stands for a new resource for each binding of the conditions."""

import re
from collections.abc import Mapping, Sequence

from smw_gardener.model.codec import encode
from smw_gardener.model.functions import TooLarge
from smw_gardener.model.rules import Atom, Call, Compare, Condition, Term, Var, variables
from smw_gardener.model.safety import bound_variables
from smw_gardener.model.values import Iri, Page, Text, Value
from smw_gardener.syntax.builder import Builder, digest
from smw_gardener.syntax.rdf_terms import RdfTerms

MAX_GENERATIONS = 8
_GENERATION = re.compile(r"-(\d)-[0-9a-f]{16}$")
_MAX_TRIES = 10_000


def new_name(label: Text, values: Sequence[Value]) -> str:
    """Names a new resource, as in `visit-1-5f0c…`. The digit counts the new resources that it descends from."""
    generation = 1 + max(map(generation_of, values), default=0)
    if generation > MAX_GENERATIONS:
        raise TooLarge(f"new resources from new resources, more than {MAX_GENERATIONS} generations deep")
    return f"{label.text.partition(' ')[0]}-{generation}-{digest(label.text, *map(encode, values))}"


def generation_of(value: Value) -> int:
    """Returns the digit in the name of a new resource, or 0 for a value that no rule made."""
    name = value.subobject if isinstance(value, Page) else value.iri if isinstance(value, Iri) else ""
    return int(found[1]) if (found := _GENERATION.search(name)) else 0


def naming_conditions(
    builder: Builder, terms: RdfTerms, identity: str, body: Sequence[Condition], heads: Sequence[Atom]
) -> dict[Var, Compare]:
    """Makes the condition that names each new resource. `identity` tells this rule from every other."""
    bound = bound_variables(body)
    new = [variable for variable in variables(*heads) if variable not in bound and variable not in variables(*body)]
    if not new:
        return {}
    named = [variable for variable in _subjects_first(body) if not variable.name.startswith("_")]
    if _feeds_itself(body, heads, set(named), set(new)):
        fault = "it would make new resources without end, since each one that it makes meets its conditions again."
        raise builder.error(fault, "Add a condition that the new resource does not meet, or mend a mistyped variable.")
    labels = {variable: Text(f"{_stem(variable)} {variable.name} {identity}") for variable in new}
    return {variable: Compare(variable, "=", Call(terms.new_resource, (labels[variable], *named))) for variable in new}


def _stem(variable: Var) -> str:
    """Shortens a variable's name to one that can start a subobject's name and stand in an IRI."""
    return "-".join(re.findall(r"[A-Za-z][A-Za-z0-9]*", variable.name))[:40] or "new"


def _subjects_first(body: Sequence[Condition]) -> list[Var]:
    atoms = [condition for condition in body if isinstance(condition, Atom)]
    return variables(*(atom.args[position] for position in (1, 2, 0) for atom in atoms))


def _feeds_itself(body: Sequence[Condition], heads: Sequence[Atom], named: set[Var], new: set[Var]) -> bool:
    """Whether the conclusion alone meets the conditions, with a new resource among the bindings."""
    atoms = [condition for condition in body if isinstance(condition, Atom)]
    if len(atoms) < len(body):
        return False
    partial: list[tuple[int, dict[Var, Term]]] = [(0, {})]
    for _ in range(_MAX_TRIES):
        if not partial:
            break
        done, bindings = partial.pop()
        if done < len(atoms):
            partial += [(done + 1, more) for head in heads if (more := _match(atoms[done], head, bindings)) is not None]
        elif any(bindings[variable] in new for variable in named):
            return True
    return False


def _match(pattern: Atom, head: Atom, bindings: Mapping[Var, Term]) -> dict[Var, Term] | None:
    extended = dict(bindings)
    pairs = zip(pattern.args, head.args, strict=True)
    fits = all((extended.setdefault(arg, term) if isinstance(arg, Var) else arg) == term for arg, term in pairs)
    return extended if fits else None
