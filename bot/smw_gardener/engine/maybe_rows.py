"""The rows that are in doubt, with what each rests on.

They are stored in SQLite, where the negations of the true rows look at them. Doubt is spread row by row, so they are
indexed in memory too.
"""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import NamedTuple, TypeAlias

from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table
from smw_gardener.engine.terms import Memo
from smw_gardener.model.doubt import ANY, MAYBE, RESERVED
from smw_gardener.model.facts import IN_CATEGORY
from smw_gardener.model.rules import FACT, STATED
from smw_gardener.model.values import PROPERTY, Iri, Page

Ids: TypeAlias = tuple[int | None, ...]
"""The terms of a row. None is a wildcard: any term."""

Columns: TypeAlias = tuple[int, ...]

_HELD_BACK = Iri("gardener:held-back")
_SPECULATIVE = Iri("gardener:speculative")


class MaybeRow(NamedTuple):
    """`table` is that of the true rows. `origin` is the term of a given row's cause, or else tells its kind.

    A derived row is *held back* if it follows from rows that are known, and only a negation, a count or a premise that
    may be outdated keeps it from being true. It is *speculative* if it needs unknown text to state something.
    """

    table: Table
    terms: Ids
    origin: int


class Watched(NamedTuple):
    """The true rows that a derivation looked at. It no longer counts once one of them comes or goes."""

    table: Table
    terms: Ids


def known_columns(terms: Ids) -> Columns:
    return tuple(i for i, term in enumerate(terms) if term is not None)


def overlap(one: Ids, other: Ids) -> Ids | None:
    """What both patterns stand for, or None if they have no row in common."""
    if any(a is not None and b is not None and a != b for a, b in zip(one, other, strict=True)):
        return None
    return tuple(b if a is None else a for a, b in zip(one, other, strict=True))


class Shape:
    """The rows of one table that have their wildcards in the same columns."""

    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        """Those that hold a term."""
        self._rows: dict[MaybeRow, None] = {}
        self._indexes: dict[Columns, dict[Ids, dict[MaybeRow, None]]] = {}

    def __iter__(self) -> Iterator[MaybeRow]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __contains__(self, row: MaybeRow) -> bool:
        return row in self._rows

    def add(self, row: MaybeRow) -> None:
        self._rows[row] = None
        for columns, index in self._indexes.items():
            index.setdefault(tuple(row.terms[i] for i in columns), {})[row] = None

    def remove(self, row: MaybeRow) -> None:
        del self._rows[row]
        for columns, index in self._indexes.items():
            del index[tuple(row.terms[i] for i in columns)][row]

    def overlapping(self, pattern: Ids) -> Iterable[MaybeRow]:
        columns = tuple(i for i in self.columns if pattern[i] is not None)
        if columns not in self._indexes:
            index = self._indexes[columns] = {}
            for row in self._rows:
                index.setdefault(tuple(row.terms[i] for i in columns), {})[row] = None
        return self._indexes[columns].get(tuple(pattern[i] for i in columns), ())


class MaybeRows:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._any, self._membership = store.terms.id(ANY), store.terms.id(IN_CATEGORY)
        self.held_back, self.speculative = store.terms.id(_HELD_BACK), store.terms.id(_SPECULATIVE)
        self.fact_tables = {store.tables.get(FACT, 3), store.tables.get(STATED, 3)}
        self.reserved_table = store.tables.get(RESERVED, 1)
        self._reserved = {term for (term,) in store.db.execute(f"SELECT c0 FROM {self.reserved_table.name}")}
        self.is_open_property = Memo(self._is_open_property).__getitem__
        """Whether a wildcard stands for this term, as the property of a fact."""
        self._shapes: dict[Table, dict[Columns, Shape]] = {}
        for table, stored in stored_tables(store).items():
            for ids in store.db.execute(f"SELECT {stored.columns} FROM {stored.name}"):
                row = self.decoded(table, ids)
                self._shape(row).add(row)

    def __iter__(self) -> Iterator[MaybeRow]:
        return (row for shapes in self._shapes.values() for shape in shapes.values() for row in shape)

    def __len__(self) -> int:
        return sum(len(shape) for shapes in self._shapes.values() for shape in shapes.values())

    def __contains__(self, row: MaybeRow) -> bool:
        return row in self._shapes.get(row.table, {}).get(known_columns(row.terms), ())

    def scratch(self) -> "MaybeRows":
        """Makes an empty index of the same kind. Fill it with `note`, which stores nothing."""
        empty = copy(self)
        empty._shapes = {}
        return empty

    def note(self, row: MaybeRow) -> None:
        self._shape(row).add(row)

    def is_given(self, row: MaybeRow) -> bool:
        return row.origin not in (self.held_back, self.speculative)

    def is_speculative(self, row: MaybeRow) -> bool:
        return row.origin == self.speculative or None in row.terms

    def shapes(self, table: Table) -> list[Shape]:
        """The most general first."""
        return sorted(self._shapes.get(table, {}).values(), key=lambda shape: (len(shape.columns), shape.columns))

    def overlapping(self, table: Table, pattern: Ids) -> Iterator[MaybeRow]:
        """The rows that a negation of the pattern waits for. As in its SQL, a wildcard is any term at all."""
        for shape in self._shapes.get(table, {}).values():
            yield from shape.overlapping(pattern)

    def matching(self, table: Table, pattern: Ids) -> Iterator[MaybeRow]:
        """The rows that stand for some row of the pattern."""
        for shape in self._shapes.get(table, {}).values():
            if self.admits(table, shape.columns, pattern):
                yield from shape.overlapping(pattern)

    def covers(self, table: Table, pattern: Ids) -> bool:
        """Whether one row stands for all rows of the pattern."""
        for columns, shape in self._shapes.get(table, {}).items():
            is_as_general = all(pattern[i] is not None for i in columns)
            if is_as_general and shape.overlapping(pattern) and self.admits(table, columns, pattern):
                return True
        return False

    def admits(self, table: Table, columns: Columns, pattern: Ids) -> bool:
        """False if the wildcards outside these columns would have to stand for something that is reserved."""
        if table not in self.fact_tables or pattern[0] is None:
            return True
        if 0 not in columns and not self.is_open_property(pattern[0]):
            return False
        return 2 in columns or pattern[0] != self._membership or pattern[2] not in self._reserved

    @contextmanager
    def assuming(self, patterns: Collection[Watched]) -> Iterator[None]:
        """Has negations and aggregates wait for these rows too, for a while. No maybe row follows from them."""
        for table, terms in patterns:
            self._insert(MaybeRow(table, terms, self._any), 0)
        yield
        for table, terms in patterns:
            self._delete(MaybeRow(table, terms, self._any))

    def add(self, row: MaybeRow, rule: int, rests_on: Iterable[MaybeRow | Watched]) -> None:
        self._insert(row, rule)
        key = _key(row)
        watches = [(_key(premise), key) for premise in rests_on]
        self._store.db.executemany("INSERT OR IGNORE INTO watches VALUES (?, ?)", watches)
        self._shape(row).add(row)

    def remove(self, row: MaybeRow) -> None:
        if row in self:
            self._delete(row)
            self._shape(row).remove(row)
        self._store.db.execute("DELETE FROM watches WHERE row = ?", (_key(row),))

    def remove_derived(self) -> list[MaybeRow]:
        """Leaves only the given rows, and returns the others."""
        derived = [row for row in self if not self.is_given(row)]
        for row in derived:
            self._shape(row).remove(row)
        for stored in stored_tables(self._store).values():
            self._store.db.execute(f"DELETE FROM {stored.name} WHERE given = 0")
        self._store.db.execute("DELETE FROM watches")
        return derived

    def resting_on(self, premise: MaybeRow | Watched) -> list[MaybeRow]:
        rows = self._store.db.execute("SELECT row FROM watches WHERE watched = ?", (_key(premise),))
        return [self._from_key(key) for (key,) in rows]

    def derivation(self, row: MaybeRow) -> tuple[int, list[MaybeRow]]:
        """The number of the rule that derived the row, and the maybe rows that it rests on."""
        db, stored = self._store.db, self._store.tables.maybe(row.table)
        (rule,) = db.execute(f"SELECT rule FROM {stored.name} WHERE {_is_row(stored)}", self._encoded(row)).fetchone()
        keys = db.execute("SELECT watched FROM watches WHERE row = ? AND watched NOT LIKE '%,'", (_key(row),))
        return rule, [self._from_key(key) for (key,) in keys]

    def decoded(self, table: Table, ids: tuple[int, ...]) -> MaybeRow:
        """A row as its table holds it."""
        return MaybeRow(table, tuple(None if term == self._any else term for term in ids[:-1]), ids[-1])

    def _insert(self, row: MaybeRow, rule: int) -> None:
        stored = self._store.tables.maybe(row.table)
        marks = ", ".join("?" * stored.arity)
        self._store.db.execute(f"INSERT INTO {stored.name} VALUES ({marks}, 0, ?, 0)", [*self._encoded(row), rule])

    def _delete(self, row: MaybeRow) -> None:
        stored = self._store.tables.maybe(row.table)
        self._store.db.execute(f"DELETE FROM {stored.name} WHERE {_is_row(stored)}", self._encoded(row))

    def _encoded(self, row: MaybeRow) -> list[int]:
        return [*(self._any if term is None else term for term in row.terms), row.origin]

    def _from_key(self, key: str) -> MaybeRow:
        number, *terms, origin = key.split(",")
        ids = tuple(int(term) if term else None for term in terms)
        return MaybeRow(self._store.tables.by_number[int(number)], ids, int(origin))

    def _shape(self, row: MaybeRow) -> Shape:
        shapes, columns = self._shapes.setdefault(row.table, {}), known_columns(row.terms)
        if columns not in shapes:
            shapes[columns] = Shape(columns)
        return shapes[columns]

    def _is_open_property(self, term: int) -> bool:
        value = self._store.terms.value(term)
        is_property = isinstance(value, Page) and value.namespace == PROPERTY and not value.subobject
        return is_property and term not in self._reserved


def stored_tables(store: Store) -> dict[Table, Table]:
    """For each table of true rows that has one, the table of its maybe rows."""
    return {
        store.tables.get(relation.removeprefix(MAYBE), arity - 1): stored
        for (relation, arity), stored in list(store.tables.by_relation.items())
        if relation.startswith(MAYBE)
    }


def held_back_sql(store: Store, table: Table) -> str:
    """A subquery for the table's maybe rows that need no unknown text to hold."""
    tests = [f"c{i} != {store.terms.id(ANY)}" for i in range(table.arity)]
    tests.append(f"c{table.arity} != {store.terms.id(_SPECULATIVE)}")
    return f"(SELECT {table.columns}, rule FROM {store.tables.maybe(table).name} WHERE {' AND '.join(tests)})"


def _is_row(stored: Table) -> str:
    return " AND ".join(f"c{i} = ?" for i in range(stored.arity))


def _key(row: MaybeRow | Watched) -> str:
    """Its table, its terms and its origin, which is empty for true rows."""
    terms = ",".join("" if term is None else str(term) for term in row.terms)
    return f"{row.table.number},{terms},{row.origin if isinstance(row, MaybeRow) else ''}"
