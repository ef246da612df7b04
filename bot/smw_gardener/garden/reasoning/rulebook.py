"""All the rules that are in force, from wherever they were written."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from smw_gardener.engine.engine import Outcome
from smw_gardener.garden.reasoning import ontology
from smw_gardener.garden.reasoning.annotations import supplement as kwrl
from smw_gardener.garden.reasoning.concepts import Concepts
from smw_gardener.garden.reasoning.wiki_rules.selection import Trust, WikiRules
from smw_gardener.model.errors import InputError, Origin
from smw_gardener.model.rules import Program
from smw_gardener.syntax.compiler.rule_file import builtin_program, compile_yaml
from smw_gardener.syntax.compiler.scope import opted_in, restricted
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.names import unknown_names

if TYPE_CHECKING:
    from smw_gardener.garden.garden import Garden


def _yaml(paths: list[Path], garden: "Garden") -> Program:
    return _joined(*(compile_yaml(read_text(path), str(path), garden.context) for path in paths))


_NOTATIONS: dict[tuple[str, ...], Callable[[list[Path], "Garden"], Program]] = {
    (".yaml", ".yml"): _yaml,
    (".kwrl",): kwrl.compile_files,
    ontology.SUFFIXES: ontology.compile_rdf_rules,
}


def check_files(paths: tuple[Path, ...]) -> None:
    """What can be told before the wiki is read, which may take minutes."""
    known = [suffix for suffixes in _NOTATIONS for suffix in suffixes]
    for path in paths:
        if not path.is_file():
            raise InputError(f"{path}: there is no such rule file. Check the path.")
        if path.suffix.lower() not in known:
            raise InputError(f"{path}: the ending of a rule file tells its notation. Use one of {', '.join(known)}.")


def apply_rules(garden: "Garden", extra: Program, prepare: Callable[[Program], None]) -> tuple[Program, Outcome]:
    """Updates the engine. `prepare` is called with each program just before the engine gets it."""
    settings, context = garden.settings, garden.context
    base = _joined(builtin_program(context), _from_files(garden), extra)

    concepts = Concepts(garden.pages, context)

    def finish(program: Program) -> Program:
        for name, query in settings.scope.rules.items():
            program = restricted(program, query, context, Origin("In the config, scope.rules"), [name])
        program = opted_in(program, settings.opt_in, Origin("In the config, opt_in"))
        return concepts.added_to(garden.annotations.added_to(program, wiki_rules.author_of))

    trust = Trust(settings.wiki_rules, settings.trusted_groups, settings.trusted_users)
    calls = [(page, call) for page, directives in garden.pages.directives() for call in directives]
    memory = garden.state.note("wiki rules", {})
    wiki_rules = WikiRules(garden.wiki, context, trust, calls, memory, garden.pages)
    program, outcome = concepts.reason(lambda: wiki_rules.reason(garden.engine, base, finish, prepare))
    garden.state.set_note("wiki rules", memory)
    program.problems += unknown_names(program, garden.names, garden.site) + garden.annotations.problems()
    return program, outcome


def _from_files(garden: "Garden") -> Program:
    program = Program()
    for suffixes, compile_files in _NOTATIONS.items():
        if paths := [path for path in garden.settings.rules if path.suffix.lower() in suffixes]:
            program.extend(compile_files(paths, garden))
    return program


def _joined(*parts: Program) -> Program:
    program = Program()
    for part in parts:
        program.extend(part)
    return program
