"""Knowledge spaces: named sets of pages, each given by a query. A space holds all that the spaces within it hold."""

from collections.abc import Iterable, Mapping

from smw_gardener.model.errors import InputError, Origin
from smw_gardener.model.messages.phrases import phrase
from smw_gardener.model.rules import PAGE, Atom, Not, Program, Var
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import MAIN, Page
from smw_gardener.model.wording import suggestion
from smw_gardener.syntax.ask.premise import query_conditions
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.kwrl.relations import SPACE

DEFAULT_SPACE = Page(MAIN, "Default space")
"""It holds the pages that are in no other."""


def space_named(name: str, known: Iterable[str]) -> Page:
    """Finds a space, whatever the prefix and the case of its name. Raises BadValue."""
    spaces = {space.name.casefold(): space for space in (DEFAULT_SPACE, *map(_space, known))}
    if not (found := spaces.get(_space(name).name.casefold())):
        hint = suggestion(_space(name).name, [space.name for space in spaces.values() if space != DEFAULT_SPACE])
        raise BadValue(f'the config has no knowledge space "{name}".{hint}')
    return found


def parents(within: Mapping[str, str]) -> dict[Page, Page]:
    """Maps each space to the one that encloses it. Raises InputError.

    `within` gives each space the name of that one, or "".
    """
    try:
        found = {_space(name): space_named(outer, within) for name, outer in within.items() if outer}
    except BadValue as error:
        raise InputError(f'In the config, spaces: {error} Correct the key "within".') from None
    for start in found:
        path = [start]
        while path[-1] in found and len(path) <= len(found):
            path.append(found[path[-1]])
            if path[-1] == start:
                cycle = " is within ".join(space.name for space in path)
                raise InputError(f'In the config, spaces: {cycle}. Take out one "within".')
    return found


def space_rules(queries: Mapping[str, str], within: Mapping[str, str], context: Context) -> Program:
    """Compiles the config's spaces to the relation SPACE. Raises InputError."""
    program, page, enclosing = Program(), Var("page"), parents(within)
    if len({DEFAULT_SPACE.name.casefold(), *(_space(name).name.casefold() for name in queries)}) <= len(queries):
        fault = f'two names differ only in prefix or case, or one is "{DEFAULT_SPACE.name}"'
        raise InputError(f"In the config, spaces: {fault}. Rename one.")
    for name, query in queries.items():
        space, origin = _space(name), Origin(f"In the config, spaces.{name}")
        builder = Builder(context, f"space {space.name}", origin, query, f"{{page}} is in the space {space.name}")
        builder.add(Atom(SPACE, (space, page)), query_conditions(builder, query, page))
        if space in enclosing:
            builder.add(Atom(SPACE, (enclosing[space], page)), [Atom(SPACE, (space, page))])
        program.extend(builder.program)
    reason = phrase("reason-default-space", page="{page}")
    builder = Builder(context, "default space", Origin("In the config, spaces"), reason=reason)
    elsewhere = [Not(Atom(SPACE, (space, page))) for space in map(_space, queries) if space not in enclosing]
    builder.add(Atom(SPACE, (DEFAULT_SPACE, page)), [Atom(PAGE, (page,)), *elsewhere])
    program.extend(builder.program)
    return program


def _space(name: str) -> Page:
    local = " ".join(name.rpartition(":")[2].replace("_", " ").split())
    return Page(MAIN, local[:1].upper() + local[1:])
