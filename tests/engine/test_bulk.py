"""A first pass in DuckDB must leave what SQLite would have left, also where it gives up."""

import random
import signal
import tempfile
import threading

import pytest

from benchmarks import datalog, workload
from engine.checks import assert_stable_model, assert_well_founded, closure
from reasoning import program, rows
from smw_gardener.engine import bulk, bulk_tables, duck
from smw_gardener.engine.engine import Engine
from smw_gardener.model.rules import Row
from smw_gardener.model.values import Number

pytestmark = pytest.mark.usefixtures("in_bulk")

RULES = """
    P(x, z) :- P(x, y), P(y, z).
    Q(y, x) :- P(x, y), x < y.
    Top(y) :- P(_, y), not P(y, _).
    Root(A).
    Seen(y) :- Root(x), Q(y, x), 1 < 2.
"""


def closed(rules, given):
    engine = Engine.in_memory()
    engine.state("given", given)
    engine.update(program(rules))
    assert_stable_model(engine, engine.rules)
    assert_well_founded(engine)
    return engine


def chain(length):
    return rows("P(A, P0). " + ". ".join(f"P(P{i}, P{i + 1})" for i in range(length)))


@pytest.fixture
def finished(monkeypatch):
    """For each first pass, whether DuckDB saw its rules through."""
    load, outcomes = bulk.load, []
    monkeypatch.setattr(bulk, "load", lambda *args: outcomes.append(load(*args)) or outcomes[-1])
    return lambda: [bool(outcome) for outcome in outcomes]


def test_the_benchmarks_wiki_gives_clingos_model(tmp_path, monkeypatch, finished):
    monkeypatch.setattr(duck, "PIECE", 1000)
    datalog.write_inputs(tmp_path, workload.pages(3000))
    assert sorted(datalog.gardener(tmp_path)()) == sorted(datalog.clingo(tmp_path)())
    assert finished() == [True]


@pytest.mark.parametrize(("length", "is_finished"), [(2, True), (12, False)])
def test_sqlite_takes_over_when_the_rounds_are_many_and_small(length, is_finished, monkeypatch, finished):
    monkeypatch.setattr(bulk, "_FREE_ROUNDS", 6)
    closed(RULES, chain(length))
    assert finished() == [is_finished]


def test_sqlite_takes_over_when_a_statement_takes_too_long(monkeypatch, finished):
    monkeypatch.setattr(bulk, "_PATIENCE", 0)
    closed(RULES, chain(3))
    assert finished() == [False]


def test_sqlite_takes_over_when_duckdb_has_too_little_memory(monkeypatch, finished):
    monkeypatch.setattr(duck, "MEMORY", "100KB")
    closed(RULES, chain(3))
    assert finished() == [False]


def test_sqlite_takes_over_when_there_is_no_place_for_temporary_files(monkeypatch, tmp_path, finished):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    closed(RULES, chain(3))
    assert finished() == [False]


def test_temporary_files_go_whatever_their_folder_is_called(monkeypatch, tmp_path, finished):
    (folder := tmp_path / "it's [a] folder*").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    closed(RULES, chain(3))
    assert (finished(), list(folder.iterdir())) == ([True], [])


def test_ctrl_c_stops_duckdb(monkeypatch):
    def endless(tables, _):
        threading.Timer(0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
        tables.duck.fetch("SELECT sum(hash(i)) FROM range(1e13::BIGINT) AS t(i)")

    monkeypatch.setattr(bulk_tables.BulkTables, "read", endless)
    engine = Engine.in_memory()
    engine.state("given", chain(3))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # it is ignored in a background job
    try:
        with pytest.raises(KeyboardInterrupt):
            engine.update(program(RULES))
    finally:
        signal.signal(signal.SIGINT, previous)
    assert not closure(engine)


def test_after_prepare_no_change_waits_for_an_index():
    engine, rules, run = Engine.in_memory(), program(RULES), []
    engine.state("given", chain(5))
    engine.update(rules)
    engine.prepare()
    engine.store.db.set_trace_callback(run.append)
    for length in (7, 2):
        engine.state("given", chain(length))
        engine.update(rules)
    assert run
    assert not [statement for statement in run if statement.startswith("CREATE INDEX")]


def test_rows_too_wide_for_one_number_arrive_whole(finished):
    rng = random.Random(0)
    given = {Row("@wide", tuple(Number(rng.randrange(3000)) for _ in range(9))) for _ in range(300)}
    engine = closed("@turned(i, h, g, f, e, d, c, b, a) :- @wide(a, b, c, d, e, f, g, h, i).", given)
    assert set(closure(engine)) == given | {Row("@turned", row.values[::-1]) for row in given}
    assert finished() == [True]
