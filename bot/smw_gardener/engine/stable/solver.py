"""Hands ground rules to clingo. It only ever sees numbers, and no text from the wiki."""

from collections.abc import Collection, Iterable, Sequence, Set
from functools import cache
from typing import Literal, NamedTuple

import clingo

from smw_gardener.engine.stable.ground import GroundRule


class Found(NamedTuple):
    models: list[frozenset[int]]
    is_complete: bool
    """Whether the search came to its end, and no limit stopped it."""


class Solver:
    """Models are told by their `shown` atoms. A search stops after `max_conflicts` dead ends."""

    def __init__(
        self, rules: Iterable[GroundRule], forbidden: Set[int], shown: Collection[int], max_conflicts: int
    ) -> None:
        self._control = clingo.Control([f"--solve-limit={max_conflicts}", "--warn=none"])
        with self._control.backend() as backend:
            named = {atom: backend.add_atom(clingo.Function("atom", [clingo.Number(atom)])) for atom in shown}

            @cache
            def literal(atom: int) -> int:
                return int(named.get(atom) or backend.add_atom())

            for rule in rules:
                body = [*map(literal, rule.positive), *(-literal(atom) for atom in rule.negative)]
                backend.add_rule([] if rule.head in forbidden else [literal(rule.head)], body)
            backend.add_project(list(named.values()))

    def models(self, most: int) -> Found:
        """Finds up to `most` models that differ in what they show."""
        return self._solve("auto", most, "project")

    def consequences(self, kind: Literal["brave", "cautious"]) -> Found:
        """Finds the atoms of some model, or those of every model, without going through all models.

        If the limit stops it, it has found too few atoms of some model, or too many of every model.
        """
        return self._solve(kind, 0, "no")

    def _solve(self, mode: str, most: int, projection: str) -> Found:
        options = self._control.configuration.solve
        assert isinstance(options, clingo.Configuration)
        options.enum_mode, options.models, options.project = mode, most, projection
        found: list[Sequence[clingo.Symbol]] = []
        with self._control.solve(yield_=True) as search:
            for model in search:
                if mode != "auto":  # each is an estimate that is better than the last
                    found.clear()
                found.append(model.symbols(shown=True))
            is_complete = search.get().exhausted
        return Found([frozenset(symbol.arguments[0].number for symbol in symbols) for symbols in found], is_complete)
