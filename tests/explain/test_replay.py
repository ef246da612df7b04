"""Proofs of random programs, replayed step by step: at first, and after facts have come and gone."""

import random
from dataclasses import replace
from graphlib import TopologicalSorter

import pytest

from engine import random_programs
from reasoning import program, rows
from smw_gardener.engine.engine import Engine
from smw_gardener.engine.evaluator import is_true
from smw_gardener.explain.parts import Absent, Unmet, reachable
from smw_gardener.explain.prover import Prover
from smw_gardener.explain.why_not import why_not
from smw_gardener.model.functions import summarise
from smw_gardener.model.rules import FACT, Aggregate, Atom, Compare, Not, Program, Row, Var

CYCLES = ["Rel0(x,z) :- Rel0(x,y), Rel0(y,z).", "Rel0(y,x) :- Rel0(x,y).", "Cat0(y) :- Cat0(x), Rel0(x,y)."]


def worlds(seed, with_helpers):
    """The engine and what is asserted, three times over."""
    rng, whole = random.Random(seed), Program()
    texts = [random_programs.rule(rng)[0] for _ in range(14)] + rng.sample(CYCLES, 2)
    for number, text in enumerate(texts):
        if with_helpers:
            text = text.replace("Rel1(", "@rel(").replace("Cat1(", "@cat(").replace("Cat2(", "@other(")
        elif "{" in text:
            continue
        whole.rules += [replace(rule, name=f"rule {number}") for rule in program(text + seeds(text)).rules]
    engine, asserted = Engine.in_memory(), set()
    for _ in range(3):
        kept = rng.sample(sorted(asserted, key=repr), len(asserted) // 2)
        asserted = {*kept, *rows(" ".join(f"{random_programs.fact(rng)}." for _ in range(16)))}
        engine.state("people", asserted)
        engine.update(whole)
        yield rng, engine, asserted


def seeds(text):
    """A helper that a text reads must have a rule in it."""
    rules = {"@rel(": "@rel(x,y) :- Rel0(y,x).", "@cat(": "@cat(x) :- Cat0(x).", "@other(": "@other(x) :- Rel0(x,x)."}
    return "".join(f" {rule}" for name, rule in rules.items() if name in text)


def found(engine, atom, bindings):
    """The rows that fit, by looking at all of them."""
    for held in engine.rows(atom.relation, *[None] * len(atom.args)):
        own = dict(bindings)
        pairs = zip(atom.args, held.values, strict=True)
        if all((own.setdefault(arg, value) if isinstance(arg, Var) else arg) == value for arg, value in pairs):
            yield Row(atom.relation, held.values)


def filled(atom, bindings):
    return Atom(atom.relation, tuple(bindings.get(arg, arg) for arg in atom.args))


def replay(engine, node, proof):
    instances = proof.step.instances
    heads = [Row(i.rule.head.relation, filled(i.rule.head, i.bindings).args) for i in instances]
    needed = set()
    assert heads[0] == node.row
    for instance in instances:
        assert instance.rule in engine.rules
        for condition in instance.rule.body:
            if isinstance(condition, Compare):
                assert is_true(condition, instance.bindings)
                continue
            atom = condition if isinstance(condition, Atom) else condition.atom
            matched = list(found(engine, atom, instance.bindings))
            needed.update(matched)
            if isinstance(condition, Aggregate):
                values = [row.values[atom.args.index(condition.value)] for row in matched]
                assert summarise(condition.aggregator, values) == instance.bindings[condition.result]
            elif isinstance(condition, Not):
                assert not matched
                assert atom.relation != FACT or Absent(filled(atom, instance.bindings)) in proof.parts
            else:
                assert len(matched) == 1
    assert {row for row in needed if row.relation == FACT} == {premise.row for premise in proof.premises}
    assert {row for row in needed if row.relation != FACT} <= set(heads[1:])
    check_remarks(engine, proof.step.parts)


def check_remarks(engine, parts):
    for part in parts:
        if isinstance(part, Absent):
            assert not any(found(engine, part.atom, {}))
        elif isinstance(part, Unmet):
            check_remarks(engine, (*part.met, *part.stops))
        elif isinstance(part, Row):
            assert part.relation == FACT and engine.find(part)
        elif hasattr(part, "compare") and not any(isinstance(s, Var) for s in (part.compare.left, part.compare.right)):
            assert is_true(part.compare, {}) == part.holds


def inferred(rng, engine, most):
    all_rows = sorted((Row(FACT, h.values) for h in engine.rows(FACT, None, None, None) if not h.given), key=repr)
    return rng.sample(all_rows, min(most, len(all_rows)))


@pytest.mark.parametrize("seed", range(20))
def test_every_step_is_an_instance_of_its_rule_and_every_leaf_is_asserted_or_absent(seed):
    replayed = 0
    for rng, engine, asserted in worlds(seed, with_helpers=True):
        prover = Prover(engine)
        for row in inferred(rng, engine, 8):
            for root in (prover.quick(row), prover.thorough(row)):
                nodes = list(reachable([root]))
                TopologicalSorter(
                    {n.row: [p.row for proof in n.proofs for p in proof.premises] for n in nodes}
                ).prepare()
                for node in nodes:
                    assert node.is_given == (node.row in asserted) == (not node.proofs)
                    for proof in node.proofs:
                        replay(engine, node, proof)
                        replayed += 1
    assert replayed


def least_steps(engine, asserted, without):
    """For each row that follows without that one, by trying every derivation until nothing changes."""
    everything = [Row(FACT, held.values) for held in engine.rows(FACT, None, None, None) if not held.given]
    ways = [(row, set(d.premises)) for row in everything if row != without for d in engine.derivations(row)]
    costs, before = dict.fromkeys(asserted, 0), None
    while costs != before:
        before = dict(costs)
        for row, premises in ways:
            if premises <= costs.keys():
                costs[row] = min(costs.get(row, 10**9), 1 + sum(map(costs.get, premises)))
    return costs


def size(proof):
    return 1 + sum(size(premise.proofs[0]) for premise in proof.premises if premise.proofs)


@pytest.mark.parametrize("seed", range(12))
def test_every_rule_has_its_shortest_proof_and_the_shortest_comes_first(seed):
    for rng, engine, asserted in worlds(seed, with_helpers=False):
        for row in inferred(rng, engine, 4):
            costs, least = least_steps(engine, asserted, row), {}
            for derivation in engine.derivations(row):
                if (premises := set(derivation.premises)) <= costs.keys():
                    name = derivation.rule.name
                    least[name] = min(least.get(name, 10**9), 1 + sum(map(costs.get, premises)))
            proofs = Prover(engine).thorough(row).proofs
            assert {proof.step.rule.name: size(proof) for proof in reversed(proofs)} == least
            assert list(map(size, proofs)) == sorted(map(size, proofs))


@pytest.mark.parametrize("seed", range(12))
def test_every_rule_that_could_give_an_absent_fact_fails_at_something_true(seed):
    for rng, engine, _ in worlds(seed, with_helpers=True):
        for row in rows(" ".join(f"{random_programs.fact(rng)}." for _ in range(12))):
            if not engine.find(row):
                steps = Prover(engine).steps
                failures = why_not(steps, Atom(*row)).failures
                assert {f.rule.name for f in failures} == {rule.name for rule, _ in steps.rules_for(Atom(*row))}
                assert all(failure.unmet.stops for failure in failures)
                check_remarks(engine, [failure.unmet for failure in failures])
