"""The workload in the product's engine, kept on disk as between two runs."""

import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from benchmarks.workload import PROPERTIES, RULES, Triple
from smw_gardener.engine.engine import Engine
from smw_gardener.model.errors import Origin
from smw_gardener.model.facts import IN_CATEGORY, SUBCATEGORY_OF, prop
from smw_gardener.model.rules import FACT, Program, Row
from smw_gardener.model.values import CATEGORY, MAIN, Number, Page, Value
from smw_gardener.syntax.builder import Builder
from smw_gardener.syntax.compiler.rule_file import builtin_program
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.lp import compile_lp

_PREDICATES = {name: prop(name.replace("_", " ")) for name in PROPERTIES} | {"In": IN_CATEGORY, "Sub": SUBCATEGORY_OF}
_NAMES: dict[Value, str] = {page: name for name, page in _PREDICATES.items()}


class Stored:
    def __init__(self, path: Path, new: bool = False, builtins: bool = False) -> None:
        for old in path.parent.glob(f"{path.name}*") if new else ():
            old.unlink()
        self._path, self.db = path, _connect(path)
        self.engine = Engine(self.db)
        self.program = _program()
        if builtins:
            self.program.extend(builtin_program(Context.plain()))

    def reopen(self) -> None:
        """After `db.close`. Nothing compiled is kept, as in the next run from cron."""
        self.db = _connect(self._path)
        self.engine = Engine(self.db)

    def first_pass(self, pages: Iterable[tuple[str, Iterable[Sequence[str]]]], indexed: bool = False) -> None:
        """Each page's name, with its facts as property, subject and value. `indexed` prepares for later changes."""
        self.db.execute("BEGIN")
        self.engine.load(FACT, 3, pages, _value)
        self.engine.update(self.program)
        if indexed:
            self.engine.prepare()
        self.db.execute("COMMIT")

    def change(self, page: str, stated: list[Triple]) -> None:
        self.db.execute("BEGIN")
        self.engine.state(page, [Row(FACT, (_value(name), _value(s), _value(o))) for s, name, o in stated])
        assert not self.engine.update(self.program).from_scratch
        self.db.execute("COMMIT")

    def triples(self) -> Iterator[Triple]:
        return ((subject, name, value) for name, subject, value in self.engine.dump(FACT, 3, _name))


def _connect(path: Path) -> sqlite3.Connection:
    db = sqlite3.connect(path, isolation_level=None, cached_statements=1024)
    db.execute("PRAGMA journal_mode = WAL")
    db.execute("PRAGMA synchronous = NORMAL")
    return db


def _program() -> Program:
    """Compiles the workload's rules.

    In LP notation the cases are the other way round, and a category is a predicate.
    """
    text = re.sub(r"\bc\d+", r"[[Category:\g<0>]]", "\n".join(RULES))
    text = re.sub(r"(?<=, )[a-z_]+(?=\))", lambda name: name[0].capitalize(), text)
    text = re.sub(r"\b[A-Z]\b", lambda name: name[0].lower(), text).replace("Sub(", "Subcategory_of(")
    text = re.sub(r"\bIn\((\w), (\w)\)", r"?\2(\1)", text)
    text = re.sub(r"\bIn\((\w), \[\[Category:c(\d+)]]\)", r"C\2(\1)", text)
    builder = Builder(Context.plain(), "workload", Origin("workload"), text)
    compile_lp(builder)
    return builder.program


def _value(name: str) -> Value:
    if name.isdigit():
        return Number(int(name))
    if name[0].isupper():
        return _PREDICATES.get(name) or prop(name.replace("_", " "))
    return Page(CATEGORY if name[0] == "c" else MAIN, name.capitalize())


def _name(value: Value) -> str:
    if isinstance(value, Number):
        return str(value.value)
    assert isinstance(value, Page)
    return _NAMES.get(value) or value.name.lower().replace(" ", "_")
