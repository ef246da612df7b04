"""Which rules read which rows, so that a round costs what its rows wake and not what the program holds."""

from collections.abc import Iterable, Sequence

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Pattern, Table


class Readers:
    def __init__(self, store: Store, clauses: Sequence[Clause]) -> None:
        self._store, self.clauses = store, clauses
        self._places: dict[Pattern, list[tuple[int, int]]] = {}
        self._by_terms: dict[Table, dict[tuple[int, ...], dict[tuple[int, ...], Pattern]]] = {}
        for position, clause in enumerate(clauses):
            for place, pattern in enumerate(clause.reads):
                self._places.setdefault(pattern, []).append((position, place))
                self._by_terms.setdefault(pattern.table, {}).setdefault(pattern.columns, {})[pattern.terms] = pattern

    def patterns_in_delta(self, table: Table) -> set[Pattern]:
        """Those that a rule reads, and that a row of the table's `delta` matches."""
        delta, found = self._store.tables.scratch(table, "delta"), set[Pattern]()
        for columns, patterns in self._by_terms.get(table, {}).items():
            select = f"SELECT DISTINCT {', '.join(f'c{i}' for i in columns)} FROM {delta}"
            present = self._store.db.execute(select) if columns else [()]
            found.update(patterns[terms] for terms in present if terms in patterns)
        return found

    def of(self, patterns: Iterable[Pattern]) -> list[tuple[Clause, int]]:
        """Each rule that reads one, with the place where it does, in the program's order."""
        places = sorted(place for pattern in patterns for place in self._places[pattern])
        return [(self.clauses[position], place) for position, place in places]
