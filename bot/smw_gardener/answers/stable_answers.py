"""The rows of a query's answer that hold in some stable model, or in every one."""

from collections.abc import Iterable, Iterator, Sequence
from typing import cast, get_args

from smw_gardener.garden.reasoning.closure import Closure
from smw_gardener.model.doubt import ANY, Cause, Quantifier
from smw_gardener.model.errors import InputError
from smw_gardener.model.rules import Atom, Row
from smw_gardener.model.values import Value


def quantifier_of(text: str) -> Quantifier:
    """Reads what a user chose. Raises InputError."""
    if text.lower() not in get_args(Quantifier):
        raise InputError(f'An answer cannot be taken from "{text}" models. Choose some or every.')
    return cast("Quantifier", text.lower())


class StableAnswer:
    """Stands in for the closure, as far as the relations of these atoms go."""

    def __init__(self, closure: Closure, atoms: Sequence[Atom], quantifier: Quantifier) -> None:
        self.site, self._closure = closure.site, closure
        relations = [(atom.relation, len(atom.args)) for atom in atoms]
        found = closure.stable_models().consequences(relations, quantifier)
        self._rows, self.is_cut = found.rows, found.is_cut
        self._in_doubt = {row: cause for row, cause in found.in_doubt.items() if not closure.holds(row)}
        self._by_page: dict[Value, list[Row]] = {}
        for row in self._in_doubt:
            self._by_page.setdefault(row.values[0], []).append(row)

    def chosen(self, atom: Atom) -> Iterator[tuple[Value, ...]]:
        """Lists the rows that hold beside those of the closure."""
        return (row.values for row in self._rows if row.relation == atom.relation)

    @property
    def has_doubt(self) -> bool:
        return bool(self._in_doubt)

    def maybe_rows(self, relation: str, *pattern: Value | None) -> list[Row]:
        page = pattern[0]
        rows: Iterable[Row] = self._in_doubt
        if page not in (None, ANY):
            rows = (row for key in (page, ANY) if key for row in self._by_page.get(key, ()))
        return [row for row in rows if row.relation == relation and all(map(_fits, row.values, pattern))]

    def is_in_doubt(self, row: Row) -> bool:
        return row not in self._rows and not self._closure.holds(row) and bool(self.causes(row))

    def causes(self, row: Row) -> tuple[Cause, ...]:
        if row in self._in_doubt:
            return (self._in_doubt[row],)
        return tuple(sorted({self._in_doubt[other] for other in self.maybe_rows(row.relation, *row.values)}))[:1]


def _fits(value: Value, wanted: Value | None) -> bool:
    return value == ANY or wanted in (None, ANY, value)
