import random

import clingo
import pytest

from engine import random_programs
from engine.checks import assert_well_founded
from reasoning import facts, program, rows
from smw_gardener.engine.engine import Engine


def clingo_model(rules, given):
    control = clingo.Control(["--warn=none"])
    control.add("\n".join([*rules, *(random_programs.for_clingo(fact) + "." for fact in given)]))
    control.ground()
    with control.solve(yield_=True) as models:
        return {random_programs.for_clingo(str(atom)) for atom in next(iter(models)).symbols(atoms=True)}


@pytest.mark.parametrize("seeds", [range(start, start + 50) for start in range(0, 200, 50)], ids=str)
def test_random_stratified_programs_give_clingos_model(seeds):
    derived = 0
    for seed in seeds:
        rng = random.Random(seed)
        rules = [random_programs.rule(rng) for _ in range(rng.randint(3, 14))]
        given = {random_programs.fact(rng) for _ in range(30)}
        engine = Engine.in_memory()
        engine.state("given", rows(". ".join(given)))
        engine.update(program("\n".join(lp for lp, _ in rules)))
        assert facts(engine) == clingo_model([other for _, other in rules], given), seed
        derived += len(facts(engine, given=False))
    assert derived > 3 * len(seeds)


@pytest.mark.parametrize("seed", range(36))
def test_every_update_gives_clingos_model_and_well_founded_derivations(seed, request):
    if seed % 2:
        request.getfixturevalue("in_bulk")
    rng = random.Random(seed)
    rules = [random_programs.rule(rng) for _ in range(14)]
    sources = {name: [random_programs.fact(rng) for _ in range(6)] for name in "abcde"}
    engine = Engine.in_memory()
    for name, stated in sources.items():
        engine.state(name, rows(". ".join(stated)))
    for step in range(12):
        outcome = engine.update(program("\n".join(lp for lp, _ in rules)))
        given = {fact for stated in sources.values() for fact in stated}
        assert facts(engine) == clingo_model([other for _, other in rules], given), step
        assert outcome.from_scratch == (step == 0)
        assert_well_founded(engine)
        if rng.random() < 0.3:
            rules[rng.randrange(len(rules))] = random_programs.rule(rng)
        for name in rng.sample(sorted(sources), rng.randint(0, 2)):
            kept = [fact for fact in sources[name] if rng.random() < 0.6]
            sources[name] = kept + [random_programs.fact(rng) for _ in range(rng.randint(0, 4))]
            engine.state(name, rows(". ".join(sources[name])))
