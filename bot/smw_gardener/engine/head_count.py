"""Estimates how many rows a rule derives, from the rows of a sample of its pages, and without making any record.

Records differ exactly if their fields do, so it is enough to count the fields.
"""

import random
import statistics
from typing import NamedTuple

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.join import Join, Seed, key_variables
from smw_gardener.engine.recursion import budget
from smw_gardener.model.rules import Atom, Call, Compare, Condition, Var, variables

_SAMPLE = 50
_CAP = 3  # times what the average page may have. No page counts for more, so a few hubs cannot sway the estimate
_DENSE = 5  # rows for each page, from which an estimate is worth its cost


class Heads(NamedTuple):
    """The rows that a rule derives."""

    clause: Clause
    page: Var
    """The first variable of the head that is looked up, and is no property or category."""
    conditions: list[Condition]
    """All but those that only make a record for the head."""
    fields: list[Var]
    """Those of the records."""

    @classmethod
    def of(cls, clause: Clause) -> "Heads | None":
        head, body = clause.rule.head, clause.rule.body
        looked_up = variables(*clause.positive)
        pages = [variable for variable in variables(head) if variable in looked_up]
        pages = [variable for variable in pages if variable not in key_variables(head)]
        records = {c: fields for c in body if (fields := _record_fields(c, clause)) is not None}
        if not pages or len(records) != 1:
            return None
        return cls(clause, pages[0], [c for c in body if c not in records], next(iter(records.values())))

    @property
    def has_own_records(self) -> bool:
        """Whether no two rows share a record."""
        others = [variable for variable in variables(self.clause.rule.head) if variable in variables(*self.conditions)]
        return set(others) <= set(self.fields)

    def are_dense(self) -> bool:
        """Whether those of the running statement are many for each page."""
        store, clause = self.clause.store, self.clause
        found = store.tables.scratch(clause.head.table, "next")
        counts = f"count(*), count(DISTINCT c{clause.rule.head.args.index(self.page)})"
        rows, pages = store.fetch(f"SELECT {counts} FROM {found} WHERE rule = {clause.number}")[0]
        return rows > _DENSE * pages

    def pages(self) -> list[tuple[int, ...]]:
        """Those that may have rows."""
        store = self.clause.store
        atom = next(atom for atom in self.clause.positive if self.page in atom.args)
        column, table = f"c{atom.args.index(self.page)}", store.table(atom)
        return store.fetch(f"SELECT DISTINCT {column} FROM {table.name} WHERE {store.pattern(atom).test}")

    def are_more_than(self, most: int) -> bool:
        """False where it cannot be sure."""
        store, rule = self.clause.store, self.clause.rule
        pages = self.pages()
        if len(pages) < _SAMPLE:
            return False
        allowed = most / len(pages)
        join = Join(store, rule.head, rule.body, self.conditions, Seed.of_parameters(Atom("given", (self.page,))))
        columns = [join.columns[v] for v in (*variables(rule.head), *self.fields) if v in join.columns]
        rows = f"SELECT DISTINCT {', '.join(columns)} {join.sql()} LIMIT {round(_CAP * allowed) + 1}"
        with budget(store):
            sample = random.Random(0).sample(pages, _SAMPLE)
            counts = [store.fetch(f"SELECT count(*) FROM ({rows})", page)[0][0] for page in sample]
            return bool(statistics.fmean(counts) - 4 * statistics.stdev(counts) / _SAMPLE**0.5 > allowed)
        return False


def _record_fields(condition: Condition, clause: Clause) -> list[Var] | None:
    """If it makes a record of plain values that only the head uses, the variables among them."""
    match condition:
        case Compare(Var() as record, "=", Call(function, args)) if function.name == "record":
            others = [other for other in clause.rule.body if other != condition]
            is_for_head = record in clause.rule.head.args and record not in variables(*others)
            if is_for_head and not any(isinstance(arg, Call) for arg in args):
                return [arg for arg in args if isinstance(arg, Var)]
    return None
