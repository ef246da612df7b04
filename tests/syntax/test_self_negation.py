"""The hint for a rule that negates its own conclusion, in each notation."""

import pytest

from smw_gardener.model.errors import Origin
from smw_gardener.model.values import Text
from smw_gardener.syntax.compiler.entries import compile_entry
from smw_gardener.syntax.compiler.local_rules import LP_RULE, compile_local
from smw_gardener.syntax.context import Context
from smw_gardener.syntax.entry import Entry

HINT = 'default: "[[Status::Open]]"'


def notices(fields):
    program = compile_entry(Entry("rule", {"name": "open", **fields}, Origin("rules.yaml")), Context.plain())
    return " ".join(problem.message for problem in program.problems)


def unless(negation):
    return {"if": f"[[Category:Task]] {negation}", "then": "[[Status::Open]]"}


@pytest.mark.parametrize(
    "fields",
    [
        unless("NOT [[Status::+]]"),
        unless("[[Status::!+]]"),
        unless("NOT [[Status::Open]]"),
        unless("NOT [[Status::Open||Closed]]"),
        unless("NOT <q>[[Owner::+]] OR [[Status::+]]</q>"),
        {"if": "[[Category:Task]] NOT [[Status::+]]", "default": "[[Status::Open]]"},
        {"rule": "Status(x, Open) :- Task(x), not Status(x, _)."},
        {"rule": "@set(y) :- Status(y, z). Status(x, Open) :- Task(x), not @set(x)."},
        {"kwrl": "tag:+'task' and not stag:'status'(?any) -> stag:'status'('Open')"},
    ],
    ids=str,
)
def test_it_gets_the_hint_once(fields):
    assert notices(fields).count(HINT) == 1


def test_so_does_a_page_local_rule():
    arguments = {"body": "1::Task; 2:not:Status", "head": "2::Status::Open"}
    (problem,) = compile_local(LP_RULE, arguments, Text("key"), Origin("Paint"), Context.plain()).problems
    assert HINT in problem.message


def test_the_hint_names_a_category():
    assert 'default: "[[Category:Open]]"' in notices({"rule": "Open(x) :- Task(x), not Open(x)."})


@pytest.mark.parametrize(
    "fields",
    [
        unless("NOT [[Status::Closed]]"),
        unless("NOT [[Status::Closed||Waiting]]"),
        unless("NOT [[Status::!Open]]"),
        unless("NOT [[Part of.Status::+]]"),
        {"if": "[[Category:Task]]", "default": "[[Status::Open]] [[Category:Small]]"},
        {"if": "[[Part of.Status::?status]]", "default": "[[Status::?status]]"},
        {"rule": "Win(x) :- Move(x, y), not Win(y)."},
        {"rule": "Status(x, Open) :- Final(x, last), not Status(x, last)."},
        {"rule": "@set(y) :- Part(y, x), Status(x, _). Status(x, Open) :- Task(x), not @set(x)."},
    ],
    ids=str,
)
def test_other_negations_get_none(fields):
    assert notices(fields) == ""
