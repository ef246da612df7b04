"""The listed models, and the answers of some and of every model, are those that clingo finds in the whole program."""

import random
import re
from collections import Counter
from itertools import product

import clingo

from ask.asking import garden_of
from engine.random_programs import for_clingo
from smw_gardener.answers import queries, stable_models
from smw_gardener.garden.lines import typed
from smw_gardener.model.facts import Fact

PAGES = ["A", "B", "C"]
CATEGORIES = ["P", "Q", "R", "S"]
QUERIES = {
    "[[Category:P]]": "P(x)",
    "[[Category:Dom]] NOT [[Category:Q]]": "Dom(x), not Q(x)",
    "[[Link::<q>[[Category:R]]</q>]] OR [[Size::>2]]": "Link(x,y), R(y). Asked(x) :- Size(x,n), n >= 2",
}


def literal(dice, names):
    if dice.random() < 0.2:
        return f"Link({dice.choice(names)},{dice.choice(names)})"
    return f"{'-' if dice.random() < 0.1 else ''}{dice.choice(CATEGORIES)}({dice.choice(names)})"


def statements(dice):
    """Yields rules and constraints in LP notation. All but the aggregates can be put into clingo's as they are."""
    for _ in range(dice.randint(1, 2)):
        one, other, (guard, names) = *dice.sample(CATEGORIES, 2), dice.choice([("Dom(x)", "xx"), ("Edge(x,y)", "xy")])
        yield f"{one}(x) :- {guard}, not {other}({names[1]})."
        yield f"{other}({names[1]}) :- {guard}, not {one}(x)."
    for _ in range(dice.randint(1, 4)):
        guard, names = dice.choice([("Dom(x)", ["x", "x", "x", "A"]), ("Edge(x,y)", ["x", "y"])])
        body = [f"{dice.choice(['', 'not '])}{literal(dice, names)}" for _ in range(dice.randint(1, 2))]
        body += ["not Link(x,_)"] if dice.random() < 0.1 else []
        head = dice.choice(["", f"not {literal(dice, names)}", *[literal(dice, names)] * 8])
        yield f"{head} :- {', '.join([guard, *body])}."
    if dice.random() < 0.5:
        which = dice.choice(CATEGORIES)
        yield dice.choice(
            [
                f"Size(x,n) :- Dom(x), n = count{{y : {which}(y)}}.",
                f"Size(x,n) :- Dom(x), n = sum{{w : Edge(x,y), {which}(y), Weight(y,w)}}.",
                f"Size(x,n) :- Dom(x), n = max{{w : {which}(y), Weight(y,w)}}, n > 0.",
            ]
        )
        yield dice.choice(["Big(x) :- Size(x,n), n > 1.", "Big(x) :- Dom(x), not Size(x,1).", ":- Size(x,2)."])


def clingo_models(texts, given):
    text = "\n".join([*texts, *(f"{fact}." for fact in given)])
    text = text.replace("count{", "#count{").replace("max{", "#max{").replace("sum{w", "#sum{w,y")
    control = clingo.Control(["0", "--warn=none"])
    control.add(for_clingo(text))
    control.ground()
    with control.solve(yield_=True) as models:
        return [frozenset(for_clingo(str(atom)) for atom in model.symbols(atoms=True)) for model in models]


def as_atom(title, fact):
    name, _, value = fact.removeprefix("Category:").partition("::")
    return f"{name.replace('Not ', '-')}({title}{',' + value if value else ''})"


def wiki_of(given):
    pages = dict.fromkeys(PAGES, "") | {f"Property:{name}": "[[Has type::Number]]" for name in ("Size", "Weight")}
    for fact in given:
        name, page, *value = re.findall(r"\w+", fact)
        pages[page] += f"[[{name}::{value[0]}]]" if value else f"[[Category:{name}]]"
    return pages


def random_wiki(dice):
    """Gives the statements, the facts, and the rule file."""
    texts = list(statements(dice))
    given = {f"Dom({page})" for page in dice.sample(PAGES, dice.randint(1, 3))}
    given |= {f"Edge({dice.choice(PAGES)},{dice.choice(PAGES)})" for _ in range(dice.randint(1, 3))}
    given |= {f"Weight({page},{dice.randint(1, 2)})" for page in PAGES}
    given |= {f"{dice.choice(CATEGORIES)}({dice.choice(PAGES)})" for _ in range(dice.randint(0, 1))}
    rules = {"rules": [], "constraints": []}
    for text in texts:
        rules["constraints" if text.strip().startswith(":-") else "rules"].append({"rule": text})
    return texts, given, rules


def compare(seed, folder, seen):
    dice = random.Random(seed)
    texts, given, rules = random_wiki(dice)
    expected = clingo_models(texts, given)
    with garden_of(folder, wiki_of(given), rules) as garden:
        found = stable_models.models(garden, limit=10_000)
        assert not found.is_cut
        if found.violations or any(part.has_no_model for part in found.parts):
            assert expected == []
            seen["none"] += 1
            return
        assert found.in_doubt == []
        closure = garden.reasoner.closure()
        inferred = (Fact(page, p, value) for p, page, value in closure.inferred_facts() if page.name in PAGES)
        true = given | {as_atom(fact.subject.name, typed(fact, closure.context)) for fact in inferred}
        across = {as_atom(*statement): which for statement, which in found.across_parts.items()}
        combined = product(*(part.models for part in found.parts))
        listed = [frozenset(true | {as_atom(*each) for model in choice for each in model}) for choice in combined]
        assert Counter(listed) == Counter(model - set(across) for model in expected)
        for atom, which in across.items():
            assert {atom in model for model in expected} == ({True} if which == "every" else {True, False})
        seen.update(several=len(expected) > 1, parts=len(found.parts) > 1, across=bool(across))

        query = dice.choice(sorted(QUERIES))
        asked = clingo_models([*texts, f"Asked(x) :- {QUERIES[query]}."], given)
        for which, quantify in (("some", any), ("every", all)):
            answer = queries.ask(garden.reasoner, query, models=which)
            wanted = [page for page in PAGES if quantify(f"Asked({page})" in model for model in asked)]
            assert ([page.name for page, _ in answer.results], answer.in_doubt) == (wanted, [])


def test_random_programs_have_clingos_models(tmp_path):
    seen = Counter()
    for seed in range(50):
        try:
            compare(seed, tmp_path, seen)
        except AssertionError as error:
            error.add_note(f"seed {seed}")
            raise
    assert min(seen[kind] for kind in ("none", "several", "parts", "across")) >= 2, seen


def test_an_answer_that_is_certain_holds_whatever_unread_text_says(tmp_path):
    seen = Counter()
    for seed in range(20):
        dice = random.Random(seed)
        texts, given, rules = random_wiki(dice)
        head = dice.choice(["", *(f"{name}(x)" for name in [*CATEGORIES, "Big", "Big"])])
        texts.append(f"{head} :- Hidden(x,_), {dice.choice(['', 'not '])}{dice.choice(CATEGORIES)}(x).")
        rules["rules" if head else "constraints"].append({"rule": texts[-1]})
        pages = wiki_of(given)
        pages["A"] += "[[Hidden::{{#invoke:Secrets|of}}]]"
        name = dice.choice([*CATEGORIES, "Big"])
        readings = [clingo_models(texts, given | more) for more in (set(), {"Hidden(A,B)"})]
        with garden_of(tmp_path, pages, rules) as garden:
            for which, quantify in (("some", any), ("every", all)):
                answer = queries.ask(garden.reasoner, f"[[Category:{name}]]", models=which)
                results, doubted = {page.name for page, _ in answer.results}, {d.title for d in answer.in_doubt}
                for models in filter(None, readings):
                    wanted = {page for page in PAGES if quantify(f"{name}({page})" in model for model in models)}
                    assert results <= wanted, seed
                    assert wanted <= results | doubted or "any page" in doubted, seed
                seen.update(certain=bool(results), doubted=bool(doubted))
    assert min(seen["certain"], seen["doubted"]) >= 5, seen
