"""All the rules that are in force, from wherever they were written."""

from collections.abc import Callable
from pathlib import Path

from smw_gardener.engine.engine import Engine, Outcome
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning import ontology
from smw_gardener.garden.reasoning.annotations.rules import AnnotationRules
from smw_gardener.garden.reasoning.concepts import Concepts
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.wiki_rules.selection import Trust, WikiRules
from smw_gardener.garden.state.database import State
from smw_gardener.model.errors import InputError, Origin
from smw_gardener.model.rules import Program
from smw_gardener.syntax.compiler.rule_file import builtin_program, compile_yaml
from smw_gardener.syntax.compiler.scope import opted_in, restricted
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.names import unknown_names
from smw_gardener.wiki.protocol import Wiki


def _compile_yaml(paths: list[Path], context: Context) -> Program:
    return _joined(*(compile_yaml(read_text(path), str(path), context) for path in paths))


def _compile_kwrl(paths: list[Path], context: Context) -> Program:
    from smw_gardener.syntax.kwrl.program import compile_kwrl  # few wikis use it, and every run would pay for it

    return _joined(*(compile_kwrl(read_text(path), Origin(str(path), 1), context) for path in paths))


NOTATIONS: dict[tuple[str, ...], Callable[[list[Path], Context], Program]] = {
    (".yaml", ".yml"): _compile_yaml,
    (".kwrl",): _compile_kwrl,
    ontology.SUFFIXES: ontology.compile_rdf_rules,
}
"""For each rule language, the endings of its files and what compiles them."""


def check_files(paths: tuple[Path, ...]) -> None:
    """Raises InputError for a missing file or an unknown ending. Call it first: reading the wiki may take minutes."""
    known = [suffix for suffixes in NOTATIONS for suffix in suffixes]
    for path in paths:
        if not path.is_file():
            raise InputError(f"{path}: there is no such rule file. Check the path.")
        if path.suffix.lower() not in known:
            raise InputError(f"{path}: the ending of a rule file tells its notation. Use one of {', '.join(known)}.")


class Rulebook:
    """Joins the built-in rules, the rule files, the rules and concepts on the wiki, and what KWRL adds to them."""

    def __init__(self, snapshot: Snapshot, settings: Settings, wiki: Wiki, state: State) -> None:
        self._snapshot, self._context, self._settings, self._state = snapshot, snapshot.context, settings, state
        pages = snapshot.pages
        trust = Trust(settings.wiki_rules, settings.trusted_groups, settings.trusted_users)
        calls = [(page, call) for page, directives in pages.directives() for call in directives]
        self._memory = state.note("wiki rules", {})
        self._wiki_rules = WikiRules(wiki, self._context, trust, calls, self._memory, pages)
        self._concepts = Concepts(pages, self._context)
        self._annotations = AnnotationRules(snapshot, settings.spaces, wiki, state, self._wiki_rules.author_of)

    def apply(self, engine: Engine, extra: Program, feed: Callable[[Program], None]) -> tuple[Program, Outcome]:
        """Updates the engine, and leaves out the wiki's rules and concepts that it refuses.

        `feed` is called with each program just before the engine gets it.
        """
        base = _joined(builtin_program(self._context), self._from_files(), extra)
        program, outcome = self._concepts.reason(lambda: self._wiki_rules.reason(engine, base, self._completed, feed))
        self._state.set_note("wiki rules", self._memory)
        program.problems += unknown_names(program, self._snapshot.names, self._snapshot.site)
        return program, outcome

    def _from_files(self) -> Program:
        program = Program()
        for suffixes, compile_files in NOTATIONS.items():
            if paths := [path for path in self._settings.rules if path.suffix.lower() in suffixes]:
                program.extend(compile_files(paths, self._context))
        return program

    def _completed(self, program: Program) -> Program:
        """Limits rules to the pages that the config names, and adds the helper rules that they need."""
        for name, query in self._settings.scope.rules.items():
            program = restricted(program, query, self._context, Origin("In the config, scope.rules"), [name])
        program = opted_in(program, self._settings.opt_in, Origin("In the config, opt_in"))
        return self._concepts.added_to(self._annotations.added_to(program))


def _joined(*parts: Program) -> Program:
    program = Program()
    for part in parts:
        program.extend(part)
    return program
