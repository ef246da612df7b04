"""Remembers what each rule concludes, so that the rows of a rule that has gone are found without reading all rows."""

import json
from collections.abc import Iterator, Mapping

from smw_gardener.engine.store import Store
from smw_gardener.engine.tables import Pattern, Table
from smw_gardener.engine.transitivity import STEPS
from smw_gardener.model.codec import decode, encode
from smw_gardener.model.doubt import MAYBE
from smw_gardener.model.rules import Atom, Rule, Var


class Heads:
    """Rules go by their digests. An earlier version of the program kept no heads, so some may be unknown."""

    def __init__(self, store: Store) -> None:
        self._store = store
        store.db.execute("CREATE TABLE IF NOT EXISTS heads (digest TEXT PRIMARY KEY, head TEXT) WITHOUT ROWID")
        self._stored: dict[str, str] = dict(store.db.execute("SELECT digest, head FROM heads"))

    def replace(self, rules: Mapping[str, Rule]) -> None:
        db = self._store.db
        db.executemany("DELETE FROM heads WHERE digest = ?", [(digest,) for digest in self._stored.keys() - rules])
        new = [(digest, _as_text(rule.head)) for digest, rule in rules.items() if digest not in self._stored]
        db.executemany("INSERT INTO heads VALUES (?, ?)", new)

    def places(self, digest: str, number: int) -> Iterator[Pattern]:
        """Where the rows can be that the rule of this digest and number derived."""
        tables = self._store.tables
        if digest not in self._stored:
            yield from map(_whole, tables.by_number.values())
            return
        relation, *keys = json.loads(self._stored[digest])
        head = Atom(relation, tuple(decode(key) if key else Var("any") for key in keys))
        yield self._store.pattern(head)
        beside = (MAYBE + relation, f"{STEPS}{number}", f"{STEPS}{number}[]")
        yield from (_whole(table) for (name, _), table in tables.by_relation.items() if name in beside)


def _as_text(head: Atom) -> str:
    return json.dumps([head.relation, *(None if isinstance(arg, Var) else encode(arg) for arg in head.args)])


def _whole(table: Table) -> Pattern:
    return Pattern(table, (), (), "true")
