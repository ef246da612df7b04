"""Brings the closure up to date with the stored readings and with the rules."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from smw_gardener.engine.engine import Engine
from smw_gardener.engine.limits import Limits, SearchLimits
from smw_gardener.garden.config.settings import Settings
from smw_gardener.garden.reasoning import mentions, ontology
from smw_gardener.garden.reasoning.affected import AffectedPages
from smw_gardener.garden.reasoning.annotations import rules as annotation_rules
from smw_gardener.garden.reasoning.annotations import supplement as annotation_history
from smw_gardener.garden.reasoning.closure import Closure, StaleClosure
from smw_gardener.garden.reasoning.feeding import Feeder
from smw_gardener.garden.reasoning.naming import load_snapshot
from smw_gardener.garden.reasoning.rulebook import Rulebook
from smw_gardener.garden.reasoning.snapshot import Snapshot
from smw_gardener.garden.reasoning.supplements import Supplement, modification_dates, store_only_values
from smw_gardener.garden.state.tables import Tables
from smw_gardener.model.rules import FACT, Program
from smw_gardener.model.values import Page
from smw_gardener.wiki.protocol import Progress, Wiki


class Reasoner:
    """Owns the engine. All other steps see it only through a `Closure`."""

    def __init__(self, settings: Settings, wiki: Wiki, tables: Tables, progress: Progress) -> None:
        self._settings, self._wiki, self._tables, self._progress = settings, wiki, tables, progress
        limits = Limits(settings.max_rounds, settings.max_computations, settings.max_facts, settings.max_matches)
        self.engine = Engine(tables.state.db, limits)
        self._closure: Closure | None = None
        self._version = 0

    def closure(self) -> Closure:
        """Gives the latest closure, and reasons only if there is none."""
        return self._closure or self.reason()

    def reason(self, extra: Program | None = None) -> Closure:
        """Makes a new closure, in one transaction. Raises InputError for a bad rule.

        `extra` joins the rules for this closure alone: those of a query, say.
        """
        self._retire_closure()
        self._progress("Reasoning", 0, None)
        with self._tables.state.transaction():
            closure = self._update(extra or Program())
        self._closure = closure
        self._progress("Reasoning", 1, 1)
        return closure

    def prepare_for_questions(self) -> None:
        """Builds the indexes that each question on a kept state would else build and throw away."""
        self.engine.prepare()
        tables = self.engine.store.tables
        tables.indexed_by(tables.get(FACT, 3), [1])  # from a subject to its facts

    def use_rule_files(self, files: tuple[Path, ...]) -> None:
        """Replaces the rule files of the settings."""
        self._settings = self._settings.but(rules=files)
        self._retire_closure()

    def _update(self, extra: Program) -> Closure:
        settings, wiki, tables, engine = self._settings, self._wiki, self._tables, self.engine
        snapshot = load_snapshot(settings, wiki, tables.state, tables.pages)
        rdf_terms = ontology.wiki_terms(snapshot, settings, wiki, tables.state)
        snapshot = replace(snapshot, context=replace(snapshot.context, rdf=rdf_terms))

        # A rule on the wiki that the engine refuses is left out, so the engine may be fed for several programs in turn.
        feeder = Feeder(engine, snapshot, tables, settings.today, self._progress)
        restated: set[Page] = set()

        def feed(program: Program) -> None:
            restated.update(feeder.feed(program, self._supplements(program, snapshot)))

        program, outcome = Rulebook(snapshot, settings, wiki, tables.state).apply(engine, extra, feed)
        program.problems += annotation_history.problems(program, engine, wiki.site)

        affected = AffectedPages(engine, snapshot, program, tables)
        subjects = affected.subjects(settings, wiki.account, outcome.from_scratch, restated)
        tables.subobjects.add(subject for subject in subjects if subject.subobject)
        tables.agenda.add("plan", {subject.base for subject in subjects})
        if tables.state.is_kept:
            engine.prepare()
        return Closure(
            pages=snapshot.pages,
            context=snapshot.context,
            names=snapshot.names,
            unread=snapshot.unread,
            program=program,
            rdf_terms=rdf_terms,
            uses_own_edits=annotation_rules.asks_for_dates(program),
            _subobjects=tables.subobjects,
            _engine=partial(self._engine_at, self._version),
            _search_limits=SearchLimits(settings.max_instances, settings.max_conflicts),
        )

    def _supplements(self, program: Program, snapshot: Snapshot) -> list[Supplement]:
        return [
            modification_dates(program, self._wiki),
            store_only_values(program, self._wiki),
            mentions.supplement(program, snapshot.context),
            annotation_history.supplement(program, snapshot, self._settings, self._wiki, self.engine),
        ]

    def _retire_closure(self) -> None:
        self._closure = None
        self._version += 1

    def _engine_at(self, version: int) -> Engine:
        if version != self._version:
            raise StaleClosure
        return self.engine
