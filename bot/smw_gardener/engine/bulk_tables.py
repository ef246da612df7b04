"""The relations in DuckDB, and their way in and out.

Rows cross as text in large pieces, since handing over Python numbers one by one would cost more than the reasoning.
"""

import sqlite3
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, filterfalse
from pathlib import Path

import duckdb

from smw_gardener.engine.tables import Pattern, Table

_PIECE = 250_000  # rows
_BITS = 63


class BulkTables:
    """Each table has the name and columns that it has in the store, and beside it `delta_…` and `next_…`."""

    def __init__(self, db: duckdb.DuckDBPyConnection, folder: Path, tables: Iterable[Table]) -> None:
        self.db, self._file, self._tables = db, folder / "rows.csv", list(tables)
        db.execute("SET enable_progress_bar = false")
        for table in self._tables:
            columns = ", ".join(f"c{i} INT" for i in range(table.arity))
            db.execute(f"CREATE TABLE {table.name} ({columns}, given INT, rule INT, rank INT)")
            db.execute(f"CREATE TABLE next_{table.name} ({columns}, rule INT)")

    def change(self, statement: str) -> int:
        """Returns the number of rows that it wrote."""
        return int(self.db.execute(statement).fetchall()[0][0])

    def read(self, texts: Iterable[str]) -> int:
        """Takes in what the sources state, and returns the number of rows."""
        self._import("stated", ["number", *(f"c{i}" for i in range(max(t.arity for t in self._tables)))], texts)
        used = {number for (number,) in self.db.execute("SELECT DISTINCT number FROM stated").fetchall()}
        count = sum(
            self._append(
                table, f"SELECT {table.columns}, count(*), 0, 0 FROM stated WHERE number = {table.number} GROUP BY ALL"
            )
            for table in self._tables
            if table.number in used
        )
        self.db.execute("DROP TABLE stated")
        return count

    def advance(self, table: Table, rank: int) -> int:
        """Makes the new rows in `next_…` the delta, adds them to the table, and returns their number."""
        name, columns = table.name, table.columns
        new = f"SELECT {columns}, min(rule) AS rule FROM next_{name} ANTI JOIN {name} USING ({columns}) GROUP BY ALL"
        count = self.change(f"CREATE OR REPLACE TABLE delta_{name} AS {new}")
        self.db.execute(f"CREATE OR REPLACE TABLE next_{name} AS FROM next_{name} LIMIT 0")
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
            present = {row[1:] for row in self.db.execute(select).fetchall()}
            found.update(pattern for pattern in group if pattern.terms in present)
        return found

    def failures(self, name: str, columns: list[str], passes: Callable[[Sequence[int]], bool]) -> int:
        """Makes a table of the distinct values in these columns of `candidates` that fail, and returns their number."""
        cursor = self.db.execute(f"SELECT DISTINCT {', '.join(columns)} FROM candidates")
        pieces = iter(lambda: cursor.fetchmany(_PIECE), [])
        lines = (",".join(map(str, ids)) for piece in pieces for ids in filterfalse(passes, piece))
        return self._import(name, columns, lines)

    def copy_to(self, store: sqlite3.Connection) -> None:
        self.db.execute("SET preserve_insertion_order = true")
        for table in self._tables:
            self._copy(table, store)

    def _copy(self, table: Table, store: sqlite3.Connection) -> None:
        """In key order, with as many of the last columns as fit packed into one number."""
        columns = [*table.columns.split(", "), "given", "rule", "rank"]
        ((count, *largest),) = self.db.execute(f"SELECT count(*), max(COLUMNS(*)) FROM {table.name}").fetchall()
        if not count:
            return
        ends = [
            end for end in accumulate((number.bit_length() for number in reversed(largest)), initial=0) if end <= _BITS
        ]
        fields = list(zip(reversed(columns), ends, ends[1:], strict=False))[::-1]
        loose = columns[: -len(fields)]
        packed = " | ".join(f"({column}::BIGINT << {start})" for column, start, _ in fields)
        unpacked = [f"atom >> {start} & {(1 << end - start) - 1}" for _, start, end in fields]
        insert = f"INSERT INTO {table.name} SELECT {', '.join(['?'] * len(loose) + unpacked)} FROM json_each(?)"
        select = ", ".join([*loose, f"{packed} AS packed"])
        self.db.execute(f"CREATE OR REPLACE TABLE sorted AS SELECT {select} FROM {table.name} ORDER BY ALL")
        self.db.execute(f"DROP TABLE {table.name}")
        select = ", ".join([*loose, "'[' || string_agg(packed::TEXT, ',') || ']'"])
        for start in range(0, count, _PIECE):
            rows = f"FROM sorted WHERE rowid >= {start} AND rowid < {start + _PIECE}"
            store.executemany(insert, self.db.execute(f"SELECT {select} {rows} GROUP BY ALL ORDER BY ALL").fetchall())

    def _append(self, table: Table, select: str) -> int:
        """Rows of one predicate stay together, so that a scan can skip the others."""
        return self.change(f"INSERT INTO {table.name} {select} ORDER BY c0")

    def _import(self, name: str, columns: list[str], lines: Iterable[str]) -> int:
        with self._file.open("w") as file:
            file.writelines(line + "\n" for line in lines)
        types = ", ".join(f"{column}: 'INT'" for column in columns)
        path = str(self._file).replace("'", "''")
        options = f"header = false, auto_detect = false, null_padding = true, quote = '', columns = {{{types}}}"
        return self.change(f"CREATE OR REPLACE TABLE {name} AS FROM read_csv('{path}', {options})")
