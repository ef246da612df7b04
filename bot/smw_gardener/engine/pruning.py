"""Clears out what the engine keeps although no row needs it any more: values, and the tables of rules that are gone."""

import sqlite3

from smw_gardener.engine.maybe_rows import stored_tables
from smw_gardener.engine.sizes import Sizes
from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Table


def prune(db: sqlite3.Connection) -> None:
    """Reads all rows. The caller owns the transaction, and an engine on this connection must not be used again.

    A rule's own values and empty tables may go too. They are made again when the rule is compiled.
    """
    store = Store(db)
    is_updated = db.execute("SELECT 1 FROM clock").fetchone()
    if not is_updated or db.execute("SELECT 1 FROM sources WHERE applied IS NOT NULL").fetchone():
        return  # the sources name values and tables that the rows do not
    watched_tables, watched_terms = _named_by_watches(db)
    _drop_empty_tables(store, watched_tables)
    _delete_unused_terms(store, watched_terms)
    Sizes(store, is_empty=False).forget_lost_parts()


def _named_by_watches(db: sqlite3.Connection) -> tuple[set[int], set[int]]:
    """The numbers of tables, and of terms. A row in doubt may wait for one that no table holds."""
    tables, terms = set[int](), set[int]()
    for (key,) in db.execute("SELECT DISTINCT watched FROM watches"):
        table, *others = map(int, filter(None, key.split(",")))
        tables.add(table)
        terms.update(others)
    return tables, terms


def _drop_empty_tables(store: Store, watched: set[int]) -> None:
    """A table stays while some of its rows are in doubt, since those go by its number."""

    def has_rows(table: Table) -> bool:
        return store.db.execute(f"SELECT 1 FROM {table.name}").fetchone() is not None

    in_doubt = {table for table, stored in stored_tables(store).items() if has_rows(stored)}
    for table in list(store.tables.by_number.values()):
        if not (table.number in watched or table in in_doubt or has_rows(table)):
            store.db.execute(f"DROP TABLE {table.name}")
            store.db.execute("DELETE FROM relations WHERE id = ?", (table.number,))
    store.tables.reload()


def _delete_unused_terms(store: Store, watched: set[int]) -> None:
    db = store.db
    db.execute("CREATE TEMP TABLE used (id INTEGER PRIMARY KEY)")
    db.executemany("INSERT INTO used VALUES (?)", [(term,) for term in watched])
    for table in store.tables.by_number.values():
        for column in range(table.arity):
            db.execute(f"INSERT OR IGNORE INTO used SELECT c{column} FROM {table.name}")
    db.execute("DELETE FROM terms WHERE id NOT IN used")
    db.execute("DROP TABLE used")
