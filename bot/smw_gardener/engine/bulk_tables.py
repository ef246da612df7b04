"""The relations in DuckDB, and their way in and out.

Rows cross as text in large pieces, since handing over Python numbers one by one would cost more than the reasoning.
"""

import sqlite3
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import accumulate, chain, filterfalse

from smw_gardener.engine.duck import Duck
from smw_gardener.engine.tables import Pattern, Table

_BITS = 63
_FEW_KEYS = 20  # predicates with new rows, up to which it pays to skip the rows of the others


class BulkTables:
    """Each table has the name and columns that it has in the store, and beside it `delta_…` and `next_…`."""

    def __init__(self, duck: Duck, tables: Iterable[Table]) -> None:
        self.duck, self._tables = duck, list(tables)
        for table in self._tables:
            columns = ", ".join(f"c{i} INT" for i in range(table.arity))
            duck.fetch(f"CREATE TABLE {table.name} ({columns}, given INT, rule INT, rank INT)")
            duck.fetch(f"CREATE TABLE next_{table.name} ({columns}, rule INT)")

    def read(self, texts: Iterable[str]) -> int:
        """Takes in what the sources state, and returns the number of rows."""
        widest = max((table.arity for table in self._tables), default=0)
        self.duck.read_csv("stated", ["number", *(f"c{i}" for i in range(widest))], texts)
        used, count = {number for (number,) in self.duck.fetch("SELECT DISTINCT number FROM stated")}, 0
        for table in (table for table in self._tables if table.number in used):
            rows = f"FROM stated WHERE number = {table.number} GROUP BY ALL"
            count += self._append(table, f"SELECT {table.columns}, count(*), 0, 0 {rows}")
        self.duck.fetch("DROP TABLE stated")
        return count

    def advance(self, table: Table, rank: int) -> int:
        """Makes the new rows in `next_…` the delta, adds them to the table, and returns their number."""
        name, columns = table.name, table.columns
        keys = [str(key) for (key,) in self.duck.fetch(f"SELECT DISTINCT c0 FROM next_{name} LIMIT {_FEW_KEYS + 1}")]
        known = f"(FROM {name} WHERE c0 IN ({', '.join(keys)}))" if 0 < len(keys) <= _FEW_KEYS else name
        new = f"SELECT {columns}, min(rule) AS rule FROM next_{name} ANTI JOIN {known} USING ({columns}) GROUP BY ALL"
        count = self.duck.change(f"CREATE OR REPLACE TABLE delta_{name} AS {new}")
        self.duck.fetch(f"CREATE OR REPLACE TABLE next_{name} AS FROM next_{name} LIMIT 0")
        return count and self._append(table, f"SELECT {columns}, 0, rule, {rank} FROM delta_{name}")

    def matches(self, patterns: Iterable[Pattern], prefix: str) -> set[Pattern]:
        """Those that match a row of the table with that prefix."""
        alike: dict[tuple[Table, tuple[int, ...]], list[Pattern]] = {}
        for pattern in patterns:
            alike.setdefault((pattern.table, pattern.columns), []).append(pattern)
        found: set[Pattern] = set()
        for (table, columns), group in alike.items():
            tests = [f"c{c} IN ({', '.join({str(p.terms[i]) for p in group})})" for i, c in enumerate(columns)]
            rows = f"FROM {prefix}{table.name} WHERE {' AND '.join(tests) or 'true'}"
            select = f"SELECT DISTINCT {', '.join(['0', *(f'c{c}' for c in columns)])} {rows}"
            present = {row[1:] for row in self.duck.fetch(select)}
            found.update(pattern for pattern in group if pattern.terms in present)
        return found

    def failures(self, name: str, columns: list[str], passes: Callable[[Sequence[int]], bool]) -> int:
        """Makes a table of the distinct values in these columns of `candidates` that fail, and returns their number."""
        pieces = self.duck.pieces(f"SELECT DISTINCT {', '.join(columns)} FROM candidates")
        failed = filterfalse(passes, chain.from_iterable(map(self.duck.fetch, pieces)))
        return self.duck.read_csv(name, columns, (",".join(map(str, ids)) for ids in failed))

    def copy_to(self, store: sqlite3.Connection) -> None:
        for table in self._tables:
            ((count, *largest),) = self.duck.fetch(f"SELECT count(*), max(COLUMNS(*)) FROM {table.name}")
            if count:
                self._copy(table, [number.bit_length() for number in largest], store)

    def _copy(self, table: Table, widths: list[int], store: sqlite3.Connection) -> None:
        """In key order, with as many of the last columns as fit packed into one number. The others are grouped by."""
        columns = [*table.columns.split(", "), "given", "rule", "rank"]
        ends = [end for end in accumulate(reversed(widths), initial=0) if end <= _BITS]
        fields = list(zip(reversed(columns), ends, ends[1:], strict=False))[::-1]
        loose = columns[: -len(fields)]
        packed = " | ".join(f"({column}::BIGINT << {start})" for column, start, _ in fields)
        unpacked = [f"atom >> {start} & {(1 << end - start) - 1}" for _, start, end in fields]
        numbers = "(SELECT atom FROM json_each(?) LIMIT -1 OFFSET 0)"  # or else each use would parse the number again
        insert = f"INSERT INTO {table.name} SELECT {', '.join(['?'] * len(loose) + unpacked)} FROM {numbers}"
        pieces = self.duck.pieces(f"SELECT {', '.join([*loose, packed])} AS packed FROM {table.name} ORDER BY ALL")
        self.duck.fetch(f"DROP TABLE {table.name}")
        groups = ", ".join([*loose, "'[' || string_agg(packed::TEXT, ',') || ']'"])
        selects = (f"SELECT {groups} {piece} GROUP BY ALL ORDER BY ALL" for piece in pieces)
        self.duck.fetch_each(selects, partial(store.executemany, insert))

    def _append(self, table: Table, select: str) -> int:
        """Rows of one predicate stay together, so that a scan can skip the others."""
        return self.duck.change(f"INSERT INTO {table.name} {select} ORDER BY c0")
