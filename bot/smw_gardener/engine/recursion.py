"""Looks ahead in a recursion, by following a few rows to their end instead of all rows round by round.

Every row that it meets does follow from the rules. So it can overlook a runaway, which is then metered, but it makes
none up.
"""

import random
import statistics
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import TypeAlias

from smw_gardener.engine.clause import Clause
from smw_gardener.engine.join import Join, Seed
from smw_gardener.engine.sizes import Part
from smw_gardener.engine.store import Store
from smw_gardener.engine.transitivity import keeps_apart
from smw_gardener.engine.unfolding import Unfolding, is_alike, unfoldings
from smw_gardener.model.rules import Aggregate, Atom, Condition, Term, Var, variables
from smw_gardener.model.safety import MAX_ATOMS

Ids: TypeAlias = tuple[int, ...]

_SAMPLE = 100
_CAP = 3  # times what the average page may reach. No page counts for more, so a few hubs cannot sway the estimate
_MAX_TICKS = 3_000
_LOOKUPS_PER_TICK = 32


class _TooCostly(Exception):
    pass


def closure_beyond(store: Store, clauses: Sequence[Clause], part: Part, most: int) -> Unfolding | None:
    """A recursion such as `P(x, z) :- P(x, y), Q(y, z)` that is sure to give the part more than `most` rows."""
    if len(part.columns) < 2:
        return None
    usable = _unfoldable(clauses)
    starts = [start for clause in usable if (start := _deriving(clause, part))]
    with budget(store):
        for kept, moving in ((-2, -1), (-1, -2)):

            def leads_back(rule: Unfolding, atom: Atom, kept: int = kept) -> bool:
                return isinstance(rule.head.args[kept], Var) and rule.head.args[kept] in atom.args

            # What a transitivity gives has been seen from its first end.
            fresh = [start for start in starts if kept == -2 or not _is_transitivity(start)]
            for rule in unfoldings(fresh, [c for c in usable if not c.negative], leads_back):
                for loop, atom in _loops(rule, kept, moving):
                    if _reaches_more(store, loop, atom, kept, most):
                        return loop
    return None


def never_ends(clauses: Sequence[Clause], clause: Clause, steps: int, check: Callable[[], None]) -> Ids | None:
    """A row of the last round from which the rule computes a new row, and from that another, that many times."""
    store, usable = clause.store, _unfoldable(clauses)
    table = clause.head.table
    latest = f"SELECT {table.columns} FROM {store.tables.scratch(table, 'delta')} WHERE rule = {clause.number}"
    rows = store.fetch(f"{latest} ORDER BY random() LIMIT 3")
    starts = [Unfolding.of(clause)] if clause in usable else []
    with budget(store):
        for rule in unfoldings(starts, [c for c in usable if not c.negative], _is_not_head):
            for atom in (c for c in rule.body if isinstance(c, Atom) and _may_match(c, rule.head)):
                select = _select(store, rule, [c for c in rule.body if c != atom], atom, rule.head.args)
                for row in rows if select else ():
                    if _goes_on(store, f"{select} LIMIT 20", row, steps, check):
                        return row
    return None


def _unfoldable(clauses: Sequence[Clause]) -> list[Clause]:
    return [clause for clause in clauses if not any(isinstance(c, Aggregate) for c in clause.negative)]


@contextmanager
def budget(store: Store) -> Iterator[None]:
    """Gives up looking ahead where that is itself much work."""
    ticks = iter(range(_MAX_TICKS))

    def tick() -> None:
        if next(ticks, None) is None:
            raise _TooCostly

    before, store.evaluator.on_tick = store.evaluator.on_tick, tick
    try:
        with suppress(_TooCostly):
            yield
    finally:
        store.evaluator.on_tick = before


def _deriving(clause: Clause, part: Part) -> Unfolding | None:
    if clause.head.table != part.table:
        return None
    rule = Unfolding.of(clause)
    return rule.equating(rule.head.args[:1], [clause.store.terms.value(part.key)]) if part.key else rule


def _is_transitivity(rule: Unfolding) -> bool:
    alike = [c for c in rule.body if isinstance(c, Atom) and is_alike(c, rule.head)]
    return len([atom for atom in alike if atom.args[:-2] == rule.head.args[:-2]]) > 1


def _may_match(atom: Atom, head: Atom) -> bool:
    pairs = zip(atom.args, head.args, strict=False)
    return is_alike(atom, head) and all(a == b or isinstance(a, Var) or isinstance(b, Var) for a, b in pairs)


def _is_not_head(rule: Unfolding, atom: Atom) -> bool:
    return not _may_match(atom, rule.head)


def _loops(rule: Unfolding, kept: int, moving: int) -> Iterator[tuple[Unfolding, Atom]]:
    """The cases of the rule with an atom that differs from the head in the moving end alone, each with that atom."""
    for place, atom in enumerate(rule.body):
        if not isinstance(atom, Atom) or not is_alike(atom, rule.head) or atom.args[kept] != rule.head.args[kept]:
            continue
        loop = rule.equating(atom.args[:-2], rule.head.args[:-2])
        if loop and isinstance(start := loop.body[place], Atom):
            ends = {start.args[kept], start.args[moving], loop.head.args[moving]}
            is_fixed = not any(isinstance(arg, Var) for arg in start.args[:-2])
            looked_up = variables(*(c for c in loop.body if isinstance(c, Atom)))
            if is_fixed and len(ends.intersection(looked_up)) == 3:
                yield loop, start


def _select(store: Store, rule: Unfolding, conditions: list[Condition], given: Atom, wanted: Sequence[Term]) -> str:
    """Its parameters are the arguments of `given`. Empty if SQLite could not take it."""
    if len(conditions) > MAX_ATOMS:
        return ""
    join = Join(store, rule.head, rule.body, conditions, Seed.of_parameters(given))
    if any(isinstance(term, Var) and term not in join.columns for term in wanted):
        return ""
    return f"SELECT {', '.join(map(join.term, wanted))} {join.sql()}"


def _reaches_more(store: Store, loop: Unfolding, atom: Atom, kept: int, most: int) -> bool:
    """Whether the pages at the kept end reach more than `most` in all, going by a sample of them."""
    moving = -1 if kept == -2 else -2
    page, here, there = atom.args[kept], atom.args[moving], loop.head.args[moving]
    conditions = [c for c in loop.body if c != atom and not keeps_apart(c, {page, here, there})]
    on_page = [c for c in conditions if variables(c) == [page]]
    conditions = [c for c in conditions if c not in on_page]
    depends_on_page = page in variables(*conditions)
    step = _select(store, loop, conditions, Atom("given", (page, here)), [there])
    first = _select(store, loop, [atom, *on_page], Atom("given", (page,)), [here])
    column = f"c{len(atom.args) + kept}"
    pages = store.fetch(f"SELECT DISTINCT {column} FROM {store.table(atom).name} WHERE {store.pattern(atom).test}")
    if not step or len(pages) < _SAMPLE:
        return False

    @cache
    def after(start: int, term: int) -> frozenset[int]:
        if after.cache_info().currsize % _LOOKUPS_PER_TICK == 0:
            store.evaluator.on_tick()
        return frozenset(found for (found,) in store.fetch(step, [start, term]))

    allowed = most / len(pages)
    counts = []
    for (start,) in random.Random(0).sample(pages, _SAMPLE):
        reached = {found for (found,) in store.fetch(first, [start])}
        pending = list(reached)
        while pending and len(reached) < _CAP * allowed:
            new = after(start if depends_on_page else 0, pending.pop()) - reached
            reached |= new
            pending += new
        counts.append(min(len(reached) - 1, _CAP * allowed))  # one less, for a test such as x != z
        if len(counts) == _SAMPLE // 5 and statistics.fmean(counts) < allowed / 2:
            return False
    return bool(statistics.fmean(counts) - 4 * statistics.stdev(counts) / _SAMPLE**0.5 > allowed)


def _goes_on(store: Store, select: str, row: Ids, steps: int, check: Callable[[], None]) -> bool:
    seen = {row}
    for _ in range(steps):
        following = [found for found in store.fetch(select, row) if found not in seen]
        if not following:
            return False
        seen.add(row := following[-1])
        check()
    return True
