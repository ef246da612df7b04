"""Stops a rule that runs away among the rows in doubt.

They are worked out one by one in Python, so the limits for true rows would take hours to reach. Here a rule's room
follows the number of pages that are in doubt: wide doubt has room, and rows that multiply on few pages have not.
A busy rule is also tried in SQLite as if those rows were true, which shows far sooner whether it will run out of room.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from smw_gardener.engine import blame
from smw_gardener.engine.clause import Clause
from smw_gardener.engine.guards import filled
from smw_gardener.engine.limits import Allowance, Limits, Runaway
from smw_gardener.engine.maybe_rows import held_back_sql, stored_tables
from smw_gardener.engine.store import Store
from smw_gardener.model.rules import Atom, Row, Rule, atoms

Trial: TypeAlias = Callable[[Rule, list[Row], Limits], None]
"""Runs one rule on these rows, apart from the closure. Raises Runaway."""

_MATCHES_PER_ROW = 20  # that the search is charged, at least, for each row that it derives
_FIRST_TRIAL = 200_000  # matches of one rule
_NEXT_TRIAL = 2  # times the matches at the last
_MATCHES_PER_COPY = 4  # that a rule must have tried, for each true row that is copied for its trial
_RECOUNT_AFTER = 1.25  # times the matches at the last count of the pages, as counting reads every row in doubt


class DoubtMeter:
    def __init__(self, store: Store, allowance: Allowance, trial: Trial | None) -> None:
        self._store, self._allowance, self._trial = store, allowance, trial
        self._matches: Counter[Clause] = Counter()
        self._tried_at: Counter[Clause] = Counter()
        self._unquestioned: float = allowance.matches_in_doubt(pages=0, given=0)
        """The work that any rule may do before the pages are counted again."""

    def charge(self, clause: Clause, more_matches: int) -> None:
        self._matches[clause] = matches = self._matches[clause] + more_matches
        if matches > self._unquestioned:
            if matches > (most := self._most_matches()):
                raise Runaway.beyond(self._culprit(clause), "max_matches", most)
            self._unquestioned = max(most, _RECOUNT_AFTER * matches)
        if self._trial and matches >= max(_FIRST_TRIAL, _NEXT_TRIAL * self._tried_at[clause]):
            self._tried_at[clause] = matches
            self._try_as_true(self._trial, self._culprit(clause), most_copies=matches // _MATCHES_PER_COPY)

    def _most_matches(self) -> int:
        tables = stored_tables(self._store).items()
        columns = [f"SELECT DISTINCT c{i} FROM {stored.name}" for table, stored in tables for i in range(table.arity)]
        return self._allowance.matches_in_doubt(len({term for sql in columns for term in self._store.fetch(sql)}))

    def _culprit(self, clause: Clause) -> blame.Culprit:
        return blame.of_rows(clause, held_back_sql(self._store, clause.head.table))

    def _try_as_true(self, trial: Trial, culprit: blame.Culprit, most_copies: int) -> None:
        """Raises Runaway if the rule would derive more rows than it has room to find here."""
        rule, store, rows = culprit.rule, self._store, list[Row]()
        for atom in {filled(atom, culprit.bindings) for atom in (rule.head, *atoms(rule.body))}:
            rows += self._rows(atom, store.table(atom).name, most_copies)
            if len(rows) >= most_copies:
                return
        for atom in {filled(condition, culprit.bindings) for condition in rule.body if isinstance(condition, Atom)}:
            rows += self._rows(atom, held_back_sql(store, store.table(atom)), most_copies)
        most = self._most_matches()
        try:
            trial(rule, rows, replace(self._allowance.limits, max_facts=most // _MATCHES_PER_ROW + len(rows)))
        except Runaway as runaway:
            if runaway.key in ("max_facts", "max_matches"):
                raise Runaway.beyond(culprit, "max_matches", most) from None
            raise Runaway(culprit, runaway.what, runaway.key) from None

    def _rows(self, atom: Atom, source: str, limit: int) -> list[Row]:
        store = self._store
        select = f"SELECT {store.table(atom).columns} FROM {source} WHERE {store.pattern(atom).test} LIMIT {limit}"
        return [Row(atom.relation, tuple(map(store.terms.value, terms))) for terms in store.fetch(select)]
