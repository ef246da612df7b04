"""All the rules that are in force, from wherever they were written."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from smw_gardener.engine.engine import Engine, Outcome
from smw_gardener.engine.refusals import RanAway, Refused
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning import mentions, ontology
from smw_gardener.garden.reasoning.annotations.related import RelatedTerms
from smw_gardener.garden.reasoning.annotations.rules import AnnotationRules
from smw_gardener.garden.reasoning.concepts import Concepts
from smw_gardener.garden.reasoning.contradictions import with_contradictions
from smw_gardener.garden.reasoning.naming import context_for
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.subproperties import Subproperties
from smw_gardener.garden.reasoning.suspension import cycles, runaways
from smw_gardener.garden.reasoning.suspension.causes import Causes
from smw_gardener.garden.reasoning.suspension.clauses import suspend
from smw_gardener.garden.reasoning.suspension.declarations import Declarations
from smw_gardener.garden.reasoning.suspension.memory import RefusalMemory
from smw_gardener.garden.reasoning.suspension.mismatches import Mismatches
from smw_gardener.garden.reasoning.suspension.transfers import unfit_transfers
from smw_gardener.garden.reasoning.suspension.vocabulary import VocabularyReview
from smw_gardener.garden.reasoning.wiki_rules.history import content
from smw_gardener.garden.reasoning.wiki_rules.selection import Trust, WikiRules
from smw_gardener.garden.state.database import State
from smw_gardener.model.errors import InputError, Origin, RuleError
from smw_gardener.model.redirects import Redirects
from smw_gardener.model.rules import Aggregate, Obstacle, Program
from smw_gardener.model.schema import Schema
from smw_gardener.syntax.builder import digest
from smw_gardener.syntax.compiler.rule_file import builtin_program, compile_yaml
from smw_gardener.syntax.compiler.scope import allowing_absent, opted_in, restricted
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.files import read_text
from smw_gardener.syntax.names import unknown_names
from smw_gardener.syntax.skwrl.recognition import notation_of, with_hint_at_skwrl
from smw_gardener.syntax.tree_memory import TreeMemory
from smw_gardener.version import __version__
from smw_gardener.wiki.protocol import Wiki


def _compile_yaml(paths: list[Path], context: Context) -> Program:
    return _joined(*(compile_yaml(read_text(path), str(path), context) for path in paths))


def _compile_kwrl(paths: list[Path], context: Context) -> Program:
    from smw_gardener.syntax.kwrl.program import compile_kwrl  # few wikis use it, and every run would pay for it

    try:
        return _joined(*(compile_kwrl(read_text(path), Origin(str(path), 1), context) for path in paths))
    except RuleError as error:
        raise with_hint_at_skwrl(error) from None


NOTATIONS: dict[tuple[str, ...], Callable[[list[Path], Context], Program]] = {
    (".yaml", ".yml"): _compile_yaml,
    (".kwrl",): _compile_kwrl,
    ontology.SUFFIXES: ontology.compile_rdf_rules,
}
"""For each rule language, the endings of its files and what compiles them. A .kwrl file may count as .skwrl."""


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
        self._trees = TreeMemory(state.note("syntax trees"))
        snapshot = replace(snapshot, context=replace(snapshot.context, suspends=True, trees=self._trees))
        self._snapshot, self._context, self._settings, self._state = snapshot, snapshot.context, settings, state
        pages = snapshot.pages
        trust = Trust(settings.wiki_rules, settings.trusted_groups, settings.trusted_users)
        self._calls = [(page, call) for page, directives in pages.directives() for call in directives]
        self._memory = state.note("wiki rules", {})
        self._wiki_rules = WikiRules(wiki, self._context, trust, self._calls, self._memory, pages)
        self._concepts = Concepts(pages, self._context)
        self._annotations = AnnotationRules(snapshot, settings.spaces, wiki, state, self._wiki_rules.author_of)
        self._declarations, self._related = Declarations(snapshot), RelatedTerms(snapshot)
        self._from_files = _compile_files(settings.rules, self._context)
        self._refusals = RefusalMemory(pages, state, self._occasion)
        self._causes = Causes(self._context, self._declarations, settings.rules)

    def apply(self, engine: Engine, extra: Program, feed: Callable[[Program], None]) -> tuple[Program, Outcome]:
        """Updates the engine with all rules that can run. Raises InputError for one that could run on no wiki.

        `feed` is called with each program just before the engine gets it.
        """
        builtin = builtin_program(self._context)
        vocabulary = VocabularyReview(self._snapshot, self._declarations).findings(builtin)
        subproperties = Subproperties(self._snapshot)
        transfers = unfit_transfers(self._snapshot, self._declarations, subproperties)
        base = subproperties.applied_to(_joined(builtin, vocabulary, transfers, self._from_files, extra))
        while True:
            written = self._written(base)
            program = suspend(written, self._causes.of)
            if written.obstacles:
                self._check_counts_in_files()
            feed(program)
            try:
                outcome = engine.update(program)
                break
            except Refused as refusal:
                if any(rule in extra.rules for rule in refusal.rules):
                    raise
                self._note_obstacle(refusal, written)
        self._refusals.save()
        self._state.set_note("wiki rules", self._memory)
        self._state.set_note("syntax trees", self._trees.as_note())
        program.problems += unknown_names(written, self._snapshot.names, self._snapshot.site)
        return program, outcome

    def _written(self, base: Program) -> Program:
        """Gives all rules as they are written, with the obstacles that some of them meet."""
        program = self._wiki_rules.added_to(base, self._refusals.obstacles)
        program = self._limited(with_contradictions(program, self._snapshot))
        program = self._concepts.added_to(self._annotations.added_to(program))
        program.rows += mentions.in_rules(program)
        program.obstacles += Mismatches(program, self._snapshot, self._declarations, self._related).obstacles()
        program.obstacles += self._refusals.obstacles
        return program

    def _limited(self, program: Program) -> Program:
        """Limits rules to the pages that the config names."""
        may_come = self._settings.wiki_rules != "off"
        origin = Origin("In the config, scope.rules")
        for name, query in self._settings.scope.rules.items():
            program = allowing_absent(program, [name], origin) if may_come else program
            program = restricted(program, query, self._context, origin, [name])
        origin = Origin("In the config, opt_in")
        program = allowing_absent(program, self._settings.opt_in, origin) if may_come else program
        return opted_in(program, self._settings.opt_in, origin)

    def _note_obstacle(self, refusal: Refused, written: Program) -> None:
        """Sees to it that the next program lacks the cause. Raises the refusal if the wiki is not to blame."""
        earlier = self._refusals.obstacles
        obstacle: Obstacle | None
        if isinstance(refusal, RanAway):
            obstacle = runaways.obstacle_of(refusal, earlier, self._snapshot.site)
            terms = runaways.terms_read(obstacle, written, self._related)
        else:
            obstacle = cycles.blamed(refusal, self._wiki_rules.clauses, self._concepts.clauses, self._context)
            terms = []
        if not obstacle or any(other.rule == obstacle.rule and not other.bindings for other in earlier):
            raise refusal
        self._refusals.add(obstacle, terms)

    def _check_counts_in_files(self) -> None:
        """Raises Refused if the files count their own conclusions on any wiki. A suspension would hide that."""
        rules = self._from_files.rules
        if not any(isinstance(condition, Aggregate) for rule in rules for condition in rule.body):
            return
        if self._state.note("checked counts") != (logic := digest([(rule.head, rule.body) for rule in rules])):
            schema = Schema(self._snapshot.site, self._snapshot.pages.property_facts(), Redirects({}))
            context = replace(context_for(schema, self._settings), rdf=self._context.rdf, suspends=True)
            paths = [path for path in self._settings.rules if notation_of(path) not in ontology.SUFFIXES]
            with suppress(RanAway):
                Engine.in_memory().update(Program(_compile_files(paths, context).rules))
            self._state.set_note("checked counts", logic)

    def _occasion(self) -> str:
        """Makes a digest of all that the engine's refusals depend on, beside the facts."""
        settings, schema = self._settings, self._context.schema
        limits = (settings.max_rounds, settings.max_computations, settings.max_facts, settings.max_matches)
        trust = (settings.wiki_rules, settings.trusted_groups, settings.trusted_users)
        config = (settings.scope, settings.opt_in, settings.spaces, settings.entailment, settings.today, trust)
        on_wiki = sorted({(call.written_on, content(call)) for _, call in self._calls})
        in_files = ([(rule.head, rule.body) for rule in self._from_files.rules], self._from_files.rows)
        return digest(__version__, datetime.now(UTC).date(), limits, config, schema.digest, on_wiki, in_files)


def _compile_files(paths: Sequence[Path], context: Context) -> Program:
    program = Program()
    for suffixes, compile_files in NOTATIONS.items():
        if chosen := [path for path in paths if notation_of(path) in suffixes]:
            program.extend(compile_files(chosen, context))
    return program


def _joined(*parts: Program) -> Program:
    program = Program()
    for part in parts:
        program.extend(part)
    return program
